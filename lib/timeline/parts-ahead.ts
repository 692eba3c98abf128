import { addTo } from "@/lib/group-by";
import { isEnding } from "@/lib/mds/policy/ending";
import { remembered } from "@/lib/remembered";
import { type FieldChange, fieldChangesOf, isSameValue } from "./field-changes";
import {
  dateOrNull,
  type EndPart,
  type JurisdictionPart,
  type Part,
  type SetPart,
  type TimeZonePart,
  type VersionPart,
} from "./parts";
import { plannedTimeZones } from "./plan-time-zone";
import { boundaryAt, isSameTime, SAME_TIME_MS, statesOf } from "./revision-changes";
import { revisionsOf } from "./revisions";
import { type Step, schedulesOf, stepOfRecord } from "./schedules";
import { type Member, versionsOfMember, type ZoneSet } from "./sets";
import { plannedEnd } from "./step-changes";
import { recordAt } from "./steps";
import type { PublicRecord } from "./wishes";
import { retirementOf } from "./zone-dates";
import { type DatedZone, isReplaced, takesEffect, versionOf, versionsOf, zonesById } from "./zone-graph";

// Each part of a decision can be moved or cancelled alone, so where it stands now is read from what is published.

/** A version of a zone or of a rule, on its present dates. */
export interface VersionAhead {
  /** Equal for parts of the same version. */
  id: string;
  start: number;
  /** Infinity for none. */
  end: number;
  /** Another version takes over before that end. */
  isReplaced: boolean;
}

/** A part that is still to come. */
export interface PartAhead {
  stored: Part;
  /** The same, or the share of it that has this date. */
  part: Part;
  /** Its present date. */
  at: number;
  version?: VersionAhead;
  /** The planned revision of a jurisdiction or the time zone that holds it, and which of its fields are this part's. */
  revision?: number;
  only?: JurisdictionPart["fields"];
}

type Found = Omit<PartAhead, "stored">;

export function partsAhead(record: PublicRecord, parts: Part[], now: number): PartAhead[] {
  return partsStanding(record, parts, now).filter(({ at }) => at > now);
}

/** The same, and the versions that have started or ended as the decision said. */
export function partsStanding(record: PublicRecord, parts: Part[], now: number): PartAhead[] {
  const find = (part: Part): Found[] => {
    if (part.kind === "set") return findMembers(record, part);
    if (part.kind === "jurisdiction") return findRevision(record, part, now);
    if (part.kind === "time-zone") return findTimeZone(record, part, now);
    return asEndsIfEnding(record, part, now).flatMap((each) => findVersion(record, each, now));
  };
  return parts.flatMap((stored) => find(stored).map((found) => ({ ...found, stored })));
}

/** An ending gets a new record whenever it is moved, so the start of one is read as the end of what it ends. */
function asEndsIfEnding({ policies }: PublicRecord, part: VersionPart, now: number): VersionPart[] {
  const ending = part.kind === "policy" && part.what === "start" ? policies.get(part.id) : undefined;
  if (!ending || !isEnding(ending)) return [part];
  const schedules = schedulesOf(policies);
  const named = (ending.prev_policies ?? []).flatMap((id) => policies.get(id) ?? []);
  const ended = new Set(named.flatMap((policy) => stepOfRecord(schedules, policy, now) ?? []));
  return [...ended]
    .filter(({ source }) => source)
    .map(
      (step): EndPart => ({
        what: "end",
        kind: "policy",
        id: idOfStep(step, now),
        at: part.at,
        was: dateOrNull(step.until),
      }),
    );
}

function findVersion(record: PublicRecord, part: VersionPart, now: number): Found[] {
  const versions = part.kind === "policy" ? ruleVersions(record, part, now) : zoneVersions(record, part);
  return versions.flatMap((version) => {
    const at = presentDate(part, version, now);
    return at === undefined ? [] : [{ part, at, version }];
  });
}

/** Undefined for a part that has been undone alone. */
function presentDate(
  part: VersionPart,
  { start, end, isReplaced: isOvertaken }: VersionAhead,
  now: number,
): number | undefined {
  if (part.what === "start") return start;
  if (isOvertaken) return undefined;
  if (part.what === "go-on") return Number.isFinite(end) ? undefined : part.at;
  if (end === part.was) return part.idle && end > now ? part.at : undefined;
  return Number.isFinite(end) ? end : undefined;
}

function idOfStep(step: Step, now: number): string {
  return recordAt(step, now)?.policy_id ?? step.id;
}

