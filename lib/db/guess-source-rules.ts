import { insertRows, type Session } from "./session";

// Earlier releases did not store which import made a policy or a set. An import of rules made its zones, sets and
// policies in one write, and no two writes share a date. Nothing else made a policy in the same write as an imported
// zone, so this is certain as far as it goes. It misses an import whose zones were all here already.

export async function guessSourceRules(session: Session): Promise<void> {
  const writes = await session.query(`
    SELECT g."createdAt", MIN(l."sourceId")
    FROM "SourceLink" l JOIN "Geography" g ON g."id" = l."zoneId"
    GROUP BY g."createdAt"`);
  const sourceIds = new Map(writes.map(([at, sourceId]) => [Number(at), String(sourceId)]));
  const events = await session.query(`
    SELECT e."at", e."subjectKind", e."subjectId", e."subjectName"
    FROM "AuditEvent" e
    WHERE e."action" = 'create' AND (
      (e."subjectKind" = 'policy' AND e."subjectId" IN (SELECT "id" FROM "Policy")) OR
      (e."subjectKind" = 'set' AND e."subjectId" IN (SELECT "id" FROM "ZoneSet")))`);
  const made = events.flatMap(([at, kind, subjectId, name]) => {
    const sourceId = sourceIds.get(Number(at));
    return sourceId ? { at: Number(at), kind: String(kind), subjectId: String(subjectId), sourceId, name } : [];
  });

  // An import of zones alone may make a set too, which is the staff's.
  const writesOfRules = new Set(made.filter(({ kind }) => kind === "policy").map(({ at }) => at));
  // A file joined the series of any earlier one with which it shared a zone, whether or not it was its next edition.
  const sources = [...sourceIds.values()];
  const hasSeveralFiles = (id: string): boolean => sources.indexOf(id) !== sources.lastIndexOf(id);
  const rows = made
    .filter(({ at }) => writesOfRules.has(at))
    .map(({ kind, subjectId, sourceId, name }) => {
      const unnumbered = kind === "set" ? String(name).replace(/ \(\d+\)$/, "") : name;
      const said = { name: unnumbered, isDoubtful: hasSeveralFiles(sourceId) || undefined };
      return { subjectId, kind, sourceId, statement: JSON.stringify(said) };
    });
  await insertRows(session, "SourceRule", [...new Map(rows.map((row) => [row.subjectId, row])).values()]);
  await session.run(`UPDATE "Source" SET "rules" = '{}' WHERE "id" IN (SELECT "sourceId" FROM "SourceRule")`);
}
