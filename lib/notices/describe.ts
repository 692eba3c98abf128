import { type Provider, serves } from "@/lib/access/permits/provider";
import { reachOver, storeReach } from "@/lib/access/reach";
import type { NoticeRow } from "@/lib/db/rows";
import type { ZoneCatalog } from "@/lib/geographies/catalog";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { isEnding } from "@/lib/mds/policy/ending";
import { zonesPhrase } from "@/lib/mds/policy/phrases";
import { geographiesOf, geographiesOfPolicies } from "@/lib/mds/policy/schema";
import { restates } from "@/lib/mds/policy/sentence";
import type { PublishedPolicy } from "@/lib/policies/catalog";
import { zoneNamer } from "@/lib/policies/zones";
import { ruleConsequence, type Telling } from "@/lib/timeline/consequences";
import { type EndChange, endChangeOf } from "@/lib/timeline/end-change";
import { groupBySeries, schedulesOf } from "@/lib/timeline/schedules";
import { soonestStart } from "@/lib/timeline/soonest";
import { type RuleSpan, ruleSpans } from "@/lib/timeline/spans";
import { describeRecord } from "@/lib/timeline/written";
import { formatDateTime, formatTimeZoneChange } from "@/lib/words/dates";
import { andMore, byName } from "@/lib/words/text";
import {
  type TimeZoneRevision,
  type TimeZones,
  timeZoneAt,
  timeZoneChanges,
  timeZonesUpTo,
} from "@/lib/words/time-zones";
import type { NoticeChange, NoticeContent } from "./content";
import { decisionOf, decisionTitle } from "./decision";
import { type AlikeZones, describeZoneChange, gatherAlike } from "./describe-zones";
import { binds, concerns, type Publication, type RuleChange } from "./publication";

const MOST_CHANGES = 20;
const MOST_RULE_SENTENCES = 12;

export type NoticeWords = Pick<NoticeRow, "jurisdictions" | "kind" | "title" | "emergency" | "content">;

/** A publication as one provider is to be told of it, or undefined where none of it is their business. */
export function describePublication(
  publication: Publication,
  provider: Provider,
  timeZones: TimeZones,
): NoticeWords | undefined {
  const { at, proposal, zoneCatalog, policyCatalog, firstSequence, lastSequence } = publication;
  const zones = publication.zones.filter(({ zone }) => serves(provider, zone.jurisdictionKey));
  const zonesByName = zones.toSorted((one, other) => byName(one.zone, other.zone));
  const jurisdictions = publication.jurisdictions.filter(({ jurisdiction }) =>
    serves(provider, jurisdiction.agency_key),
  );
  const timeZone = timeZonesUpTo(timeZones, lastSequence);
  const telling: Telling = { now: at, timeZone, zones: zoneCatalog.graph };
  const isTheirs = ({ policy }: RuleSpan): boolean => binds(policy as PublishedPolicy, provider);
  const rules = publication.rules
    .map(({ published, before, after, keepsOtherDates }) => ({
      keepsOtherDates,
      published: published.filter((policy) => concerns(policy, provider, policyCatalog)),
      before: before.filter(isTheirs),
      after: after.filter(isTheirs),
    }))
    .filter(({ published }) => published.length > 0);
  const clockChanges = publication.changesTimeZone
    ? [describeTimeZoneChange(timeZonesUpTo(timeZones, firstSequence - 1), timeZone, at)]
    : [];
  // The time zone is in no feed, so a notice never leaves it out.
  const opening = [
    ...clockChanges,
    ...rules.slice(0, MOST_CHANGES - clockChanges.length).map((rule) => describeRuleChange(rule, zoneCatalog, telling)),
  ];
  const total = clockChanges.length + rules.length + zones.length + jurisdictions.length;
  const tell = (zoneGroups: AlikeZones[]): Pick<NoticeContent, "changes" | "moreChanges"> => {
    const groups = zoneGroups.slice(0, MOST_CHANGES - opening.length);
    const revisions = jurisdictions.slice(0, MOST_CHANGES - opening.length - groups.length);
    return {
      changes: [
        ...opening,
        ...groups.map((group) => describeZoneChange(group, telling)),
        ...revisions.map((revision) => describeRevision(revision, telling)),
      ],
      moreChanges: total - opening.length - groups.flat().length - revisions.length,
    };
  };
  const { changes, moreChanges } = tell(zonesByName.map((zone) => [zone]));
  const gathered = gatherAlike(zonesByName);
  const [first] = changes;
  if (!first) return undefined;

  const policies = rules.flatMap(({ published }) => published);
  const publishedZoneIds = zones.map(({ zone }) => zone.id);
  const content: NoticeContent = {
    decision: decisionOf(publication, policies.length > 0),
    changes,
    moreChanges,
    inBrief: gathered.length < zones.length ? tell(gathered) : undefined,
    ids: {
      policy: policies.map(({ policy_id }) => policy_id),
      geography: publishedZoneIds,
      jurisdiction: [...new Set(jurisdictions.map(({ jurisdiction }) => jurisdiction.jurisdiction_id))],
    },
    zoneIds: [...new Set([...publishedZoneIds, ...geographiesOfPolicies(policies)])],
    firstSequence,
  };
  const counts: Record<NoticeChange["kind"], number> = {
    "time-zone": clockChanges.length,
    policy: rules.length,
    geography: zones.length,
    jurisdiction: jurisdictions.length,
  };
  const others = counts[first.kind] - 1;
  const headline = andMore(first.headline, others);
  const firstInFeed = changes.find(({ kind }) => kind !== "time-zone") ?? first;
  const owners = reachOver([
    ...clockChanges.map(() => null),
    ...policies.map(({ record }) => record.jurisdictionKey),
    ...zones.map(({ zone }) => zone.jurisdictionKey),
    ...jurisdictions.map(({ jurisdiction }) => jurisdiction.agency_key),
  ]);
  return {
    jurisdictions: storeReach(owners),
    kind: firstInFeed.kind,
    title: proposal.named ? decisionTitle(proposal, timeZone) : headline,
    emergency: proposal.emergency,
    content: JSON.stringify(content),
  };
}

