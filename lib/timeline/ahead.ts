import { geographiesOf, type Rule } from "@/lib/mds/policy/schema";
import type { Schedule } from "./schedules";
import { type Sets, withMembers, type ZoneSet } from "./sets";
import { endOfStep } from "./steps";

/** The rules of a schedule's versions, as they were written, from now on. */
export function rulesAhead({ steps }: Pick<Schedule, "steps">, now: number): Rule[] {
  return steps.filter((step) => endOfStep(steps, step) > now).flatMap(({ source }) => source?.rules ?? []);
}

/** The zones that those rules name, themselves or through a set. */
export function zonesAhead(schedule: Pick<Schedule, "steps">, sets: Sets, now: number): string[] {
  const zoneIdsOf = ({ members }: ZoneSet): string[] => members.map(({ zoneId }) => zoneId);
  return geographiesOf(withMembers(rulesAhead(schedule, now), sets, zoneIdsOf));
}

/** The ids of the named dates on which a schedule's versions apply, from now on. */
export function datesAhead({ steps }: Pick<Schedule, "steps">, now: number): string[] {
  return steps.flatMap((step) =>
    step.source?.record.datesId && endOfStep(steps, step) > now ? step.source.record.datesId : [],
  );
}
