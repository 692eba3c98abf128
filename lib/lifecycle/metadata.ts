import { type Actor, permit, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { redactAddresses } from "@/lib/redact";
import { badField, Refusal } from "@/lib/refusal";
import { changeDetail } from "@/lib/words/changed-values";
import { findRows, parseId, requireRows } from "./guards";
import { KINDS, type Kind } from "./kinds";
import type { StageFilter } from "./stage-filter";

/** `{geography_id, geography_metadata}`, or the same for a policy. Private, and editable after publication. */
type MetadataObject = Record<string, unknown>;

function wrap(kind: Kind, id: string, value: unknown): MetadataObject {
  return { [KINDS[kind].idField]: id, [`${kind}_metadata`]: value };
}

/** Policy metadata would tell one provider of another's private policies. */
function permitReading(actor: Actor, kind: Kind): void {
  permit(actor, KINDS[kind].read);
  if (kind === "policy" && actor.providerId) throw new Refusal("forbidden", "A provider's token cannot read metadata.");
}

export async function listMetadata(app: App, actor: Actor, kind: Kind, stage: StageFilter): Promise<MetadataObject[]> {
  permitReading(actor, kind);
  const stored = await app.db.read.metadata.findMany({ where: { kind }, orderBy: { subjectId: "asc" } });
  const rows = await findRows(
    app.db.read,
    kind,
    stored.map((item) => item.subjectId),
  );
  return stored.flatMap(({ subjectId, value }) => {
    const row = rows.get(subjectId);
    if (!row || !reaches(actor, row.jurisdictionKey)) return [];
    if (stage && (stage === "published") !== (row.stage === "published")) return [];
    return [wrap(kind, subjectId, JSON.parse(value))];
  });
}

export async function readMetadata(app: App, actor: Actor, kind: Kind, givenId: unknown): Promise<MetadataObject> {
  permitReading(actor, kind);
  const subjectId = parseId(kind, givenId);
  await requireRows(app.db.read, actor, kind, [subjectId]);
  const stored = await app.db.read.metadata.findUnique({ where: { kind_subjectId: { kind, subjectId } } });
  return wrap(kind, subjectId, JSON.parse(stored?.value ?? "{}"));
}

const MOST_AUDITED_CHARACTERS = 2000;

/** Metadata can be as large as a request, and an audit event is read whole by every search. */
function excerptOf(json: string): string {
  const text = JSON.stringify(redactAddresses(JSON.parse(json)));
  return text.length > MOST_AUDITED_CHARACTERS ? `${text.slice(0, MOST_AUDITED_CHARACTERS)}…` : text;
}

/** The body is the wrapped object that a read returns, or the metadata alone. */
export async function writeMetadata(
  app: App,
  actor: Actor,
  kind: Kind,
  givenId: unknown,
  body: unknown,
): Promise<MetadataObject> {
  permit(actor, KINDS[kind].write);
  const subjectId = parseId(kind, givenId);
  const field = `${kind}_metadata`;
  if (typeof body !== "object" || body === null) throw badField(field, "must be sent in a JSON object");
  const given = body as MetadataObject;
  const { idField } = KINDS[kind];
  if (given[idField] !== undefined && parseId(kind, given[idField]) !== subjectId) {
    throw badField(idField, "differs from the id in the path");
  }
  const metadata = field in given ? (given[field] ?? {}) : given;
  const value = JSON.stringify(metadata);
  await app.db.write(actor, async (write) => {
    const key = { kind, subjectId };
    const stored = await write.tx.metadata.findUnique({ where: { kind_subjectId: key } });
    const detail = changeDetail({ metadata: stored && excerptOf(stored.value) }, { metadata: excerptOf(value) });
    for (const row of await requireRows(write.tx, actor, kind, [subjectId]))
      write.audit(kind, "update-metadata", row, detail);
    await write.tx.metadata.upsert({ where: { kind_subjectId: key }, create: { ...key, value }, update: { value } });
  });
  return wrap(kind, subjectId, metadata);
}
