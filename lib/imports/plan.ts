import type { App } from "@/lib/app";
import { readCapacities } from "@/lib/geographies/capacities";
import { capacityOf } from "@/lib/geometry/bay";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import type { ImportChoices } from "./choices";
import type { KnownZone } from "./known-zones";
import { goneFrom, indexBy, type Match, matchToLive } from "./match";
import type { Change } from "./measure-changes";
import type { Incoming } from "./prepare";

export interface Step extends Match {
  /** The zone or draft that already says the same, so that nothing is made. */
  twin?: KnownZone;
  change?: Change;
}

/** A step with the id of the geography that it makes or found. */
export type Placed = Step & { id: string };

export interface Plan {
  steps: Step[];
  gone: KnownZone[];
}

/** Hands out, once each, the known zones with a geography's name and shape. */
export function twinFinder(known: KnownZone[]): (incoming: Incoming, replaced?: string) => KnownZone | undefined {
  const index = indexBy(known, ({ name, shapeHash }) => [shapeHash + name]);
  return ({ name, stored, type }, replaced) => {
    const zones = index.get(stored.shapeHash + name) ?? [];
    const at = zones.findIndex(
      (zone) => (!type || zone.type === type) && (!replaced || zone.prevIds.includes(replaced)),
    );
    return at < 0 ? undefined : zones.splice(at, 1)[0];
  };
}

async function measureChanges(
  app: App,
  matches: Match[],
  options: JobOptions,
): Promise<Map<Match, Change | undefined>> {
  const differing = matches.filter(({ incoming, live }) => live && live.shapeHash !== incoming.stored.shapeHash);
  if (differing.length === 0) return new Map();
  options.onProgress?.({ message: "Comparing with the published zones" });
  const shapes = await shapeTexts(
    app.db.read,
    differing.flatMap(({ live }) => live?.id ?? []),
  );
  const pairs = differing.map(({ incoming, live }) => ({
    before: shapes.get(live?.id ?? "") ?? "",
    after: incoming.stored.shape,
  }));
  const changes = await runJob("measure-changes", pairs, options);
  return new Map(differing.map((match, index) => [match, changes[index]]));
}

/** Decides what is new, changed, unchanged and gone. */
export async function planImport(
  app: App,
  incoming: Incoming[],
  known: KnownZone[],
  choices: ImportChoices,
  options: JobOptions,
): Promise<Plan> {
  const twinOf = twinFinder(known);
  if (!choices.update) return { steps: incoming.map((item) => ({ incoming: item, twin: twinOf(item) })), gone: [] };

  const matches = matchToLive(incoming, known, choices);
  const changes = await measureChanges(app, matches, options);
  const liveIds = choices.capacityField ? matches.flatMap(({ live }) => live?.id ?? []) : [];
  const capacities = await readCapacities(app.db.read, liveIds);
  const holdsAsMany = ({ incoming, live }: Match): boolean =>
    !choices.capacityField || capacities.get(live?.id ?? "") === capacityOf(JSON.parse(incoming.stored.shape));
  const steps = matches.map((match): Step => {
    const { incoming: item, live } = match;
    const change = changes.get(match) ?? { gained: 0, lost: 0, same: true };
    if (live && change.same && holdsAsMany(match) && live.name.trim() === item.name)
      return { incoming: item, live, twin: live };
    // A new version stays the same kind of zone unless the import says otherwise.
    const inherited = {
      ...item,
      type: item.type ?? live?.type ?? undefined,
      description: item.description ?? live?.description ?? undefined,
    };
    return { incoming: inherited, live, change, twin: twinOf(item, live?.id) };
  });
  return { steps, gone: goneFrom(matches, known) };
}
