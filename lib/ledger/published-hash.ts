import type { App } from "@/lib/app";

/** The hash that the ledger holds for a zone or a public policy, from when it was published or adopted. */
export async function publishedHash(app: App, kind: "geography" | "policy", id: string): Promise<string | undefined> {
  const entry = await app.db.read.ledgerEntry.findFirst({
    where: { kind, subjectId: id },
    orderBy: { sequence: "asc" },
  });
  return entry?.contentHash;
}
