import { z } from "zod";
import type { App } from "@/lib/app";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { idsSchema, notFound } from "@/lib/lifecycle/guards";
import { LIMITS } from "@/lib/limits";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { currentZoneCatalog } from "./catalog";

/** The full shapes of some published geographies, as the JSON text of an object by id. Nothing is parsed. */
export async function readShapesText(app: App, input: unknown): Promise<string> {
  const { ids } = parseOrRefuse(z.object({ ids: idsSchema }), input);
  const catalog = await currentZoneCatalog(app);
  let vertices = 0;
  for (const id of ids) {
    const zone = catalog.get(id);
    if (!zone) throw notFound("geography", id);
    vertices += zone.vertices;
  }
  if (vertices > LIMITS.verticesPerGeography) {
    const limit = LIMITS.verticesPerGeography.toLocaleString("en-US");
    throw new Refusal("too_large", `Together these zones have more than the limit of ${limit} vertices.`);
  }
  const texts = await shapeTexts(app.db.read, ids);
  return `{${[...texts].map(([id, text]) => `${JSON.stringify(id)}:${text}`).join(",")}}`;
}
