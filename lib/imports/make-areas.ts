import type { Geometry } from "geojson";
import { findFault } from "@/lib/formats/faults";
import type { Layer, ReadFeature } from "@/lib/formats/types";
import { bufferMetres } from "@/lib/geometry/buffer";
import { normaliseGeometry } from "@/lib/geometry/normalise";
import { unite } from "@/lib/geometry/overlay";
import { collect, joinParts, type Part, partsOf } from "@/lib/geometry/parts";
import { sortRings } from "@/lib/geometry/repair";
import type { ImportChoices } from "./choices";

export function isClosedLine(part: Part): boolean {
  if (part.type !== "LineString" || part.coordinates.length < 4) return false;
  return String(part.coordinates[0]) === String(part.coordinates.at(-1));
}

/** A closed line inside another becomes a hole. */
async function filled(parts: Part[]): Promise<Part[]> {
  const rings = parts.map(
    (part): Part =>
      part.type === "LineString" && isClosedLine(part) ? { type: "Polygon", coordinates: [part.coordinates] } : part,
  );
  const areas = joinParts(rings.filter((part) => part.type === "Polygon"));
  return [...partsOf(areas && (await sortRings(areas))), ...rings.filter((part) => part.type !== "Polygon")];
}

async function widened(parts: Part[], metres: number): Promise<Geometry | null> {
  const areas = joinParts(parts.filter((part) => part.type === "Polygon"));
  const around = await bufferMetres(collect(parts.filter((part) => part.type !== "Polygon")), metres);
  return around && areas ? unite([around, await sortRings(areas)]) : around;
}

/** Fills closed lines, then draws a distance around the points and lines that are left, as far as either was chosen. */
export async function makeAreas(
  layer: Layer,
  { closeLines, buffer }: Pick<ImportChoices, "closeLines" | "buffer">,
): Promise<Layer> {
  const features: ReadFeature[] = [];
  for (const feature of layer.features) {
    const closes = closeLines && partsOf(feature.geometry).some(isClosedLine);
    const parts = closes ? await filled(partsOf(feature.geometry)) : partsOf(feature.geometry);
    const widens = buffer !== undefined && parts.some((part) => part.type !== "Polygon");
    const made = widens ? await widened(parts, buffer) : closes && joinParts(parts);
    const geometry = made && normaliseGeometry(made);
    features.push(geometry ? { ...feature, geometry, fault: await findFault(geometry) } : feature);
  }
  return { ...layer, features };
}
