import { LRUCache } from "lru-cache";
import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { type Effect, effectOfPolicy, strictestFirst } from "@/lib/mds/policy/effect";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { translatedName } from "@/lib/mds/policy/translated-name";
import { withinHours } from "@/lib/rules/in-force";
import { zoneEffects } from "@/lib/rules/summary";
import { unbrokenLife } from "@/lib/timeline/rule-life";
import { closesBaysOf, schedulesOf } from "@/lib/timeline/schedules";
import { describeRecord } from "@/lib/timeline/written";
import type { Words } from "@/lib/words/messages";
import { currentPolicyCatalog, type PublishedPolicy } from "./catalog";
import { concernsJurisdiction } from "./in-jurisdiction";
import { publicRules } from "./public-rules";
import { ruleNamer } from "./rule-names";
import { type Run, runsAround } from "./runs";
import { zoneNamer } from "./zones";

/** A policy as a resident reads it. Records that repeat it, on other dates or on redrawn zones, are one with it. */
export interface ListedPolicy extends Pick<Policy, "name" | "mode_id" | "provider_ids">, Omit<Run, "policy"> {
  id: string;
  jurisdictionKey: string | null;
  effect: Effect;
  sentences: string[];
  rules: Pick<Rule, "messages">[];
  /** Of one in force: when it next says something else. Its `until` is the end of the rule, and not of this version. */
  changesAt?: number;
}

/** The public policies at one time. */
export interface Overview {
  /** Those that close some ground at that hour, the soonest to end first. */
  closed: ListedPolicy[];
  /** The others that are in force. */
  inForce: ListedPolicy[];
  /** The soonest first. */
  coming: ListedPolicy[];
}

/** What puts a published policy's rules into a reader's words. */
export async function describer(app: App, words: Words): Promise<(policy: PublishedPolicy) => string[]> {
  const zones = await currentZoneCatalog(app);
  const publishedName = zoneNamer((id) => zones.get(id));
  const zoneName = (id: string): string => translatedName(publishedName(id), words);
  const setName = ({ name }: { name: string }): string => translatedName(name, words);
  // The list of a past date describes all that came after it, and a policy may name thousands of zones.
  const key = `${words.language} ${words.locale}`;
  const kept = await app.cache.remember("sentences", ["geographies", "settings"], async () => ({
    value: new LRUCache<string, WeakMap<PublishedPolicy, string[]>>({ max: 20, memoMethod: () => new WeakMap() }),
  }));
  const known = kept.memo(key);
  return (policy) => {
    if (!known.has(policy)) known.set(policy, describeRecord(policy, zoneName, setName, words));
    return known.get(policy) as string[];
  };
}

/** A ban on riding, or one on parking that will end. A ban around an operating area or some bays closes nothing. */
function isClosure({ policy, until }: Run, clock: number): boolean {
  return [...zoneEffects(withinHours([policy], clock)).values()].some(
    ({ effect, hasExceptions }) =>
      !hasExceptions && (effect === "no-riding" || (effect === "no-parking" && until !== null)),
  );
}

/** With a jurisdiction's key, only what matters there. */
export async function readOverview(app: App, at: number, words: Words, jurisdiction?: string): Promise<Overview> {
  const { binding } = await publicRules(app);
  const policyCatalog = await currentPolicyCatalog(app);
  const { byRecord, noteOf } = schedulesOf(policyCatalog);
  const describe = await describer(app, words);
  const nameOf = await ruleNamer(app, words);
  const isWanted = jurisdiction === undefined ? () => true : await concernsJurisdiction(app, jurisdiction);

  // The map lists a closed bay by itself, with the date on which it opens, however many bans close it.
  const closesBayNow = (policy: PublishedPolicy): boolean => Boolean(closesBaysOf(policy)) && policy.period.start <= at;
  const notOver = binding.policies.filter((one) => one.period.end > at && !closesBayNow(one) && isWanted(one));
  const runs = runsAround(notOver, at, (policy) => {
    // A reissue's name and sentences follow its zones, so it is known by the version that it repeats.
    const version = policyCatalog.get(noteOf(policy).step) ?? policy;
    const { name, mode_id, provider_ids, record } = version;
    return JSON.stringify([name, mode_id, provider_ids, record.jurisdictionKey, describe(version)]);
  });

  const withItsVersions = (run: Run): Run & Pick<ListedPolicy, "changesAt"> => {
    const { policy } = run;
    const schedule = byRecord.get(policy.policy_id);
    const end = Math.max(run.until ?? Infinity, unbrokenLife(schedule?.steps ?? [], policy).end);
    const isLaterRecord = ({ policy_id, period }: PublishedPolicy): boolean =>
      byRecord.get(policy_id) === schedule && at < period.start && period.start < end;
    const changed = notOver.find((other) => isLaterRecord(other) && describe(other).join() !== describe(policy).join());
    return { ...run, until: Number.isFinite(end) ? end : null, changesAt: changed?.period.start };
  };
  const listed = ({ policy, ...dates }: Run): ListedPolicy => ({
    id: policy.policy_id,
    name: nameOf(policy),
    mode_id: policy.mode_id,
    provider_ids: policy.provider_ids,
    jurisdictionKey: policy.record.jurisdictionKey,
    effect: effectOfPolicy(policy),
    sentences: describe(policy),
    rules: policy.rules.flatMap(({ messages }) => (messages ? [{ messages }] : [])),
    ...dates,
  });

  const inForce = runs.inForce.map(withItsVersions);
  const closures = inForce.filter((run) => isClosure(run, binding.weekTime(at)));
  const others = inForce.filter((run) => !closures.includes(run));
  return {
    closed: closures
      .map(listed)
      .sort((one, other) => (one.until ?? Number.MAX_VALUE) - (other.until ?? Number.MAX_VALUE)),
    inForce: strictestFirst(others.map(listed)),
    coming: runs.coming.map(listed),
  };
}