/** The rules that these policies belong to, by name, as they stand for someone who has not heard of them. */
export function describeStandingRules(
  policies: PublishedPolicy[],
  { policyCatalog, zoneCatalog }: Pick<Publication, "policyCatalog" | "zoneCatalog">,
  timeZone: TimeZones,
  now: number,
): NoticeChange[] {
  const told = new Set(policies.map(({ policy_id }) => policy_id));
  const telling: Telling = { now, timeZone, zones: zoneCatalog.graph };
  const { all } = schedulesOf(policyCatalog);
  return groupBySeries(all, all)
    .flatMap((group) => {
      const after = ruleSpans(group, zoneCatalog.graph, now).filter(({ policy }) => told.has(policy.policy_id));
      const published = after.map(({ policy }) => policy as PublishedPolicy);
      const [first] = published;
      if (!first) return [];
      return { ...describeRuleChange({ published, before: [], after }, zoneCatalog, telling), headline: first.name };
    })
    .sort((one, other) => one.headline.localeCompare(other.headline, "en"));
}

/** In the sentences that staff were shown before they published it. */
function describeRuleChange(change: RuleChange, zoneCatalog: ZoneCatalog, telling: Telling): NoticeChange {
  const { published, before, after } = change;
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
    headline: `${ruleVerb(change, started.length > 0, telling.now)}: ${subject.name}`,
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
  const had = new Set(geographiesOf(previous.rules).map(zoneName));
  const has = new Set(geographiesOf(next.rules).map(zoneName));
  const sentence = (opening: string, names: Set<string>, others: Set<string>): string[] => {
    const differing = [...names].filter((name) => !others.has(name));
    return differing.length > 0
      ? [`${opening} ${zonesPhrase(differing.sort((one, other) => byName({ name: one }, { name: other })))}.`]
      : [];
  };
  return [...sentence("It now also names", has, had), ...sentence("It no longer names", had, has)];
}

const END_VERBS: Record<EndChange, string> = {
  ended: "Rule ends",
  shortened: "Rule shortened",
  prolonged: "Rule prolonged",
  openEnded: "Rule made open-ended",
};

function ruleVerb(change: RuleChange, startsSomething: boolean, now: number): string {
  const { published, before, after, keepsOtherDates } = change;
  if (published.every(({ record }) => record.adopted)) return "Rule carried over";
  if (keepsOtherDates && !startsSomething) return "Rule's dates changed";
  if (before.length === 0 && startsSomething) return "New rule";
  if (before.length > 0 && after.length === 0) return "Rule cancelled";
  const lastEnd = (spans: RuleSpan[]): number => Math.max(...spans.map(({ end }) => end));
  const startsOf = (spans: RuleSpan[]): string => spans.map(({ key, start }) => `${key} ${start}`).join();
  const moved = startsOf(before) === startsOf(after) && endChangeOf(lastEnd(before), lastEnd(after), soonestStart(now));
  if (moved) return END_VERBS[moved];
  return !startsSomething && lastEnd(after) <= lastEnd(before) ? "Rule ends" : "Rule changed";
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

/** Compares the plans for the agency's clock, because moving or cancelling a planned change takes more than one revision. */
function describeTimeZoneChange(before: TimeZones, after: TimeZones, now: number): NoticeChange {
  const comingIn = (timeZones: TimeZones): TimeZoneRevision[] =>
    timeZoneChanges(timeZones).filter(({ at }) => at >= now);
  const isAmong = (change: TimeZoneRevision, others: TimeZoneRevision[]): boolean =>
    others.some(({ at, timeZone }) => at === change.at && timeZone === change.timeZone);
  const added = comingIn(after).filter((change) => !isAmong(change, comingIn(before)));
  const dropped = comingIn(before).filter((change) => !isAmong(change, comingIn(after)));
  const [first] = added;
  return {
    kind: "time-zone",
    headline: first ? `Time zone changes: ${first.timeZone}` : `Time zone stays: ${timeZoneAt(after, now)}`,
    sentences: [
      ...added.map(
        ({ at, timeZone }) =>
          `From ${formatTimeZoneChange(at, after)}, the days and hours of every rule are in ${timeZone}, and no longer in ${timeZoneAt(after, at - 1)}.`,
      ),
      ...dropped.map(
        ({ at, timeZone }) => `The change to ${timeZone} on ${formatTimeZoneChange(at, before)} is called off.`,
      ),
    ],
    path: "/developers",
  };
}
