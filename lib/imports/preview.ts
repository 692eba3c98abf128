import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { gridFolder } from "@/lib/config";
import type { SourceFile } from "@/lib/formats/types";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { parseOrRefuse } from "@/lib/refusal";
import { agencyArea } from "./agency-area";
import { readChoicesSchema } from "./choices";
import { loadHoldings } from "./holdings";
import { setFinder } from "./into-set";
import { standingFeatures, zoneIdsOf } from "./sources/features";
import { profileOf } from "./sources/find";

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
  const holdings = await loadHoldings(app, actor);
  const setOf = await setFinder(app, actor);
  const bySource = standingFeatures(holdings);
  const known = holdings.sources.flatMap((source) => {
    const { id, name, recipe, rules, address } = source;
    const features = bySource.get(id) ?? [];
    if (features.length === 0 && !address) return [];
    const set = setOf(zoneIdsOf(features));
    return { id, file: name, recipe, set, hasRules: rules !== null, profile: profileOf(source, features) };
  });
  return runJob("preview-import", { files, choices, area, grids: gridFolder(app.config.dataDir), known }, options);
}
