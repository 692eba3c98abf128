import { type Actor, permit, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { FIELD_COLUMNS, fieldsOf } from "@/lib/lifecycle/geography-columns";
import { notFound, parseId, requireRows } from "@/lib/lifecycle/guards";
import { jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { UNPUBLISHED } from "@/lib/lifecycle/status";
import { geographyText } from "@/lib/mds/geography";
import { booleanParameter } from "@/lib/mds/parameters";
import { listHeader, RELEASES, type Version } from "@/lib/mds/versions";

/** `{version, geography}` as JSON text, for the answer to an authoring call that has already been permitted. */
export async function geographyEnvelope(app: App, id: string, version: Version, extra: object = {}): Promise<string> {
  const row = await app.db.read.geography.findUnique({ where: { id }, select: { ...FIELD_COLUMNS, shape: true } });
  if (!row) throw notFound("geography", id);
  const opening = JSON.stringify({ version: RELEASES[version], ...extra }).slice(0, -1);
  return `${opening},"geography":${geographyText(version, fieldsOf(row), row.shape)}}`;
}

/** Undefined when the id is not a draft's, and so is the public feed's to answer. */
export async function readDraftAsMds(
  app: App,
  actor: Actor,
  givenId: unknown,
  version: Version,
): Promise<string | undefined> {
  const id = parseId("geography", givenId);
  if ((await app.db.read.geography.count({ where: { id, stage: { not: "published" } } })) === 0) return undefined;
  permit(actor, "geographies:read:unpublished");
  await requireRows(app.db.read, actor, "geography", [id]);
  return geographyEnvelope(app, id, version);
}

export async function listDraftsAsMds(
  app: App,
  actor: Actor,
  version: Version,
  query: URLSearchParams,
): Promise<string> {
  permit(actor, "geographies:read:unpublished");
  const summary = booleanParameter(query, "summary");
  const filter = await jurisdictionParameter(app, query);
  const { createdAt } = await app.db.read.head.findUniqueOrThrow({ where: { id: 1 } });
  const found = await app.db.read.geography.findMany({
    where: { stage: UNPUBLISHED, jurisdictionKey: filter?.key },
    select: { ...FIELD_COLUMNS, jurisdictionKey: true, updatedAt: true, shape: !summary },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
  });
  const rows = found.filter((row) => reaches(actor, row.jurisdictionKey));
  const lastUpdated = rows.reduce((latest, row) => Math.max(latest, row.updatedAt), createdAt);
  const items = rows.map((row) => geographyText(version, fieldsOf(row), row.shape));
  return `${JSON.stringify(listHeader(version, lastUpdated)).slice(0, -1)},"geographies":[${items.join(",")}]}`;
}
