import { randomUUID } from "node:crypto";
import { setImmediate as yieldTurn } from "node:timers/promises";
import { type Actor, permit } from "@/lib/access/actor";
import { soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { commitDrafts } from "@/lib/changes/drafts";
import { gridFolder } from "@/lib/config";
import type { Write } from "@/lib/db/write";
import type { SourceFile } from "@/lib/formats/types";
import { checkDatesAndPredecessors, checkGeometry } from "@/lib/geographies/check";
import { insertFreshDrafts } from "@/lib/geographies/create";
import type { Publication } from "@/lib/geographies/publication";
import type { Zone } from "@/lib/geographies/zone";
import type { Bounds, Finding } from "@/lib/geometry/types";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { findRows, requireDrafts } from "@/lib/lifecycle/guards";
import { requirePublishable } from "@/lib/lifecycle/publishable";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { lacksAddress, replaceOrigin, sourceOf } from "./address/remembered";
import { adoptFiles } from "./adopt-files";
import { agencyArea } from "./agency-area";
import { type ImportChoices, importChoicesSchema, recipeSchema } from "./choices";
import { describePlan } from "./describe-plan";
import { titleOf } from "./group";
import { planJoining, storeJoining } from "./into-set";
import { type KnownZone, knownZones, recordOrigins } from "./known-zones";
import { type Placed, planImport, twinFinder } from "./plan";
import type { ImportReport } from "./report";

/** What there is to publish: the new drafts, and those that an earlier import of the same file left waiting. */
export async function checkForPublishing(
  app: App,
  steps: Placed[],
  choices: ImportChoices,
): Promise<{ candidates: Parameters<typeof checkGeometry>[1]; geometry: Publication["geometry"] }> {
  const waiting = steps.filter(({ twin }) => twin?.stage !== "published");
  const shapes = await shapeTexts(
    app.db.read,
    waiting.flatMap(({ twin }) => twin?.id ?? []),
  );
  const candidates = waiting.map(({ id, incoming: { name, type, stored }, live, twin }) => {
    if (twin) return { ...twin, shape: shapes.get(id) ?? "null" };
    return {
      id,
      name,
      type: type ?? null,
      jurisdictionKey: choices.jurisdiction ?? live?.jurisdictionKey ?? null,
      prevIds: live ? [live.id] : [],
      bounds: stored.west === null ? null : ([stored.west, stored.south, stored.east, stored.north] as Bounds),
      effectiveDate: choices.effectiveDate ?? null,
      retireDate: null,
      shape: stored.shape,
    };
  });
  return { candidates, geometry: await checkGeometry(app, candidates) };
}

export async function insertDrafts(
  write: Write,
  actor: Actor,
  steps: Placed[],
  known: KnownZone[],
  choices: ImportChoices,
  file: string,
): Promise<Map<string, Zone>> {
  const seen = new Set(known.map(({ id }) => id));
  const since = (await knownZones(write.tx, actor, write.now, choices.jurisdiction)).filter(({ id }) => !seen.has(id));
  const twinSince = twinFinder(since);
  const series = steps.map(({ live, twin }) => (live ?? twin)?.origin?.series).find(Boolean) ?? randomUUID();
  const crs = Object.values(choices.layerCrs ?? {})[0] ?? choices.crs;
  const origin = { file, series, recipe: recipeSchema.parse(choices), crs, source: sourceOf(choices, write.now) };
  const zones = new Map<string, Zone>();
  for (const { id, incoming, twin } of steps) {
    if (twin) {
      zones.set(id, twin);
      if (lacksAddress(twin, choices)) {
        await replaceOrigin(write, twin, {
          ...origin,
          series: twin.origin?.series ?? series,
          attributes: incoming.attributes,
        });
        await yieldTurn();
      }
      continue;
    }
    if (twinSince(incoming))
      throw new Refusal("conflict", `“${incoming.name}” was imported by someone else just now. Nothing was made.`);
  }
  const added = steps.filter(({ twin }) => !twin);
  const { effectiveDate, jurisdiction: jurisdictionKey } = choices;
  const drafts = added.map(({ id, incoming, live }) => ({
    ...incoming,
    id,
    effectiveDate,
    jurisdictionKey,
    prevIds: live ? [live.id] : [],
  }));
  for (const zone of await insertFreshDrafts(write, actor, drafts)) zones.set(zone.id, zone);
  await recordOrigins(
    write,
    added.map(({ id, incoming }) => [id, { ...origin, attributes: incoming.attributes }]),
  );
  return zones;
}

/** Makes drafts from files, and publishes them if asked: all of it, or nothing. */
export async function importFiles(
  app: App,
  actor: Actor,
  files: SourceFile[],
  input: unknown,
  options: JobOptions = {},
): Promise<ImportReport> {
  permit(actor, "geographies:write");
  const choices = parseOrRefuse(importChoicesSchema, input, "choices");
  // Here already, so that the shapes are checked against the boundary of the jurisdiction that they will be in.
  choices.jurisdiction ??= soleKey(actor.jurisdictions) ?? undefined;
  if (choices.adopt) return adoptFiles(app, actor, files, choices, options);
  if (choices.publish) permit(actor, "geographies:publish");

  const area = await agencyArea(app, choices.jurisdiction);
  const grids = gridFolder(app.config.dataDir);
  const { incoming, notes } = await runJob("prepare-import", { files, choices, area, grids }, options);
  const known = await knownZones(app.db.read, actor, app.now(), choices.jurisdiction);
  const plan = await planImport(app, incoming, known, choices, options);
  // What is missing from one page of a layer has not gone.
  const gone = notes.some(({ isPartial }) => isPartial) ? [] : plan.gone;
  const steps = plan.steps.map((step) => ({ ...step, id: step.twin?.id ?? randomUUID() }));
  const checked = choices.publish ? await checkForPublishing(app, steps, choices) : undefined;

  let findings = new Map<string, Finding[]>();
  if (checked) {
    const drafts = await checkDatesAndPredecessors(
      { tx: app.db.read, now: app.now() },
      actor,
      checked.candidates,
      checked.geometry,
    );
    requirePublishable(drafts, true);
    findings = new Map(drafts.map((draft) => [draft.id, draft.findings]));
  }
  let set = (await planJoining({ tx: app.db.read, now: app.now(), memory: app.db.memory }, actor, steps, choices))
    ?.report;
  const remembersAddress = steps.some(({ twin }) => twin && lacksAddress(twin, choices)) || undefined;
  if (!choices.dryRun && (steps.some(({ twin }) => !twin) || remembersAddress || findings.size > 0 || set?.joining)) {
    options.onProgress?.({ message: "Saving" });
    await app.db.write(actor, async (write) => {
      const zones = await insertDrafts(write, actor, steps, known, choices, titleOf(files));
      if (options.signal?.aborted) throw new Refusal("bad_param", "The import was cancelled. Nothing was made.");
      const drafts = checked?.candidates.map(({ id, shape }) => ({ ...(zones.get(id) as Zone), shape })) ?? [];
      // Joining a set changes a draft's revision, so those that were checked are made sure of first.
      await requireDrafts(write.tx, actor, "geography", drafts);
      const joining = await planJoining(write, actor, steps, choices);
      if (joining) set = { ...joining.report, id: await storeJoining(write, actor, joining, choices.jurisdiction) };
      if (!checked) return;
      const rows = await findRows(
        write.tx,
        "geography",
        drafts.map(({ id }) => id),
      );
      for (const draft of drafts) draft.revision = rows.get(draft.id)?.revision ?? draft.revision;
      await commitDrafts(write, actor, { zones: { drafts, geometry: checked.geometry }, acknowledged: true });
    });
  }

  return { ...(await describePlan(app, { steps, gone, findings }, known, choices)), notes, set, remembersAddress };
}
