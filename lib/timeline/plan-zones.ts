import { groupBy, idsOf } from "@/lib/group-by";
import { badField, Refusal } from "@/lib/refusal";
import { draftPart, partsOfNewDates } from "./parts";
import type { Planning } from "./planning";
import type { Interval } from "./versions";
import { inOrderOfMoving, type Move } from "./wish-order";
import type { DateWish, EndingWish, Wish, ZoneDraftWish } from "./wishes";
import { ZoneChanges } from "./zone-changes";
import {
  cancelZone,
  endZone,
  moveZones,
  requireVersion,
  requireZone,
  retirementOf,
  splitKey,
  versionToRetire,
  type ZoneMove,
} from "./zone-dates";
import { addDrafts } from "./zone-drafts";
import { isReplaced, nextVersions, takesEffect, versionOf, type ZoneGraph } from "./zone-graph";
import { zoneOutlook } from "./zone-outlook";

type Rescheduling = Extract<DateWish, { action: "reschedule" }>;

/** Carries out the wishes about zones. Drafts come last, so that they replace the versions as the other wishes leave them. */
export function planZones(all: Wish[], planning: Planning): ZoneChanges {
  const changes = new ZoneChanges(planning.record.zones);
  const wishes = all.filter(({ kind }) => kind === "geography");
  const cancellations = wishes.filter((wish) => wish.action === "cancel");
  const reschedulings = wishes.filter((wish) => wish.action === "reschedule");
  const retirements = wishes.filter((wish) => wish.action === "retire");
  const drafts = wishes.filter((wish) => wish.action === "publish" && wish.kind === "geography");

  for (const [wish] of bySplit(changes.before, cancellations)) {
    const cancel = (): void => cancelZone(changes, wish.id, planning.now);
    planning.attempt(wish, cancel, () => replacementsOfPlanned(changes.before, wish.id));
  }
  reschedule(changes, reschedulings, planning);
  for (const wish of retirements) retire(changes, wish, planning);
  changes.relink();
  publish(changes, drafts, planning);
  return changes;
}

function bySplit<Item extends { id: string }>(graph: ZoneGraph, wishes: Item[]): [Item, ...Item[]][] {
  return [...groupBy(wishes, ({ id }) => splitKey(graph, id)).values()];
}

/** The new versions that overtook a planned one. A copy in its place means that it was cancelled, and is none. */
function replacementsOfPlanned(graph: ZoneGraph, id: string): string[] {
  const named = graph.get(id);
  const first = named && versionOf(graph, named).first;
  return first && !takesEffect(first) ? idsOf(nextVersions(graph, first).filter(({ copyOf }) => !copyOf)) : [];
}

/** The later versions that stand in a version's place at a time. None if it has not been replaced by then. */
function replacementsAt(graph: ZoneGraph, id: string, at: number): string[] {
  const successorsOf = (zoneId: string): string[] => {
    const named = graph.get(zoneId);
    if (!named) return [];
    const { first, last } = versionOf(graph, named);
    if (!takesEffect(first)) return replacementsOfPlanned(graph, zoneId);
    return last.end <= at && isReplaced(graph, last) ? idsOf(nextVersions(graph, last)) : [];
  };
  const later = new Set(successorsOf(id));
  for (const each of later) for (const next of successorsOf(each)) later.add(next);
  return [...later].filter((each) => successorsOf(each).length === 0);
}

function replacedFirst(name: string): Refusal {
  return new Refusal("conflict", `“${name}” is replaced by a later version by then.`);
}

/** Which of a version's dates a wish changes: its start, or else its retirement. */
function moveOf(graph: ZoneGraph, { id, start, end }: Rescheduling): (Move & { isOfStart: boolean }) | undefined {
  const named = graph.get(id);
  if (!named) return undefined;
  const { first, last } = versionOf(graph, named);
  if (start !== undefined && start !== first.start) return { from: first.start, to: start, isOfStart: true };
  return { from: last.end, to: end ?? Infinity, isOfStart: false };
}

