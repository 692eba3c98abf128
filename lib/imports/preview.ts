import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { gridFolder } from "@/lib/config";
import type { SourceFile } from "@/lib/formats/types";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { parseOrRefuse } from "@/lib/refusal";
import { agencyArea } from "./agency-area";
import { readChoicesSchema } from "./choices";
import { editionsOf } from "./editions";
import { setNamesByZone } from "./into-set";
import { knownZones } from "./known-zones";

/** What the files hold, as the JSON of a `Preview`. Nothing is stored. */
export async function previewFiles(
  app: App,
  actor: Actor,
  files: SourceFile[],
  input: unknown,
  options?: JobOptions,
): Promise<string> {
  permit(actor, "geographies:write");
  const choices = parseOrRefuse(readChoicesSchema, input, "choices");
  const area = await agencyArea(app, choices.jurisdiction);
  const setNames = await setNamesByZone({ tx: app.db.read, now: app.now(), memory: app.db.memory }, actor);
  const editions = editionsOf(await knownZones(app.db.read, actor, app.now()), setNames);
  return runJob("preview-import", { files, choices, area, grids: gridFolder(app.config.dataDir), editions }, options);
}
