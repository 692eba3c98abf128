import { type Actor, can, permit, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Finding, Shape } from "@/lib/geometry/types";
import { LIGHT_COLUMNS } from "@/lib/lifecycle/geography-columns";
import { notFound, parseId, requireRows } from "@/lib/lifecycle/guards";
import { UNPUBLISHED } from "@/lib/lifecycle/status";
import { currentZoneCatalog, zoneOf } from "./catalog";
import type { OutlinedZone } from "./zone";

export interface ZoneDetails extends OutlinedZone {
  shape: Shape;
  /** The warnings it was published with, or the faults it was adopted with. Staff only. */
  findings: Finding[];
}

/** Refuses unless the reader may see all of these. To the public (a null actor) a draft does not exist. */
export async function permitReading(app: App, actor: Actor | null, ids: string[]): Promise<void> {
  const catalog = await currentZoneCatalog(app);
  const unpublished = ids.filter((id) => !catalog.has(id));
  if (unpublished[0] === undefined) return;
  if (!actor) throw notFound("geography", unpublished[0]);
  permit(actor, "geographies:read:unpublished");
  await requireRows(app.db.read, actor, "geography", unpublished);
}

export async function readGeography(app: App, actor: Actor | null, givenId: unknown): Promise<ZoneDetails> {
  const zone = await readWithoutShape(app, actor, givenId);
  const row = await app.db.read.geography.findUnique({ where: { id: zone.id }, select: { shape: true } });
  if (!row) throw notFound("geography", zone.id);
  return { ...zone, shape: JSON.parse(row.shape) };
}

/** What a zone's page is made from. The shape can be megabytes, so the browser reads that from the feed. */
export async function readWithoutShape(
  app: App,
  actor: Actor | null,
  givenId: unknown,
): Promise<Omit<ZoneDetails, "shape">> {
  const id = parseId("geography", givenId);
  await permitReading(app, actor, [id]);
  const select = { ...LIGHT_COLUMNS, outline: true, findings: true };
  const row = await app.db.read.geography.findUnique({ where: { id }, select });
  if (!row) throw notFound("geography", id);
  return {
    ...((await currentZoneCatalog(app)).get(id) ?? zoneOf(row, app.now())),
    outline: JSON.parse(row.outline),
    findings: actor && can(actor, "geographies:read:unpublished") ? JSON.parse(row.findings) : [],
  };
}

/** The drafts within the actor's reach, most recently changed first. Published zones come from /map/zones.json. */
export async function listDrafts(app: App, actor: Actor): Promise<OutlinedZone[]> {
  permit(actor, "geographies:read:unpublished");
  const rows = await app.db.read.geography.findMany({
    where: { stage: UNPUBLISHED },
    select: { ...LIGHT_COLUMNS, outline: true },
    orderBy: [{ updatedAt: "desc" }, { name: "asc" }],
  });
  return rows
    .filter((row) => reaches(actor, row.jurisdictionKey))
    .map((row) => ({ ...zoneOf(row, app.now()), outline: JSON.parse(row.outline) }));
}
