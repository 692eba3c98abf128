import Database from "better-sqlite3";
import type { Bounds } from "@/lib/geometry/types";
import { loadGdal } from "../gdal/module";
import { asBuffer } from "../values";

/** Asks PROJ's own database of systems, datums and the ways between them. */
export async function askCatalogue<Result>(ask: (catalogue: Database.Database) => Result): Promise<Result> {
  const { wasm } = await loadGdal();
  const catalogue = new Database(asBuffer(wasm.FS.readFile("/usr/share/proj/proj.db")));
  try {
    return ask(catalogue);
  } finally {
    catalogue.close();
  }
}

export interface Extent {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** Whether the area that something is meant for meets some bounds. It may cross the 180th meridian. */
export function serves(extent: Extent, [west, south, east, north]: Bounds): boolean {
  const across =
    extent.west <= extent.east
      ? extent.west <= east && extent.east >= west
      : extent.west <= east || extent.east >= west;
  return across && extent.south <= north && extent.north >= south;
}
