import type { Policy } from "@/lib/mds/policy/schema";
import type { Part } from "@/lib/timeline/parts";
import type { StepNote } from "@/lib/timeline/schedules";
import type { OldEntry, OldEvent, OldRecord, OldTables } from "./old-tables";
import { decidedBy, type NewRow, NOBODY, titleOf, unnamedProposal, VERBS } from "./proposal-row";

/** One change of a past write, as its proposal lists it. */
interface PastChange {
  kind: string;
  id: string;
  action: string;
  name: string;
  /** "Retire" and "zone" make "Retire the zone “X”." */
  verb: string;
  at: number;
  part?: Part;
}

const NOUNS: Record<string, string> = { geography: "zone", policy: "rule", set: "set", jurisdiction: "jurisdiction" };
const CHANGES_OF_PLAN = ["cancel", "reschedule", "correct"];

export function pastProposal(old: OldTables, id: string, entries: [OldEntry, ...OldEntry[]]): NewRow {
  const [{ at, sequence: firstSequence }] = entries;
  const publisher = old.eventsAt.get(at)?.at(-1) ?? NOBODY;
  const changes = pastChanges(old, entries);
  const dates = changes.map((change) => Math.max(change.at, at)).sort((one, other) => one - other);
  const keys = new Set(entries.map((entry) => jurisdictionOf(old, entry)));
  const policies = entries.flatMap(({ sequence }) => old.policyAt.get(sequence) ?? []);
  const summary = changes.map(({ kind, id, action, name, verb }) => {
    return { kind, id, action, name, sentence: `${verb} the ${NOUNS[kind]} “${name}”.` };
  });
  const [first] = changes;
  // A new rule's zones are part of it, and not more things.
  const others = changes.filter(({ kind }) => kind === first?.kind).length - 1;
  return {
    ...unnamedProposal(id, "published", publisher, at),
    ...decidedBy(publisher, at),
    title: first ? titleOf(first.verb, first.name, others) : "Publish records again",
    jurisdictions: keys.has(null) ? null : JSON.stringify([...keys].sort()),
    firstSequence,
    lastSequence: entries.at(-1)?.sequence ?? firstSequence,
    emergency: policies.some((policy) => old.lastEvent("declare-emergency", policy.id)),
    takesEffect: dates[0] ?? at,
    lastDate: dates.at(-1) ?? at,
    summary: JSON.stringify(summary),
    parts: JSON.stringify(changes.flatMap(({ part }) => part ?? [])),
  };
}

/** What staff asked for in a write, without the records that only follow from it. Rules come first. */
function pastChanges(old: OldTables, entries: [OldEntry, ...OldEntry[]]): PastChange[] {
  const events = old.eventsAt.get(entries[0].at) ?? [];
  const changesOfPlan = events.filter(({ action }) => CHANGES_OF_PLAN.includes(action));
  if (changesOfPlan.length > 0) return changesOfPlan.map(changeOfEvent);

  const newZoneIds = new Set(entries.filter(({ action }) => action !== "retire").map(({ subjectId }) => subjectId));
  // A new zone's own retirement date is no change of its own.
  const retirements = entries.filter(({ action, subjectId }) => action === "retire" && !newZoneIds.has(subjectId));
  const changes = [
    ...entries.flatMap((entry) => newPolicy(old, entry) ?? []),
    ...entries.flatMap((entry) => newZone(old, entry) ?? []),
    ...retirements.flatMap((entry) => retirement(old, entry) ?? []),
    ...entries.flatMap((entry) => newRevision(old, entry) ?? []),
  ];
  return changes.length > 0 ? changes : events.filter(({ action }) => action === "change-members").map(changeOfEvent);
}

function changeOfEvent({ subjectKind, subjectId, subjectName, action, at }: OldEvent): PastChange {
  return { kind: subjectKind, id: subjectId, action, name: subjectName, verb: VERBS[action] ?? action, at };
}

function newPolicy(old: OldTables, entry: OldEntry): PastChange | undefined {
  const row = old.policyAt.get(entry.sequence);
  if (!row) return undefined;
  const note: Partial<StepNote> & { reissued?: true } = JSON.parse(row.timeline ?? "{}");
  const beginsStep = (note.step ?? row.id) === row.id && !note.plumbing && !note.reissued;
  if (!beginsStep) return undefined;
  const policy: Policy = JSON.parse(row.body);
  const end = note.step ? note.until : policy.end_date;
  return started("policy", row, entry, policy.start_date, Boolean(end));
}

function newZone(old: OldTables, entry: OldEntry): PastChange | undefined {
  const row = old.zones.get(entry.subjectId ?? "");
  if (row?.ledgerSequence !== entry.sequence) return undefined;
  const wasDrafted = row.createdAt !== row.updatedAt || old.lastEvent("create", row.id) !== undefined;
  const wasAskedFor = wasDrafted || entry.action === "adopt";
  // A retirement date that came with the zone has the next entry.
  const next = old.entries[entry.sequence];
  const hasEnd = next?.at === entry.at && next.subjectId === row.id;
  return wasAskedFor ? started("geography", row, entry, row.effectiveDate ?? entry.at, hasEnd) : undefined;
}

/** The date of what was adopted is another system's decision, so it is no part that could be moved. */
function started(
  kind: "geography" | "policy",
  { id, name }: OldRecord,
  { action }: OldEntry,
  at: number,
  hasEnd: boolean,
): PastChange {
  const start: Part = { what: "start", kind, id, at, was: null, ...(!hasEnd && { keepsEnd: true }) };
  const part = action === "adopt" ? undefined : start;
  return { kind, id, action: "publish", name, verb: VERBS[action] ?? action, at, part };
}

function retirement(old: OldTables, entry: OldEntry): PastChange | undefined {
  const row = old.zones.get(entry.subjectId ?? "");
  if (!row?.retireDate) return undefined;
  const { id, name, retireDate: at } = row;
  const part: Part = { what: "end", kind: "geography", id, at, was: null };
  return { kind: "geography", id, action: "retire", name, verb: "Retire", at, part };
}

function newRevision(old: OldTables, { sequence, action }: OldEntry): PastChange | undefined {
  const row = old.revisionAt.get(sequence);
  if (!row) return undefined;
  return {
    kind: "jurisdiction",
    id: row.jurisdictionId,
    action: action === "update" ? "revise" : action,
    name: row.agencyKey,
    verb: VERBS[action] ?? action,
    at: row.timestamp,
  };
}

function jurisdictionOf(old: OldTables, { sequence, subjectId }: OldEntry): string | null {
  const record = old.policyAt.get(sequence) ?? old.zones.get(subjectId ?? "");
  return record ? record.jurisdictionKey : (old.revisionAt.get(sequence)?.agencyKey ?? null);
}
