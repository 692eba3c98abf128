import { randomUUID } from "node:crypto";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import { soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { gridFolder } from "@/lib/config";
import { inTurns } from "@/lib/db/batches";
import { requireJurisdiction } from "@/lib/db/revisions";
import type { Tables } from "@/lib/db/rows";
import type { SourceFile } from "@/lib/formats/types";
import type { Bounds } from "@/lib/geometry/types";
import { agencyArea } from "@/lib/imports/agency-area";
import { cleanName, titleOf } from "@/lib/imports/group";
import type { ImportJob } from "@/lib/imports/prepare";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { parseOrRefuse } from "@/lib/refusal";
import { type StreetChoices, streetChoicesSchema } from "./choices";
import type { StreetLayer } from "./layer";
import type { PreparedStreets } from "./prepare";
import { deleteLayer } from "./remove";

const ROWS_PER_TURN = 100;
const CHARACTERS_PER_TURN = 500_000;

async function jobOf(app: App, files: SourceFile[], choices: StreetChoices): Promise<ImportJob<StreetChoices>> {
  return { files, choices, area: await agencyArea(app, choices.jurisdiction), grids: gridFolder(app.config.dataDir) };
}

/** What the files hold, as the JSON of a `StreetPreview`. Nothing is stored. */
export async function previewStreets(
  app: App,
  actor: Actor,
  files: SourceFile[],
  input: unknown,
  options?: JobOptions,
): Promise<string> {
  permit(actor, "geographies:write");
  const choices = parseOrRefuse(streetChoicesSchema, input, "choices");
  return runJob("preview-streets", await jobOf(app, files, choices), options);
}

const sidesOf = ([west, south, east, north]: Bounds) => ({ west, south, east, north });
const weightOf = (text: string): number => 1 / ROWS_PER_TURN + text.length / CHARACTERS_PER_TURN;

async function insertLayer(tx: Tables, { bounds, ...layer }: StreetLayer, prepared: PreparedStreets): Promise<void> {
  const layerId = layer.id;
  await tx.streetLayer.createMany({ data: { ...layer, ...sidesOf(bounds), names: prepared.names } });
  await inTurns(
    prepared.courses.map((course, number) => ({ layerId, number, course })),
    ({ course }) => weightOf(course),
    (data) => tx.street.createMany({ data }),
  );
  await inTurns(
    prepared.patches.map(({ bounds, ...patch }, number) => ({ layerId, number, ...sidesOf(bounds), ...patch })),
    ({ lines }) => weightOf(lines),
    (data) => tx.streetPatch.createMany({ data }),
  );
}

/**
 * Stores centrelines in place of those that the jurisdiction, or the whole agency, has. They are private, so the write
 * touches no topic and adds nothing to the ledger.
 */
export async function importStreets(
  app: App,
  actor: Actor,
  files: SourceFile[],
  input: unknown,
  options?: JobOptions,
): Promise<StreetLayer> {
  permit(actor, "geographies:write");
  const choices = parseOrRefuse(streetChoicesSchema, input, "choices");
  const jurisdictionKey = choices.jurisdiction ?? soleKey(actor.jurisdictions);
  permitReach(actor, jurisdictionKey, "This layer of streets");
  const prepared = await runJob("prepare-streets", await jobOf(app, files, choices), options);

  return app.db.write(actor, async ({ tx, now, audit }) => {
    if (jurisdictionKey !== null) await requireJurisdiction(tx, jurisdictionKey, "jurisdiction");
    const replaced = await tx.streetLayer.findFirst({ where: { jurisdictionKey }, select: { id: true, name: true } });
    if (replaced) await deleteLayer(tx, replaced.id);
    const layer = {
      id: randomUUID(),
      jurisdictionKey,
      name: cleanName(titleOf(files)) || "Streets",
      importedAt: now,
      lineCount: prepared.lineCount,
      streetCount: prepared.courses.length,
      bounds: prepared.bounds,
    };
    await insertLayer(tx, layer, prepared);
    audit("streets", "import", layer, {
      streets: layer.streetCount,
      nameColumns: prepared.nameColumns,
      replaces: replaced?.name,
    });
    return layer;
  });
}
