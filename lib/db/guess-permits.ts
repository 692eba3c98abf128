import { insertRows, quote, type Session, type Value } from "./session";

// Releases before migration 0015 kept providers in a setting, and did not store who issued a credential. This file
// guesses both, once, from the audit trail. It reads the tables as they were at that migration.

interface OldEvent {
  at: number;
  action: string;
  subjectKind: string;
  subjectId: string;
  subjectName: string;
  issuer: string;
  detail: { changed?: string[]; contacts?: string[] };
}

interface OldToken {
  id: string;
  name: string;
  providerId: string | null;
  createdAt: number;
  issuer: string | null;
}

export async function guessPermits(session: Session, now: number): Promise<void> {
  const events = await readEvents(session);
  const tokens = await readTokens(session, events);
  await makeProviders(session, events, tokens, now);
  for (const { id, issuer } of tokens) await update(session, "Token", { issuedBy: issuer }, { id });
  await nameIssuersOfAddresses(session, events);
  await nameIssuersOfReceipts(session, tokens);
}

async function readEvents(session: Session): Promise<OldEvent[]> {
  const rows = await session.query(`
    SELECT "at", "action", "subjectKind", "subjectId", "subjectName", "actorName", "email", "detail"
    FROM "AuditEvent" LEFT JOIN "User" ON "User"."id" = "actorId"
    WHERE "subjectKind" IN ('provider', 'token', 'settings') ORDER BY "clockResets", "at", "position"`);
  return rows.map(([at, action, subjectKind, subjectId, subjectName, name, email, detail]) => ({
    at: Number(at),
    action: String(action),
    subjectKind: String(subjectKind),
    subjectId: String(subjectId),
    subjectName: String(subjectName),
    issuer: email && email !== name ? `${name} (${email})` : String(name),
    detail: JSON.parse(String(detail)),
  }));
}

async function readTokens(session: Session, events: OldEvent[]): Promise<OldToken[]> {
  const makers = new Map(events.filter(({ action }) => action === "create").map((one) => [one.subjectId, one.issuer]));
  const rows = await session.query(`SELECT "id", "name", "providerId", "createdAt" FROM "Token" ORDER BY "createdAt"`);
  return rows.map(([id, name, providerId, createdAt]) => ({
    id: String(id),
    name: String(name),
    providerId: providerId as string | null,
    createdAt: Number(createdAt),
    issuer: makers.get(String(id)) ?? null,
  }));
}

async function makeProviders(session: Session, events: OldEvent[], tokens: OldToken[], now: number): Promise<void> {
  const [setting] = await session.query(`SELECT "value" FROM "Setting" WHERE "key" = 'providers'`);
  const listed: { id: string; name: string }[] = JSON.parse(String(setting?.[0] ?? "[]"));
  const ofProviders = events.filter(({ subjectKind }) => subjectKind === "provider");
  // The settings route recorded that it changed the list, but not whom it left out.
  const rewrites = events.filter(
    ({ at, detail }) => detail.changed?.includes("providers") && !ofProviders.some((event) => event.at === at),
  );
  // A token could be made for an id that was never listed. It goes on working, unless the list was rewritten since.
  const maybeLeftOut = tokens.filter(({ createdAt }) => rewrites.some(({ at }) => at > createdAt));
  const withRows = await session.query(`
    SELECT "providerId" FROM "Notice" UNION SELECT "providerId" FROM "Webhook"
    UNION SELECT "providerId" FROM "ProviderContact" UNION SELECT "providerId" FROM "ProviderFeed"`);
  const onceListed = new Set([
    ...ofProviders.map(({ subjectId }) => subjectId),
    ...withRows.map(([id]) => String(id)),
    ...maybeLeftOut.flatMap(({ providerId }) => providerId ?? []),
  ]);
  const removed = [...onceListed]
    .filter((id) => !listed.some((provider) => provider.id === id))
    .sort()
    .map((id) => {
      const last = ofProviders.findLast(({ subjectId }) => subjectId === id);
      const removal = last?.action === "delete" ? last : rewrites.at(-1);
      return { id, name: last?.subjectName ?? `Provider ${id.slice(0, 8)}`, endsAt: removal?.at ?? now };
    });

  const providers = [...listed.map((provider) => ({ ...provider, endsAt: null })), ...removed];
  const rows = providers.map(({ id, name, endsAt }, position) => ({ id, name, endsAt, position }));
  await insertRows(session, "Provider", rows);
  await session.run(`UPDATE "Provider" SET "isClosed" = TRUE WHERE "endsAt" IS NOT NULL`);
  await session.run(`DELETE FROM "Setting" WHERE "key" = 'providers'`);
}

async function nameIssuersOfAddresses(session: Session, events: OldEvent[]): Promise<void> {
  // Newest first, so that whoever first gave a contact has the last word.
  for (const { at, action, subjectId: providerId, issuer: issuedBy, detail } of events.toReversed()) {
    if (action === "add-webhook") await update(session, "Webhook", { issuedBy }, { providerId, createdAt: at });
    for (const email of detail.contacts ?? []) {
      await update(session, "ProviderContact", { issuedBy }, { providerId, email });
    }
  }
}

/** Receipts named a token only by its name. Where several of a provider's shared one, each of their makers is named. */
async function nameIssuersOfReceipts(session: Session, tokens: OldToken[]): Promise<void> {
  for (const { providerId, name } of tokens) {
    if (!providerId) continue;
    const namesakes = tokens.filter((other) => other.providerId === providerId && other.name === name);
    const issuedBy = [...new Set(namesakes.flatMap(({ issuer }) => issuer ?? []))].join(" or ") || null;
    const credential = `the token “${name}”`;
    await update(session, "PolicyFetch", { issuedBy }, { providerId, tokenName: name });
    await update(
      session,
      "Notice",
      { acknowledgedWith: credential, acknowledgementIssuer: issuedBy },
      { providerId, acknowledgedBy: `${name} (token)` },
    );
    await session.query(
      `UPDATE "Notice" SET "fetchedWith" = ?, "fetchIssuer" = ? WHERE "providerId" = ?
       AND "fetchedAt" IN (SELECT "at" FROM "PolicyFetch" WHERE "providerId" = ? AND "tokenName" = ?)`,
      [credential, issuedBy, providerId, providerId, name],
    );
  }
}

async function update(
  session: Session,
  table: string,
  values: Record<string, Value>,
  where: Record<string, Value>,
): Promise<void> {
  const equalities = (columns: object): string[] => Object.keys(columns).map((column) => `${quote(column)} = ?`);
  await session.query(
    `UPDATE ${quote(table)} SET ${equalities(values).join(", ")} WHERE ${equalities(where).join(" AND ")}`,
    [...Object.values(values), ...Object.values(where)],
  );
}
