import { type Reach, storeReach } from "@/lib/access/reach";
import type { NoticeRow } from "@/lib/db/rows";
import { startOf } from "@/lib/geographies/zone";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { isEnding } from "@/lib/mds/policy/ending";
import { zonesPhrase } from "@/lib/mds/policy/phrases";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { restates } from "@/lib/mds/policy/sentence";
import type { PublishedPolicy } from "@/lib/policies/catalog";
import { zoneNamer } from "@/lib/policies/zones";
import { ruleConsequence, type Telling } from "@/lib/timeline/consequences";
import type { RuleSpan } from "@/lib/timeline/spans";
import { describeRecord } from "@/lib/timeline/written";
import { takesEffect } from "@/lib/timeline/zone-graph";
import { formatDateTime, formatEnd } from "@/lib/words/dates";
import type { NoticeChange, NoticeContent, RecordKind } from "./content";
import { binds, concerns, type Publication, type RuleChange } from "./publication";

const MOST_CHANGES = 20;
const MOST_RULE_SENTENCES = 12;

export type NoticeWords = Pick<NoticeRow, "jurisdictions" | "kind" | "title" | "emergency" | "content">;

/** A publication as one provider is to be told of it, or undefined where none of it is their business. */
export function describePublication(
  publication: Publication,
  providerId: string,
  timeZone: string,
): NoticeWords | undefined {
  const { at, zones, jurisdictions, zoneCatalog, policyCatalog, firstSequence } = publication;
  const telling: Telling = { now: at, timeZone, zones: zoneCatalog.graph };
  const isTheirs = ({ policy }: RuleSpan): boolean => binds(policy, providerId);
  const rules = publication.rules
    .map(({ published, before, after }) => ({
      published: published.filter((policy) => concerns(policy, providerId, policyCatalog)),
      before: before.filter(isTheirs),
      after: after.filter(isTheirs),
    }))
    .filter(({ published }) => published.length > 0);
  const changes = [
    ...rules.slice(0, MOST_CHANGES).map((rule) => describeRuleChange(rule, publication, telling)),
    ...zones.slice(0, MOST_CHANGES).map((zone) => describeZoneChange(zone, telling)),
    ...jurisdictions.slice(0, MOST_CHANGES).map((revision) => describeRevision(revision, telling)),
  ].slice(0, MOST_CHANGES);
  const [first] = changes;
  if (!first) return undefined;

  const policies = rules.flatMap(({ published }) => published);
  const publishedZoneIds = zones.map(({ zone }) => zone.id);
  const content: NoticeContent = {
    changes,
    moreChanges: rules.length + zones.length + jurisdictions.length - changes.length,
    ids: {
      policy: policies.map(({ policy_id }) => policy_id),
      geography: publishedZoneIds,
      jurisdiction: [...new Set(jurisdictions.map(({ jurisdiction }) => jurisdiction.jurisdiction_id))],
    },
    zoneIds: [...new Set([...publishedZoneIds, ...geographiesOf(policies.flatMap((policy) => policy.rules))])],
    firstSequence,
  };
  const counts: Record<RecordKind, number> = {
    policy: rules.length,
    geography: zones.length,
    jurisdiction: jurisdictions.length,
  };
  const others = counts[first.kind] - 1;
  const owners = reachOf([
    ...policies.map(({ record }) => record.jurisdictionKey),
    ...zones.map(({ zone }) => zone.jurisdictionKey),
    ...jurisdictions.map(({ jurisdiction }) => jurisdiction.agency_key),
  ]);
  return {
    jurisdictions: storeReach(owners),
    kind: first.kind,
    title: first.headline + (others > 0 ? `, and ${others.toLocaleString("en")} more` : ""),
    emergency: policies.some(({ policy_id }) => publication.emergencyIds.has(policy_id)),
    content: JSON.stringify(content),
  };
}

/** The reach that covers all of these owners. */
function reachOf(keys: (string | null)[]): Reach {
  return keys.includes(null) ? null : [...new Set(keys as string[])].sort();
}

