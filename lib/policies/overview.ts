import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { EFFECTS, type Effect, effectOf, strictestEffect } from "@/lib/mds/policy/effect";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { withinHours } from "@/lib/rules/in-force";
import { zoneEffects } from "@/lib/rules/summary";
import { describeRecord } from "@/lib/timeline/written";
import type { Words } from "@/lib/words/messages";
import type { PublishedPolicy } from "./catalog";
import { publicRules } from "./public-rules";
import { zoneNamer } from "./zones";

/** A policy as a resident reads it. Records that repeat it, on other dates or on redrawn zones, are one with it. */
export interface ListedPolicy extends Pick<Policy, "name" | "mode_id" | "provider_ids"> {
  id: string;
  jurisdictionKey: string | null;
  effect: Effect;
  sentences: string[];
  rules: Pick<Rule, "messages">[];
  from: number;
  until: number | null;
  /** How many more times it will start. */
  laterDates: number;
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

/** Records that follow each other without a gap. */
interface Run {
  policy: PublishedPolicy;
  sentences: string[];
  end: number;
}

/** What puts a published policy's rules into a reader's words. */
async function describer(app: App, words: Words): Promise<(policy: PublishedPolicy) => string[]> {
  const zones = await currentZoneCatalog(app);
  const zoneName = zoneNamer((id) => zones.get(id));
  return (policy) => describeRecord(policy, zoneName, undefined, words);
}

/** The rules of some public policies in a reader's words, by id. */
export async function sentencesOf(app: App, ids: string[], words: Words): Promise<Record<string, string[]>> {
  const describe = await describer(app, words);
  const wanted = (await publicRules(app)).published.filter(({ policy_id }) => ids.includes(policy_id));
  return Object.fromEntries(wanted.map((policy) => [policy.policy_id, describe(policy)]));
}

/** `policies` are in order of start. Each list that comes back holds the runs of policies that say the same. */
function runsOf(policies: PublishedPolicy[], describe: (policy: PublishedPolicy) => string[]): [Run, ...Run[]][] {
  const groups = new Map<string, [Run, ...Run[]]>();
  for (const policy of policies) {
    const { name, mode_id, provider_ids, period, record } = policy;
    const run = { policy, sentences: describe(policy), end: period.end };
    const key = JSON.stringify([name, mode_id, provider_ids, record.jurisdictionKey, run.sentences]);
    const runs = groups.get(key);
    const last = runs?.at(-1);
    if (!runs || !last) groups.set(key, [run]);
    else if (period.start <= last.end) last.end = Math.max(last.end, period.end);
    else runs.push(run);
  }
  return [...groups.values()];
}

function listed({ policy, sentences, end }: Run, laterDates: number): ListedPolicy {
  const { policy_id, name, mode_id, provider_ids, rules, period, record } = policy;
  return {
    id: policy_id,
    name,
    mode_id,
    provider_ids,
    jurisdictionKey: record.jurisdictionKey,
    effect: strictestEffect(rules.map(effectOf)) ?? "allowed",
    sentences,
    rules: rules.flatMap(({ messages }) => (messages ? [{ messages }] : [])),
    from: period.start,
    until: Number.isFinite(end) ? end : null,
    laterDates,
  };
}

/** A ban on riding, or one on parking that will end. A ban around an operating area or some bays closes nothing. */
function isClosure({ policy, end }: Run, clock: number): boolean {
  return [...zoneEffects(withinHours([policy], clock)).values()].some(
    ({ effect, hasExceptions }) =>
      !hasExceptions && (effect === "no-riding" || (effect === "no-parking" && Number.isFinite(end))),
  );
}

export async function readOverview(app: App, at: number, words: Words): Promise<Overview> {
  const { binding } = await publicRules(app);
  const notOver = binding.policies.filter(({ period }) => period.end > at);
  const overview: Overview = { closed: [], inForce: [], coming: [] };
  for (const runs of runsOf(notOver, await describer(app, words))) {
    const [first] = runs;
    const isRunning = first.policy.period.start <= at;
    if (isRunning) overview[isClosure(first, binding.weekTime(at)) ? "closed" : "inForce"].push(listed(first, 0));
    const [next, ...later] = runs.slice(isRunning ? 1 : 0);
    if (next) overview.coming.push(listed(next, later.length));
  }
  overview.closed.sort((one, other) => (one.until ?? Number.MAX_VALUE) - (other.until ?? Number.MAX_VALUE));
  overview.inForce.sort((one, other) => EFFECTS.indexOf(one.effect) - EFFECTS.indexOf(other.effect));
  overview.coming.sort((one, other) => one.from - other.from);
  return overview;
}