function reschedule(changes: ZoneChanges, wishes: Rescheduling[], planning: Planning): void {
  const { before } = changes;
  const movesStart = (wish: Rescheduling): boolean => moveOf(before, wish)?.isOfStart ?? false;
  const groups = [
    ...bySplit(before, wishes.filter(movesStart)),
    ...wishes.filter((wish) => !movesStart(wish)).map((wish): [Rescheduling] => [wish]),
  ];
  for (const [wish, ...otherParts] of inOrderOfMoving(groups, ([first]) => moveOf(before, first))) {
    const toMove = ({ id, start, end }: Rescheduling): ZoneMove => ({
      id,
      start: planning.dateOf(start),
      end: end === null ? Infinity : end,
    });
    const work = (): void => {
      if (movesStart(wish)) moveZones(changes, [toMove(wish), ...otherParts.map(toMove)], planning.now);
      else changeRetirement(changes, wish, planning);
      for (const { id } of [wish, ...otherParts]) noteNewDates(changes, id, planning);
    };
    const replacedBy = (): string[] =>
      movesStart(wish)
        ? replacementsOfPlanned(before, wish.id)
        : replacementsAt(before, wish.id, wish.end ?? planning.now);
    planning.attempt(wish, work, replacedBy);
  }
}

function changeRetirement(changes: ZoneChanges, { id, end }: Rescheduling, planning: Planning): void {
  const { first, last } = requireVersion(changes.graph, id);
  if (end === undefined) return;
  if (last.end <= planning.now) throw new Refusal("conflict", `“${last.name}” is no longer in force.`);
  if (end !== null && end <= first.start) throw badField("retire_date", `must be after “${first.name}” takes effect`);
  if (end !== null && replacementsAt(changes.graph, id, end).length > 0) throw replacedFirst(last.name);
  endZone(changes, last.id, planning.dateOf(end ?? Infinity), planning.now);
  changes.relink();
}

function noteNewDates({ before, graph }: ZoneChanges, id: string, planning: Planning): void {
  const datesIn = (zones: ZoneGraph): Interval => {
    const version = requireVersion(zones, id);
    return { start: version.first.start, end: retirementOf(zones, version) };
  };
  planning.parts.push(...partsOfNewDates("geography", id, datesIn(before), datesIn(graph)));
}

/** Sets a first retirement date. The caller relinks, once for all the zones. */
function retire(changes: ZoneChanges, wish: EndingWish, planning: Planning): void {
  const { graph, before } = changes;
  const { id } = wish;
  const { now, isLiteral } = planning;
  const at = planning.dateOf(wish.at);
  const work = (): void => {
    const zone = requireZone(graph, id);
    const { first, last } = versionToRetire(graph, zone, now);
    if (!isLiteral && replacementsAt(graph, id, at).length > 0) throw replacedFirst(zone.name);
    if (last.retireDate !== null || zoneOutlook(graph, zone, now).nextChange?.what === "retires") {
      const problem = "has a retirement date, which can be set only once. Change its dates instead.";
      throw new Refusal("conflict", `“${zone.name}” ${problem}`);
    }
    if (at <= first.start)
      throw badField("retire_date", `must be after “${zone.name}” takes effect, or else cancel it`);
    endZone(changes, id, at, now);
    planning.parts.push({ what: "end", kind: "geography", id, at, was: null });
  };
  planning.attempt(wish, work, () => (isLiteral ? [] : replacementsAt(before, id, at)));
}

function publish(changes: ZoneChanges, wishes: ZoneDraftWish[], planning: Planning): void {
  const drafts = wishes.map((wish) => {
    const start = planning.dateOf(wish.start);
    const end = wish.zone.retireDate ?? Infinity;
    // The draft's own checks report a retirement that is too early whatever the decision's date.
    const isSoundAlone = end > Math.max(wish.start ?? 0, planning.now);
    if (isSoundAlone && end <= start) {
      const message = "It would retire before it takes effect.";
      planning.report(wish, { code: "dates-out-of-order", field: "retire_date", message });
    }
    planning.parts.push(draftPart("geography", wish.id, { start, end }, wish.start !== undefined));
    return { ...wish.zone, start };
  });
  for (const { draftId, named, byIds } of addDrafts(changes, drafts, planning)) {
    planning.report(
      { kind: "geography", id: draftId },
      {
        code: "predecessor-superseded",
        field: "prev_geographies",
        message: `It replaces “${named.name}”, which is already superseded.`,
        ...(byIds.length > 0 && { overtaken: { id: named.id, byIds } }),
      },
    );
  }
}
