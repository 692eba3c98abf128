import { badField, Refusal } from "@/lib/refusal";
import { dayOf } from "@/lib/words/dates";
import type { Caution } from "./cautions";
import { dayNumber, daysOnlyIn, type NamedDatesById, sizeFault, withChange } from "./named-dates";
import type { Planning } from "./planning";
import type { Wish } from "./wishes";

export function noSuchNamedDates(id: string): Refusal {
  return new Refusal("not_found", `No named dates have the id ${id}.`);
}

/** The named dates as the wishes leave them. Those that no wish touches stay the objects that they were. */
export function planNamedDates(all: Wish[], planning: Planning): NamedDatesById {
  const byId = new Map(planning.record.namedDates);
  const wishes = all.filter((wish) => wish.kind === "dates");
  // All removals come first, so that the order of the wishes does not matter.
  const stages = [
    ...wishes.map((wish) => ({ wish, change: { remove: wish.remove } })),
    ...wishes.map((wish) => ({ wish, change: { add: wish.add, weekdays: wish.weekdays } })),
  ];
  for (const { wish, change } of stages) {
    planning.attempt(wish, () => {
      const dates = byId.get(wish.id);
      if (!dates) throw noSuchNamedDates(wish.id);
      const changed = withChange(dates, change);
      const fault = sizeFault(changed);
      if (fault) throw badField("add", fault);
      byId.set(wish.id, changed);
    });
  }
  return byId;
}

/** Each day of such a change is its own date, so one that lies before its proposal's date does not wait for that. */
export function changesBeforeDecision(after: NamedDatesById, { record, at, now }: Planning): Caution[] {
  if (at === undefined) return [];
  const dayAt = (time: number): number => dayNumber(dayOf(time, record.timeZones));
  const today = dayAt(now);
  const decided = dayAt(at);
  return [...after.values()].flatMap((dates): Caution[] => {
    const before = record.namedDates.get(dates.id);
    if (!before || before === dates) return [];
    const changed = [...daysOnlyIn(dates, before), ...daysOnlyIn(before, dates)];
    if (!changed.some((day) => today <= day && day < decided)) return [];
    const message = `The change to “${dates.name}” also adds or removes days before the proposal's date, and holds for those too.`;
    return [{ code: "before-its-date", message }];
  });
}
