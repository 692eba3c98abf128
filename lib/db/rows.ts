// Both engines' clients are generated from the same models, so SQLite's types stand for both.
import type { Prisma } from "./generated/sqlite/client";

export type {
  AuditEvent as AuditEventRow,
  Delivery as DeliveryRow,
  Geography as GeographyRow,
  Head as HeadRow,
  LedgerEntry as LedgerEntryRow,
  Notice as NoticeRow,
  Outbox as OutboxRow,
  Policy as PolicyRow,
  Prisma,
  Proposal as ProposalRow,
  Provider as ProviderRow,
  Source as SourceRow,
  SourceWatch as SourceWatchRow,
  Token as TokenRow,
  User as UserRow,
  Webhook as WebhookRow,
} from "./generated/sqlite/client";

/** `db.read`, or `write.tx` inside a write. */
export type Tables = Prisma.TransactionClient;