/** In the sentences that staff were shown before they published it. */
function describeRuleChange(
  { published, before, after }: RuleChange,
  { zoneCatalog }: Publication,
  telling: Telling,
): NoticeChange {
  const ids = new Set(published.map(({ policy_id }) => policy_id));
  const started = after.map(({ policy }) => policy).filter(({ policy_id }) => ids.has(policy_id));
  const first = published[0] as PublishedPolicy;
  const subject = started[0] ?? after[0]?.policy ?? before[0]?.policy ?? first;
  const zoneName = zoneNamer((id) => zoneCatalog.get(id));
  const told = (started.length > 0 ? started : [subject]).filter((policy) => !isEnding(policy));
  const rules = [...new Set(told.flatMap((policy) => describeRecord(policy, zoneName)))];
  const dates = ruleConsequence(subject.policy_id, before, after, telling).sentences;
  const isRepeated = subject.name.includes(subject.description) || restates(subject.description, rules);
  const hidden = rules.length - MOST_RULE_SENTENCES;
  return {
    kind: "policy",
    headline: `${ruleVerb({ published, before, after }, started.length > 0)}: ${subject.name}`,
    sentences: [
      ...(dates.length > 0
        ? dates
        : [`“${first.name}” is dated ${formatDateTime(first.start_date, telling.timeZone)}.`]),
      ...rules.slice(0, MOST_RULE_SENTENCES),
      ...(hidden > 0 ? [`And ${hidden} more.`] : []),
      ...groundChanges(before, started[0], zoneName),
      ...(isRepeated ? [] : [subject.description]),
    ],
    // A private policy has no public page, but its zones do.
    path: subject.record.private ? `/zones/${geographiesOf(subject.rules)[0]}` : `/rules/${subject.policy_id}`,
  };
}

/** The zones that a version gains and loses. One that is only redrawn keeps its name, and is told of by itself. */
function groundChanges(
  before: RuleSpan[],
  next: Pick<PublishedPolicy, "rules" | "start_date"> | undefined,
  zoneName: (id: string) => string,
): string[] {
  const previous = next && (before.findLast(({ start }) => start <= next.start_date) ?? before[0])?.policy;
  if (!previous) return [];
  const [had, has] = [previous, next].map(({ rules }) => new Set(geographiesOf(rules).map(zoneName))) as [
    Set<string>,
    Set<string>,
  ];
  const sentence = (opening: string, names: Set<string>, others: Set<string>): string[] => {
    const differing = [...names].filter((name) => !others.has(name));
    return differing.length > 0 ? [`${opening} ${zonesPhrase(differing)}.`] : [];
  };
  return [...sentence("It now also names", has, had), ...sentence("It no longer names", had, has)];
}

function ruleVerb({ published, before, after }: RuleChange, startsSomething: boolean): string {
  if (published.every(({ record }) => record.adopted)) return "Rule carried over";
  if (before.length === 0 && startsSomething) return "New rule";
  if (before.length > 0 && after.length === 0) return "Rule cancelled";
  const lastEnd = (spans: RuleSpan[]): number => Math.max(...spans.map(({ end }) => end));
  return !startsSomething && lastEnd(after) <= lastEnd(before) ? "Rule ends" : "Rule changed";
}

function describeZoneChange({ zone, isNew }: Publication["zones"][number], { timeZone }: Telling): NoticeChange {
  const change = (verb: string, sentence: string): NoticeChange => ({
    kind: "geography",
    headline: `${verb}: ${zone.name}`,
    sentences: [sentence],
    path: `/zones/${zone.id}`,
  });
  const [start, end] = [startOf(zone) ?? 0, zone.retireDate ?? Infinity];
  if (!takesEffect({ start, end })) {
    return change("Zone cancelled", `It no longer takes effect on ${formatDateTime(start, timeZone)}.`);
  }
  if (!isNew) return change("Zone retired", `It is in force until ${formatEnd(end, timeZone)}.`);
  const until = Number.isFinite(end) ? ` until ${formatEnd(end, timeZone)}` : "";
  const period = `in force from ${formatDateTime(start, timeZone)}${until}.`;
  if (zone.adopted) return change("Zone carried over", `It keeps its id, and is ${period}`);
  if (zone.copyOf) return change("Zone's dates changed", `Its shape is repeated under a new id, ${period}`);
  if (zone.prevIds.length > 0) return change("Zone changed", `Its new version is ${period}`);
  return change("New zone", `It is ${period}`);
}

const REVISION_VERBS: Record<string, string> = { create: "New jurisdiction", delete: "Jurisdiction removed" };

function describeRevision(
  { jurisdiction, action }: Publication["jurisdictions"][number],
  { timeZone }: Telling,
): NoticeChange {
  return {
    kind: "jurisdiction",
    headline: `${REVISION_VERBS[action] ?? "Jurisdiction changed"}: ${jurisdictionName(jurisdiction)}`,
    sentences: [`From ${formatDateTime(jurisdiction.timestamp, timeZone)}.`],
    path: action === "delete" ? "/" : `/?${new URLSearchParams({ jurisdiction: jurisdiction.agency_key })}`,
  };
}
