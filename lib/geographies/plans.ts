import { startOf, type Zone } from "./zone";

/** Something that is to happen to a zone. Its dates are changed through the record `id`. */
export interface ZonePlan {
  what: "takes effect" | NonNullable<Zone["nextChange"]>["what"];
  id: string;
  name: string;
  at: number;
  /** When the version that starts then is to retire. */
  retires: number | null;
}

function startPlan(what: ZonePlan["what"], version: Zone): ZonePlan {
  const { id, name, nextChange } = version;
  return { what, id, name, at: startOf(version) ?? 0, retires: nextChange?.what === "retires" ? nextChange.at : null };
}

/** What is to come for one version of a zone and those after it, in order of time. `versions` are its relatives. */
export function plansOf(zone: Zone, versions: Zone[]): ZonePlan[] {
  // A copy that is put back after a cancellation only continues the version before it.
  const continues = versions.some(
    (other) => other.endsAt === startOf(zone) && other.nextChange?.id !== zone.id && zone.prevIds.includes(other.id),
  );
  const plans = zone.status === "scheduled" && !continues ? [startPlan("takes effect", zone)] : [];
  let version: Zone | undefined = zone;
  while (version?.nextChange) {
    const { what, at, id }: NonNullable<Zone["nextChange"]> = version.nextChange;
    const next: Zone | undefined = versions.find((other) => other.id === id);
    plans.push(next ? startPlan(what, next) : { what, id: version.id, name: version.name, at, retires: null });
    version = next;
  }
  return plans;
}
