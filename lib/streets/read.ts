import { z } from "zod";
import { type Actor, mayUse, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import type { StreetLayer } from "./layer";

// What is stored as JSON is answered as that text, so that the serving thread parses none of it.

/** More than a browser can snap to as the pointer moves. */
const MOST_VERTICES_IN_VIEW = 120_000;

const typedNumber = z.string().min(1).pipe(z.coerce.number());
const degrees = typedNumber.pipe(z.number().min(-360).max(360));
const viewSchema = z.object({ west: degrees, south: degrees, east: degrees, north: degrees });
const numberSchema = typedNumber.pipe(z.int32());

/** The whole agency's streets are for all staff, and a jurisdiction's for those who reach it. */
export async function listStreetLayers(tables: Tables, actor: Actor): Promise<StreetLayer[]> {
  permit(actor, "geographies:read:unpublished");
  const rows = await tables.streetLayer.findMany({ omit: { names: true }, orderBy: { importedAt: "asc" } });
  return rows
    .filter(({ jurisdictionKey }) => mayUse(actor, jurisdictionKey))
    .map(({ west, south, east, north, ...layer }) => ({ ...layer, bounds: [west, south, east, north] }));
}

function gone(): Refusal {
  return new Refusal("not_found", "There are no such streets. They may have been replaced or removed.");
}

export async function requireLayer(tables: Tables, actor: Actor, givenId: unknown): Promise<StreetLayer> {
  const layers = await listStreetLayers(tables, actor);
  const id = parseOrRefuse(uuidSchema, givenId, "layer");
  const layer = layers.find((each) => each.id === id);
  if (!layer) throw gone();
  return layer;
}

/** The JSON of a layer's `ListedStreet[]`. */
export async function readStreetNames({ db }: App, actor: Actor, layerId: unknown): Promise<string> {
  const { id } = await requireLayer(db.read, actor, layerId);
  const row = await db.read.streetLayer.findUnique({ where: { id }, select: { names: true } });
  if (!row) throw gone();
  return row.names;
}

/** The JSON of one street's `Course`. */
export async function readCourse({ db }: App, actor: Actor, layerId: unknown, street: unknown): Promise<string> {
  const { id } = await requireLayer(db.read, actor, layerId);
  const number = parseOrRefuse(numberSchema, street, "street");
  const row = await db.read.street.findFirst({ where: { layerId: id, number } });
  if (!row) throw gone();
  return row.course;
}

/** The JSON of `{patches: StreetLine[][]}` for a view of the map. `patches` is null if the view holds too much. */
export async function readStreetLines({ db }: App, actor: Actor, view: unknown): Promise<string> {
  const layers = await listStreetLayers(db.read, actor);
  const { west, south, east, north } = parseOrRefuse(viewSchema, view, "query");
  const where = {
    layerId: { in: layers.map(({ id }) => id) },
    west: { lte: east },
    east: { gte: west },
    south: { lte: north },
    north: { gte: south },
  };
  const { _sum: total } = await db.read.streetPatch.aggregate({ where, _sum: { vertices: true } });
  if ((total.vertices ?? 0) > MOST_VERTICES_IN_VIEW) return '{"patches":null}';
  const rows = await db.read.streetPatch.findMany({ where, select: { lines: true } });
  return `{"patches":[${rows.map(({ lines }) => lines).join()}]}`;
}
