import type { Geometry } from "geojson";
import type { App } from "@/lib/app";
import { inBatches } from "@/lib/db/batches";
import type { Finding } from "@/lib/geometry/types";
import type { ImportChoices } from "./choices";
import type { KnownZone } from "./known-zones";
import type { Placed, Step } from "./plan";
import type { ImportReport, ReportedZone } from "./report";

type Outlines = Map<string, Geometry | null>;

async function outlinesOf(app: App, zones: KnownZone[]): Promise<Outlines> {
  const rows = await inBatches(
    zones.map(({ id }) => id),
    (ids) => app.db.read.geography.findMany({ where: { id: { in: ids } }, select: { id: true, outline: true } }),
  );
  return new Map(rows.map(({ id, outline }) => [id, JSON.parse(outline)]));
}

function entryOf({ incoming, live, twin, change }: Step, outlines: Outlines): ReportedZone {
  const entry = { name: incoming.name, area: incoming.stored.area, faults: incoming.faults };
  if (twin) return { ...entry, outcome: "unchanged", id: twin.id, published: twin.stage === "published" };
  if (!live) return { ...entry, outcome: "new", published: false };
  const { gained = 0, lost = 0 } = change ?? {};
  const replaces = { id: live.id, name: live.name, gained, lost, outline: outlines.get(live.id) };
  return { ...entry, outcome: "changed", published: false, replaces };
}

/** An entry for each geography that an import makes, finds or misses. A dry run gets outlines to draw. */
export async function describePlan(
  app: App,
  { steps, gone, findings }: { steps: Placed[]; gone: KnownZone[]; findings: Map<string, Finding[]> },
  known: KnownZone[],
  { dryRun, publish, update }: ImportChoices,
): Promise<Omit<ImportReport, "notes">> {
  const replaced = steps.flatMap(({ live, twin }) => (live && !twin ? live : []));
  const outlines = await outlinesOf(app, dryRun ? [...replaced, ...gone] : []);
  const entries = steps.map(
    (step): ReportedZone => ({
      ...entryOf(step, outlines),
      ...(dryRun ? { outline: JSON.parse(step.incoming.stored.outline) } : { id: step.id }),
      ...(publish && { published: true, findings: findings.get(step.id) }),
    }),
  );
  const missed = gone.map(
    ({ id, name, area }): ReportedZone => ({
      outcome: "gone",
      id,
      name,
      area,
      published: true,
      outline: outlines.get(id),
    }),
  );
  const liveNames = new Set(
    known.filter(({ stage }) => stage === "published").map(({ name }) => name.trim().toLowerCase()),
  );
  const namesakes = entries.filter(({ outcome, name }) => outcome === "new" && liveNames.has(name.toLowerCase()));
  return { entries: [...entries, ...missed], namesakes: update ? 0 : namesakes.length };
}
