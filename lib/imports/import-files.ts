import { type Actor, permit } from "@/lib/access/actor";
import { soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { gridFolder } from "@/lib/config";
import type { SourceFile } from "@/lib/formats/types";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { parseOrRefuse } from "@/lib/refusal";
import { currentSettings } from "@/lib/settings/read";
import { adoptFiles } from "./adopt-files";
import { agencyArea } from "./agency-area";
import { importChoicesSchema } from "./choices";
import { commitImport } from "./commit";
import { describePlan } from "./describe-plan";
import { refuseProposalAndPublishing } from "./into-proposal";
import { planImport } from "./plan";
import type { ImportReport } from "./report";

/** Makes drafts from files, and publishes them if asked: all of it, or nothing. An edition fills one proposal. */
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
  choices.update ||= choices.source !== undefined;
  refuseProposalAndPublishing(choices);
  if (choices.adopt) return adoptFiles(app, actor, files, choices, options);
  if (choices.publish) permit(actor, "geographies:publish");

  const area = await agencyArea(app, choices.jurisdiction);
  const grids = gridFolder(app.config.dataDir);
  const { units } = await currentSettings(app);
  const edition = await runJob("prepare-import", { files, choices, area, grids, units }, options);
  const plan = await planImport(app, actor, edition, choices, options);
  return describePlan(app, actor, plan, await commitImport(app, actor, plan, options));
}
