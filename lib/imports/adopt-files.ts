import type { Actor } from "@/lib/access/actor";
import { adoptGeographies, findAdopted, permitAdoption } from "@/lib/adapters/adopt-zones";
import type { App } from "@/lib/app";
import type { SourceFile } from "@/lib/formats/types";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { Refusal } from "@/lib/refusal";
import { agencyArea } from "./agency-area";
import type { ImportChoices } from "./choices";
import type { ImportReport, ReportedZone } from "./report";

const ALTERING = [
  "grouping",
  "name",
  "nameField",
  "type",
  "effectiveDate",
  "crs",
  "swapAxes",
  "cornersBy",
  "repair",
  "closeLines",
  "buffer",
  "update",
  "keep",
  "excluded",
] as const;

/** Takes over the geographies of an MDS file. */
export async function adoptFiles(
  app: App,
  actor: Actor,
  files: SourceFile[],
  choices: ImportChoices,
  options: JobOptions,
): Promise<ImportReport> {
  await permitAdoption(app.db.read, actor);
  if (ALTERING.flatMap((choice): unknown => choices[choice]).some(Boolean)) {
    throw new Refusal(
      "bad_param",
      "Adoption takes a feed as it stands, so it cannot also rename, regroup, move or repair it.",
    );
  }
  const area = await agencyArea(app, choices.jurisdiction);
  const { adoptees, notes } = await runJob("prepare-adoption", { files, choices, area }, options);
  const placed = adoptees.map((adoptee) => ({ ...adoptee, jurisdictionKey: choices.jurisdiction }));
  const outcomes = choices.dryRun
    ? await findAdopted(app.db.read, actor, placed)
    : await adoptGeographies(app, actor, placed);

  const entries = adoptees.map(({ name: own, stored, publishedDate, findings, retireDate }, index): ReportedZone => {
    const { id, existing } = outcomes[index] ?? {};
    if (existing?.stage === "published" && retireDate && retireDate !== existing.retireDate) {
      notes.push({
        kind: "warning",
        layer: own,
        message: "It was adopted earlier, and the file now gives it another retirement date. Retire it by hand.",
      });
    }
    return {
      outcome: existing ? "unchanged" : publishedDate ? "adopted" : "new",
      id,
      name: own,
      published: existing ? existing.stage === "published" : publishedDate !== undefined,
      area: stored.area,
      faults: findings.filter(({ severity }) => severity === "error").length,
      ...(choices.dryRun && { outline: JSON.parse(stored.outline) }),
    };
  });
  return { entries, notes, namesakes: 0 };
}
