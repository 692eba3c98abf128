import { setImmediate as yieldTurn } from "node:timers/promises";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { FeedContent, FeedPlan } from "@/lib/cache/plan";
import { DAY } from "@/lib/clock";
import { notFound, parseId } from "@/lib/lifecycle/guards";
import { type JurisdictionFilter, jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { stageFilterOf } from "@/lib/lifecycle/stage-filter";
import { booleanParameter, timestampParameter } from "@/lib/mds/parameters";
import { policiesEnvelope } from "@/lib/mds/policy/envelope";
import { dateRange, type Listing, lastEnd, leavesListAt } from "@/lib/mds/policy/periods";
import { CURRENT_VERSION, isBefore, RELEASES, type Version } from "@/lib/mds/versions";
import { currentPolicyCatalog, isAuthor, isVisibleTo, type PublishedPolicy, wireOf } from "@/lib/policies/catalog";
import { badField, Refusal } from "@/lib/refusal";
import { currentSettings } from "@/lib/settings/read";
import { lastUpdatedOf, settingTimes } from "./change-times";
import { filterKey, holdsPolicy } from "./jurisdiction-filter";
import type { Feed, FeedContext } from "./types";

const CHARACTERS_PER_TURN = 1 << 20;
/** About a megabyte of ids. */
const BULKY_ZONE_MENTIONS = 25_000;

/** What planning a request needs, so that it never walks the whole catalog. */
interface Index {
  starts: number[];
  ends: number[];
  privateOnes: PublishedPolicy[];
  /** How many zone ids all policies hold together, which is most of their size. */
  zoneMentions: number;
}

function currentIndex(app: App): Promise<Index> {
  return app.cache.remember("policy index", ["policies"], async () => {
    const policies = [...(await currentPolicyCatalog(app)).values()];
    const value = {
      starts: policies.map(({ period }) => period.start),
      ends: policies
        .map(({ period }) => period.listedUntil)
        .filter(Number.isFinite)
        .sort((a, b) => a - b),
      privateOnes: policies.filter(({ record }) => record.private),
      zoneMentions: policies.flatMap(({ rules }) => rules).reduce((sum, rule) => sum + rule.geographies.length, 0),
    };
    return { value };
  });
}

interface DatedListing extends Listing {
  /** When a range that starts now was emptied by its end passing. */
  lapsedAt?: number;
}

/** Dates are moved back to the nearest that a policy has. That selects the same ones, and leaves few distinct keys. */
async function listingOf({ app, query, version }: FeedContext): Promise<DatedListing> {
  const start = timestampParameter(query, "start_date");
  const end = timestampParameter(query, "end_date");
  if (start !== undefined && end !== undefined && end < start)
    throw badField("end_date", "must not be before start_date");
  const { from, startsBy } = dateRange(start, end, app.now());
  const { starts, ends } = (start ?? end) === undefined ? { starts: [], ends: [] } : await currentIndex(app);
  const snap = (dates: number[], limit: number): number => dates.findLast((date) => date <= limit) ?? 0;
  const activeOnly = booleanParameter(query, "active_only");
  const hideReplaced = isBefore(version, "2.0");
  const followsSetting = start === undefined && !activeOnly && !hideReplaced;
  return {
    from: from && snap(ends, from),
    startsBy: startsBy >= (starts.at(-1) ?? 0) ? Infinity : snap(starts, startsBy),
    activeOnly,
    hideReplaced,
    keepReplacedFor: followsSetting ? ((await currentSettings(app)).replacedPolicyDays ?? Infinity) * DAY : undefined,
    lapsedAt: startsBy === -Infinity ? end : undefined,
  };
}

interface Form {
  version: Version;
  timeOnly: boolean;
  isFile: boolean;
}

export function policiesContent(
  { version, timeOnly, isFile }: Form,
  lastUpdated: number,
  listed: PublishedPolicy[],
): Pick<FeedContent, "texts" | "headers" | "holds"> {
  const end_date = lastEnd(listed);
  if (timeOnly) return { texts: [JSON.stringify({ version: RELEASES[version], last_updated: lastUpdated, end_date })] };
  const extra = isFile && !isBefore(version, "2.0") ? { end_date } : {};
  const { body, headers, ids } = policiesEnvelope(version, lastUpdated, listed.map(wireOf), extra);
  return { texts: textInPieces(body), headers, holds: { kind: "policy", ids } };
}

/** An envelope's JSON, a policy at a time. A list of all history is tens of megabytes, and other requests are waiting. */
async function* textInPieces(envelope: object): AsyncGenerator<string> {
  let policies: unknown[] = [];
  const empty = JSON.stringify(envelope, (key, value) => {
    if (key !== "policies") return value;
    policies = value;
    return [];
  });
  const closing = empty.lastIndexOf("]");
  yield empty.slice(0, closing);
  let sinceTurn = 0;
  for (const [index, policy] of policies.entries()) {
    const text = JSON.stringify(policy);
    yield index > 0 ? `,${text}` : text;
    sinceTurn += text.length;
    if (sinceTurn < CHARACTERS_PER_TURN) continue;
    sinceTurn = 0;
    await yieldTurn();
  }
  yield empty.slice(closing);
}

async function buildList(
  { app, head }: FeedContext,
  reader: Actor | null,
  form: Form,
  listing: DatedListing,
  filter: JurisdictionFilter | undefined,
  now: number,
): Promise<FeedContent> {
  const { createdAt } = head;
  const policyCatalog = await currentPolicyCatalog(app);
  const writeTimes = [createdAt];
  const departures = [listing.lapsedAt ?? 0];
  const listed: PublishedPolicy[] = [];
  let expiresAt = Infinity;
  for (const policy of policyCatalog.values()) {
    if (!isVisibleTo(reader, policy) || !holdsPolicy(filter, policy, policyCatalog)) continue;
    writeTimes.push(policy.record.writtenAt);
    const departure = leavesListAt(policy.period, listing);
    if (departure <= now) departures.push(departure);
    else {
      listed.push(policy);
      expiresAt = Math.min(expiresAt, departure);
    }
  }
  return {
    ...policiesContent(form, await lastUpdatedOf({ app, head }, writeTimes), listed),
    changeTimes: [
      ...writeTimes,
      ...(listing.keepReplacedFor === undefined ? [] : await settingTimes({ app, head }, "replacedPolicyDays")),
      ...departures.filter((date) => date > createdAt && date <= now),
    ],
    expiresAt,
  };
}

async function planOne({ app, actor }: FeedContext, form: Form, id: string): Promise<FeedPlan> {
  const policy = (await currentPolicyCatalog(app)).get(id);
  if (!policy || !isVisibleTo(actor, policy)) throw notFound("policy", id);
  const { writtenAt } = policy.record;
  return {
    key: `policy ${JSON.stringify(form)} ${id}`,
    // A published policy never changes.
    topics: [],
    minor: true,
    private: policy.record.private,
    build: async () => ({ ...policiesContent(form, writtenAt, [policy]), changeTimes: [writtenAt] }),
  };
}

async function plan(context: FeedContext, isFile: boolean): Promise<FeedPlan> {
  const { app, actor, query, version } = context;
  if (!actor?.providerId && stageFilterOf(query) === "unpublished") {
    throw new Refusal("unauthorized", "Drafts are read at /policies, with the scope policies:read.");
  }
  const form = { version, timeOnly: booleanParameter(query, "last_updated"), isFile };
  const id = context.id ?? query.get("policy_id") ?? query.get("id");
  if (id !== null) return planOne(context, form, parseId("policy", id));

  const listing = await listingOf(context);
  const filter = await jurisdictionParameter(app, query);
  // A token that can see nothing private gets the public's bytes.
  const privateOnes = actor ? (await currentIndex(app)).privateOnes : [];
  const reader = privateOnes.some((policy) => isVisibleTo(actor, policy)) ? actor : null;
  const audience = reader ? JSON.stringify([reader.providerId, reader.jurisdictions, reader.serves]) : "public";
  const { from, startsBy, activeOnly, lapsedAt, keepReplacedFor } = listing;
  const isRange = (from ?? lapsedAt) !== undefined || startsBy !== Infinity;
  const start = timestampParameter(query, "start_date");
  // A range from about now selects one of a few lists, and is how some providers poll.
  const reachesBack = start !== undefined && start < app.now() - DAY;
  return {
    key: `policies ${version} ${form.timeOnly} ${isFile} ${from} ${startsBy} ${lapsedAt} ${activeOnly} ${keepReplacedFor} ${audience} ${filterKey(filter)}`,
    topics: keepReplacedFor === undefined ? ["policies"] : ["policies", "settings"],
    minor: form.timeOnly || reader !== null || isRange,
    queue: reachesBack && (await currentIndex(app)).zoneMentions > BULKY_ZONE_MENTIONS ? "history" : undefined,
    private: reader !== null,
    build: (now) => buildList(context, reader, form, listing, filter, now),
  };
}

export const POLICY_FEEDS: Feed[] = [
  {
    path: /^(?:\/policy)?\/policies(?:\/(?!meta$)([^/]+))?$/,
    readsToken: true,
    defaultVersion: (actor) => (isAuthor(actor) ? CURRENT_VERSION : "0.4"),
    plan: (context) => plan(context, false),
  },
  { path: /^\/policies\.json$/, plan: (context) => plan(context, true) },
];
