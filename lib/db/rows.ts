// Both engines' clients are generated from the same models, so SQLite's types stand for both.
import type { Prisma } from "./generated/sqlite/client";

export type {
  AuditEvent as AuditEventRow,
  Geography as GeographyRow,
  Head as HeadRow,
  LedgerEntry as LedgerEntryRow,
  Policy as PolicyRow,
  Prisma,
  Token as TokenRow,
  User as UserRow,
} from "./generated/sqlite/client";

/** `db.read`, or `write.tx` inside a write. */
export type Tables = Prisma.TransactionClient;
