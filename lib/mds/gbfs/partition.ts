import type { Geometry } from "geojson";
import { boundsMeet, boundsOf } from "@/lib/geometry/measure";
import { intersect, subtract, unite } from "@/lib/geometry/overlay";

export interface Region<Label> {
  geometry: Geometry;
  label: Label;
}

/** Joins the regions whose labels are equal. */
async function dissolve<Label>(regions: Region<Label>[]): Promise<Region<Label>[]> {
  const groups = new Map<string, { label: Label; members: Geometry[] }>();
  for (const { geometry, label } of regions) {
    const key = JSON.stringify(label);
    const group = groups.get(key) ?? { label, members: [] };
    group.members.push(geometry);
    groups.set(key, group);
  }
  const joined: Region<Label>[] = [];
  for (const { label, members } of groups.values()) {
    const geometry = await unite(members);
    if (geometry) joined.push({ geometry, label });
  }
  return joined;
}

/** Cuts regions into cells that do not overlap. Where regions did, the cell's label combines theirs. */
export async function partition<Label>(
  regions: Region<Label>[],
  combine: (one: Label, other: Label) => Label,
): Promise<Region<Label>[]> {
  let cells: Region<Label>[] = [];
  for (const region of await dissolve(regions)) {
    const bounds = boundsOf(region.geometry);
    const next: Region<Label>[] = [];
    const crossed: Geometry[] = [];
    for (const cell of cells) {
      const cellBounds = boundsOf(cell.geometry);
      const common =
        bounds && cellBounds && boundsMeet(bounds, cellBounds) ? await intersect(cell.geometry, region.geometry) : null;
      const rest = common ? await subtract(cell.geometry, region.geometry) : cell.geometry;
      if (rest) next.push({ geometry: rest, label: cell.label });
      if (!common) continue;
      next.push({ geometry: common, label: combine(cell.label, region.label) });
      crossed.push(cell.geometry);
    }
    const alone = crossed.length ? await subtract(region.geometry, await unite(crossed)) : region.geometry;
    cells = alone ? [...next, { geometry: alone, label: region.label }] : next;
  }
  return dissolve(cells);
}
