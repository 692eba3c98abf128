import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { hasShared, sharedPath } from "../testing/shared";

const ZONES = 719;
const VERTICES_PER_ZONE = 240;

function washington() {
  const expected = JSON.parse(readFileSync(sharedPath("corpus/expected.json"), "utf8"));
  return (expected.files ?? expected)
    .filter((entry) => entry.benchmark)
    .flatMap((entry) => JSON.parse(readFileSync(sharedPath("corpus", entry.file), "utf8")).features)
    .map((feature) => feature.geometry);
}

/** As many zones and vertices as Washington has, in wavy rings on a grid. */
function invented() {
  return Array.from({ length: ZONES }, (_, zone) => {
    const x = -77.1 + (zone % 27) * 0.007;
    const y = 38.8 + Math.floor(zone / 27) * 0.007;
    const ring = Array.from({ length: VERTICES_PER_ZONE }, (_, step) => {
      const angle = (2 * Math.PI * step) / VERTICES_PER_ZONE;
      const radius = 0.003 + 0.0003 * Math.sin(zone + 5 * angle);
      return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    });
    return { type: "Polygon", coordinates: [[...ring, ring[0]]] };
  });
}

export const CITY_NAME = hasShared ? "Washington, DC" : "a generated city";

/** Publishes the city's 719 zones once for each copy number, each copy moved to ground of its own. */
export async function loadCity(server, copies) {
  const geometries = hasShared ? washington() : invented();
  const file = path.join(server.env.ZONEBOOK_DATA_DIR, "city.geojson");
  for (const copy of copies) {
    const move = (value) =>
      typeof value[0] === "number"
        ? [value[0] + (copy % 4) * 0.2345678, value[1] + Math.floor(copy / 4) * 0.2345678]
        : value.map(move);
    const features = geometries.map(({ type, coordinates }, index) => ({
      type: "Feature",
      properties: { name: `Zone ${copy * ZONES + index + 1}` },
      geometry: { type, coordinates: move(coordinates) },
    }));
    writeFileSync(file, JSON.stringify({ type: "FeatureCollection", features }));
    await server.run(["import", file, "--each", "--name-field", "name", "--repair", "--publish"]);
  }
}
