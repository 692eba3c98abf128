// The tables as they were at migration 0010, which is why they have row types of their own.

import { groupBy } from "@/lib/group-by";
import { quote, type Session } from "../session";

export interface OldRecord {
  id: string;
  stage: string;
  name: string;
  jurisdictionKey: string | null;
  reviewNote: string | null;
  createdAt: number;
  updatedAt: number;
  ledgerSequence: number | null;
}

export interface OldZone extends OldRecord {
  prevIds: string;
  shapeHash: string;
  type: string | null;
  description: string | null;
  effectiveDate: number | null;
  retireDate: number | null;
}

export interface OldPolicy extends OldRecord {
  revision: number;
  /** SQLite gives 0 and 1. */
  adopted: boolean | number;
  body: string;
  timeline: string | null;
}

interface OldRevision {
  ledgerSequence: number;
  jurisdictionId: string;
  agencyKey: string;
  timestamp: number;
}

export interface OldEntry {
  sequence: number;
  at: number;
  kind: string;
  action: string;
  subjectId: string | null;
}

export interface OldEvent {
  at: number;
  actorId: string;
  actorName: string;
  action: string;
  subjectKind: string;
  subjectId: string;
  subjectName: string;
}

export interface OldRequest {
  id: string;
  stage: string;
  subjectId: string;
  name: string;
  jurisdictionKey: string | null;
  wish: string;
  authorId: string;
  authorName: string;
  reviewNote: string | null;
  reviewComment: string | null;
  createdAt: number;
}

export interface OldTables {
  /** By id. The published ones are in the order of the ledger. */
  zones: Map<string, OldZone>;
  policies: OldPolicy[];
  /** Policies are found by sequence, because a private one's entry has no id. */
  policyAt: Map<number | null, OldPolicy>;
  revisionAt: Map<number, OldRevision>;
  /** The entry with sequence 1 is first. */
  entries: OldEntry[];
  /** By the date of their write. */
  eventsAt: Map<number, OldEvent[]>;
  lastEvent: (action: string, subjectId: string) => OldEvent | undefined;
  requests: OldRequest[];
}

export async function readOldTables(session: Session): Promise<OldTables> {
  const select = async <Row>(table: string, columns: string, order: string): Promise<Row[]> => {
    const listed = (names: string): string => names.split(" ").map(quote).join(", ");
    const rows = await session.query(`SELECT ${listed(columns)} FROM ${quote(table)} ORDER BY ${listed(order)}`);
    const names = columns.split(" ");
    return rows.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])) as Row);
  };
  const record = "id stage name jurisdictionKey reviewNote createdAt updatedAt ledgerSequence";
  const recordOrder = "ledgerSequence createdAt name";
  const zoneColumns = `${record} prevIds shapeHash type description effectiveDate retireDate`;
  const zones = await select<OldZone>("Geography", zoneColumns, recordOrder);
  const policies = await select<OldPolicy>("Policy", `${record} revision adopted body timeline`, recordOrder);
  const revisionColumns = "ledgerSequence jurisdictionId agencyKey timestamp";
  const revisions = await select<OldRevision>("JurisdictionRevision", revisionColumns, "ledgerSequence");
  const eventColumns = "at actorId actorName action subjectKind subjectId subjectName";
  const events = await select<OldEvent>("AuditEvent", eventColumns, "clockResets at position");
  const lastEvents = new Map(events.map((event) => [`${event.action} ${event.subjectId}`, event]));
  const requestColumns =
    "id stage subjectId name jurisdictionKey wish authorId authorName reviewNote reviewComment createdAt";
  return {
    zones: new Map(zones.map((zone) => [zone.id, zone])),
    policies,
    policyAt: new Map(policies.map((policy) => [policy.ledgerSequence, policy])),
    revisionAt: new Map(revisions.map((revision) => [revision.ledgerSequence, revision])),
    entries: await select<OldEntry>("LedgerEntry", "sequence at kind action subjectId", "sequence"),
    eventsAt: groupBy(events, ({ at }) => at),
    lastEvent: (action, subjectId) => lastEvents.get(`${action} ${subjectId}`),
    requests: await select<OldRequest>("ChangeRequest", requestColumns, "createdAt"),
  };
}
