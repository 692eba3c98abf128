import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Comparison } from "@/lib/geometry/compare";
import { runJob } from "@/lib/jobs/run-job";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { uuidListSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import { permitReading } from "./read";

const inputSchema = z.object({ before: uuidListSchema, after: uuidListSchema });

/** The ground gained, lost and kept between two sets of zones. */
export async function compareGeographies(app: App, actor: Actor, input: unknown): Promise<Comparison> {
  permit(actor, "geographies:read:unpublished");
  const { before, after } = parseOrRefuse(inputSchema, input);
  await permitReading(app, actor, [...before, ...after]);
  const textsOf = async (ids: string[]): Promise<string[]> => [...(await shapeTexts(app.db.read, ids)).values()];
  return runJob("compare-shapes", { before: await textsOf(before), after: await textsOf(after) });
}
