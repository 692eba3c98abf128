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
import { type Run, runsAround } from "./runs";
import { zoneNamer } from "./zones";

/** A policy as a resident reads it. Records that repeat it, on other dates or on redrawn zones, are one with it. */
export interface ListedPolicy extends Pick<Policy, "name" | "mode_id" | "provider_ids">, Omit<Run, "policy"> {
  id: string;
  jurisdictionKey: string | null;
  effect: Effect;
  sentences: string[];
  rules: Pick<Rule, "messages">[];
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
  const zoneName = zoneNamer((id) => zones.get(id));
  return (policy) => describeRecord(policy, zoneName, undefined, words);
}

/** The rules of some public policies in a reader's words, by id. */
export async function sentencesOf(app: App, ids: string[], words: Words): Promise<Record<string, string[]>> {
  const describe = await describer(app, words);
  const wanted = (await publicRules(app)).published.filter(({ policy_id }) => ids.includes(policy_id));
  return Object.fromEntries(wanted.map((policy) => [policy.policy_id, describe(policy)]));
}

function listed({ policy, ...dates }: Run, sentences: string[]): ListedPolicy {
  const { policy_id, name, mode_id, provider_ids, rules, record } = policy;
  return {
    id: policy_id,
    name,
    mode_id,
    provider_ids,
    jurisdictionKey: record.jurisdictionKey,
    effect: strictestEffect(rules.map(effectOf)) ?? "allowed",
    sentences,
    rules: rules.flatMap(({ messages }) => (messages ? [{ messages }] : [])),
    ...dates,
  };
}

/** A ban on riding, or one on parking that will end. A ban around an operating area or some bays closes nothing. */
function isClosure({ policy, until }: Run, clock: number): boolean {
  return [...zoneEffects(withinHours([policy], clock)).values()].some(
    ({ effect, hasExceptions }) =>
      !hasExceptions && (effect === "no-riding" || (effect === "no-parking" && until !== null)),
  );
}

export async function readOverview(app: App, at: number, words: Words): Promise<Overview> {
  const { binding } = await publicRules(app);
  const notOver = binding.policies.filter(({ period }) => period.end > at);
  const describe = await describer(app, words);
  const sentences = new Map(notOver.map((policy) => [policy, describe(policy)]));
  const runs = runsAround(notOver, at, (policy) => {
    const { name, mode_id, provider_ids, record } = policy;
    return JSON.stringify([name, mode_id, provider_ids, record.jurisdictionKey, sentences.get(policy)]);
  });
  const list = (some: Run[]): ListedPolicy[] => some.map((run) => listed(run, sentences.get(run.policy) ?? []));
  const closures = runs.inForce.filter((run) => isClosure(run, binding.weekTime(at)));
  const others = runs.inForce.filter((run) => !closures.includes(run));
  return {
    closed: list(closures).sort((one, other) => (one.until ?? Number.MAX_VALUE) - (other.until ?? Number.MAX_VALUE)),
    inForce: list(others).sort((one, other) => EFFECTS.indexOf(one.effect) - EFFECTS.indexOf(other.effect)),
    coming: list(runs.coming),
  };
}
