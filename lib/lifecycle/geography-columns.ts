import { inBatches } from "@/lib/db/batches";
import type { GeographyRow, Tables } from "@/lib/db/rows";
import type { Bounds } from "@/lib/geometry/types";
import type { GeographyFields } from "@/lib/mds/geography";
import { LIFECYCLE_COLUMNS } from "./kinds";
import { predecessorsOf } from "./succession";

/** What the MDS object is made from, apart from its shape. */
export const FIELD_COLUMNS = {
  id: true,
  name: true,
  description: true,
  type: true,
  publishedDate: true,
  effectiveDate: true,
  retireDate: true,
  prevIds: true,
} as const;

/** Every column but the long ones. */
export const LIGHT_COLUMNS = {
  ...LIFECYCLE_COLUMNS,
  ...FIELD_COLUMNS,
  area: true,
  perimeter: true,
  vertices: true,
  west: true,
  south: true,
  east: true,
  north: true,
  shapeHash: true,
} as const;

export type FieldRow = Pick<GeographyRow, keyof typeof FIELD_COLUMNS>;
export type LightRow = Pick<GeographyRow, keyof typeof LIGHT_COLUMNS>;
type Sides = Pick<GeographyRow, "west" | "south" | "east" | "north">;

export function fieldsOf(row: FieldRow): GeographyFields {
  const previous = predecessorsOf(row);
  return {
    geography_id: row.id,
    name: row.name,
    description: row.description ?? undefined,
    geography_type: row.type ?? undefined,
    published_date: row.publishedDate ?? undefined,
    effective_date: row.effectiveDate ?? undefined,
    retire_date: row.retireDate ?? undefined,
    prev_geographies: previous.length > 0 ? previous : undefined,
  };
}

export function boundsOfRow({ west, south, east, north }: Sides): Bounds | null {
  return west === null ? null : ([west, south, east, north] as Bounds);
}

/** The rows that exist, in the order asked. */
export async function lightRows(tables: Tables, ids: string[]): Promise<LightRow[]> {
  const rows = await inBatches(ids, (batch) =>
    tables.geography.findMany({ where: { id: { in: batch } }, select: LIGHT_COLUMNS }),
  );
  const byId = new Map(rows.map((row) => [row.id, row]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}

/** Stored GeoJSON text by id. */
export async function shapeTexts(tables: Tables, ids: string[]): Promise<Map<string, string>> {
  const rows = await inBatches([...new Set(ids)], (batch) =>
    tables.geography.findMany({ where: { id: { in: batch } }, select: { id: true, shape: true } }),
  );
  return new Map(rows.map((row) => [row.id, row.shape]));
}