function ruleVersions({ policies }: PublicRecord, part: VersionPart, now: number): VersionAhead[] {
  const schedules = schedulesOf(policies);
  const policy = policies.get(part.id);
  const { steps = [] } = schedules.byRecord.get(part.id) ?? {};
  const named = policy && stepOfRecord(schedules, policy, now);
  // An ending stays when another version comes in before it, and then ends that one.
  const ending = part.what === "end" && steps.find(({ source, at }) => !source && at === part.at);
  const step = ending ? steps[steps.indexOf(ending) - 1] : named;
  if (!step?.source) return [];
  const end = plannedEnd(steps, step);
  const next = steps[steps.indexOf(step) + 1];
  const firstDay = part.what === "start" && part.onFirstDay ? step.records[0]?.period.start : undefined;
  return [
    { id: idOfStep(step, now), start: firstDay ?? step.at, end, isReplaced: next !== undefined && next.at < end },
  ];
}

function zoneVersions({ zones }: PublicRecord, part: VersionPart): VersionAhead[] {
  const named = zones.get(part.id);
  if (!named) return [];
  const toVersion = (zone: DatedZone): VersionAhead[] => {
    const version = versionOf(zones, zone);
    const { first, last } = version;
    // A correction that overtook it takes its place in the decision. A copy there means that it was cancelled.
    const isCorrection = ({ copyOf, start }: DatedZone): boolean => !copyOf && start <= first.start;
    if (!takesEffect(first)) return zonesById(zones, first.successorIds).filter(isCorrection).flatMap(toVersion);
    return [
      { id: first.id, start: first.start, end: retirementOf(zones, version), isReplaced: isReplaced(zones, last) },
    ];
  };
  const own = toVersion(named);
  if (part.what !== "end" || !own[0]?.isReplaced) return own;
  // A new version of a retiring zone takes its retirement over.
  const heirs = versionsOf(zones, part.id).filter(({ zone, end }) => end === part.at && !isReplaced(zones, zone));
  return heirs.flatMap(({ zone }) => toVersion(zone));
}

const membersById = remembered((set: ZoneSet) => new Map(set.members.map((member) => [member.zoneId, member])));

function findMembers({ sets, zones }: PublicRecord, part: SetPart): Found[] {
  const set = sets.get(part.id);
  if (!set) return [];
  const members = membersById(set);

  const byDate = new Map<number, string[]>();
  // A member that was split may since have become one for each part.
  const partsOf = (zoneId: string): string[] => versionsOfMember(zones, zoneId).map(({ zone }) => zone.id);
  for (const zoneId of new Set(part.zoneIds.flatMap((id) => (members.has(id) ? id : partsOf(id))))) {
    const member = members.get(zoneId);
    const at = member && dateOfMember(member, part);
    if (at !== undefined) addTo(byDate, at, zoneId);
  }
  return [...byDate].map(([at, zoneIds]) => ({ part: { ...part, zoneIds }, at }));
}

function dateOfMember({ joinsAt, leavesAt, closures }: Member, { what, at }: SetPart): number | undefined {
  if (what === "join") return joinsAt;
  if (what === "leave") return leavesAt;
  const isStanding = closures.some(({ start, end }) => (what === "close" ? start <= at && at < end : end === at));
  return isStanding ? at : undefined;
}

/** A revision is written anew whenever an earlier one changes, so it is known by what it changes. */
function findRevision({ revisions, zones }: PublicRecord, part: JurisdictionPart, now: number): Found[] {
  const isOfPart = ({ at, field, value, followsZone }: FieldChange): boolean => {
    const decided = part.fields[field];
    if (decided === undefined) return false;
    if (field !== "geography_id" || typeof decided !== "string") return isSameValue(value, decided);
    // A boundary is published as the version of its zone that is in force then.
    const isThatZone = value === decided || isSameValue(value, boundaryAt(zones, decided, at + SAME_TIME_MS));
    return isThatZone && (!followsZone || isSameTime(at, part.at));
  };
  const isCorrection = ({ at, field, followsZone }: FieldChange): boolean =>
    part.fields[field] !== undefined && isSameTime(at, part.at) && !followsZone;
  const planned = fieldChangesOf(statesOf(revisionsOf(revisions, part.id), now), zones);
  const changes = planned.filter((change) => isOfPart(change) || isCorrection(change));
  // Once its date has passed, the same change on a later date is taken to be another decision's.
  const change = changes.find(({ at }) => isSameTime(at, part.at)) ?? (part.at > now ? changes[0] : undefined);
  if (!change) return [];
  const together = changes.filter(({ at }) => at === change.at);
  const only = Object.fromEntries(
    together.map((each) => [each.field, isOfPart(each) ? part.fields[each.field] : each.value]),
  );
  // A revision that stands in for another is dated a moment before the time that was meant.
  const at = isSameTime(change.at, part.at) ? part.at : change.at;
  return [{ part: { ...part, fields: { ...part.fields, ...only } }, at, revision: change.sequence, only }];
}

function findTimeZone({ timeZones }: PublicRecord, part: TimeZonePart, now: number): Found[] {
  const planned = plannedTimeZones(timeZones, now).filter(({ timeZone }) => timeZone === part.timeZone);
  const change = planned.find(({ at }) => at === part.at) ?? (part.at > now ? planned[0] : undefined);
  return change ? [{ part, at: change.at, revision: change.sequence }] : [];
}
