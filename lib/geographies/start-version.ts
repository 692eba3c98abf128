import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { runJob } from "@/lib/jobs/run-job";
import { type LightRow, lightRows, shapeTexts } from "@/lib/lifecycle/geography-columns";
import { idsSchema, requireRows } from "@/lib/lifecycle/guards";
import { lngLatSchema, toMdsText } from "@/lib/mds/values";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { soonestStart } from "@/lib/timeline/soonest";
import { currentZoneCatalog } from "./catalog";
import { insertDraft } from "./create";
import { sharedRetirement, type Zone } from "./zone";

const inputSchema = z.object({
  ids: idsSchema,
  /** Makes one draft for each piece: those that `line` cuts it into, or without a line its separate parts. */
  split: z.object({ line: z.array(lngLatSchema).min(2).max(10_000).optional() }).optional(),
});

/** Starts the drafts that will replace published zones: a new version of one, a merger of several, or a split. */
export async function startVersion(app: App, actor: Actor, input: unknown): Promise<Zone[]> {
  permit(actor, "geographies:write");
  const { ids, split } = parseOrRefuse(inputSchema, input);
  await requireRows(app.db.read, actor, "geography", ids);
  const rows = await lightRows(app.db.read, ids);
  const first = rows[0] as LightRow;
  const name = toMdsText(rows.map((row) => row.name).join(" + "));
  const catalog = await currentZoneCatalog(app);
  for (const row of rows) {
    if (row.stage !== "published") throw badField("ids", `“${row.name}” is a draft: edit it instead`);
    if (catalog.get(row.id)?.status === "superseded") {
      throw new Refusal("conflict", `“${row.name}” is already superseded. Start from its newest version.`);
    }
  }
  const retireDate = sharedRetirement(ids.map((id) => catalog.get(id) as Zone));
  const lastStart = Math.max(...rows.map(({ effectiveDate }) => effectiveDate ?? 0));

  const shapes = [...(await shapeTexts(app.db.read, ids)).values()];
  const pieces = await runJob("successor-shapes", { shapes, split });
  if (split && pieces.length < 2) {
    throw badField(
      "split",
      split.line ? "the line must cross the zone from side to side" : "the zone is in one piece: draw a line across it",
    );
  }
  return app.db.write(actor, async (write) => {
    // A start within the twenty minutes, such as 5:42, is only when the publication of its policy happened to allow.
    const isPlanned = lastStart > soonestStart(write.now);
    const drafts: Zone[] = [];
    for (const [index, stored] of pieces.entries()) {
      drafts.push(
        await insertDraft(write, actor, {
          name: split ? `${[...name].slice(0, 240).join("")} (${index + 1})` : name,
          description: rows.length === 1 ? first.description : null,
          type: first.type,
          effectiveDate: isPlanned ? lastStart : null,
          retireDate,
          prevIds: ids,
          stored,
        }),
      );
    }
    return drafts;
  });
}
