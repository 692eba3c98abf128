import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { SystemChoice } from "@/lib/formats/crs/search";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { parseOrRefuse } from "@/lib/refusal";
import { agencyArea } from "./agency-area";
import { readSources } from "./sources/store";

const inputSchema = z.object({
  x: z.coerce.number(),
  y: z.coerce.number(),
  text: z.string().max(200).optional(),
  jurisdiction: z.string().optional(),
});

/** Coordinate systems for a position in a file, with those that put it in the agency's area first. */
export async function suggestSystems(
  app: App,
  actor: Actor,
  input: unknown,
  options?: JobOptions,
): Promise<SystemChoice[]> {
  permit(actor, "geographies:write");
  const { x, y, text, jurisdiction } = parseOrRefuse(inputSchema, input, "query");
  const sources = await readSources(app.db.read, actor);
  const used = [...new Set(sources.flatMap(({ read }) => Object.values(read.layerCrs ?? {})[0] ?? read.crs ?? []))];
  return runJob("search-systems", { text, sample: [x, y], area: await agencyArea(app, jurisdiction), used }, options);
}
