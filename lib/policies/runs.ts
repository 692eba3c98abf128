import type { Rule } from "@/lib/mds/policy/schema";
import { closesBaysOf, schedulesOf } from "@/lib/timeline/schedules";
import { writtenOf } from "@/lib/timeline/written";
import type { PolicyCatalog, PublishedPolicy } from "./catalog";

/** Records that say the same and follow each other without a gap. People read them as one rule with one period. */
export interface Run {
  /** The record in force at the time asked about, else the first to come, else the last that was. */
  policy: PublishedPolicy;
  from: number;
  until: number | null;
  /** Of a run that is still to come: how many more times the same will start. */
  laterDates: number;
}

export interface Runs {
  inForce: Run[];
  /** The soonest first. What comes on several dates is listed once. */
  coming: Run[];
  /** The latest first. */
  earlier: Run[];
}

/** `policies` are in order of start, and those that say the same have the same key. */
export function runsAround(policies: PublishedPolicy[], at: number, keyOf: (policy: PublishedPolicy) => string): Runs {
  const runs: Runs = { inForce: [], coming: [], earlier: [] };
  for (const alike of joinRecords(policies, at, keyOf).map((some) => asOneOnDates(some, at))) {
    const [next, ...later] = alike.filter(({ from }) => from > at);
    if (next) runs.coming.push({ ...next, laterDates: later.length });
    for (const run of alike.filter(({ from }) => from <= at)) {
      runs[(run.until ?? Infinity) > at ? "inForce" : "earlier"].push(run);
    }
  }
  runs.coming.sort((one, other) => one.from - other.from);
  runs.earlier.sort((one, other) => other.policy.period.end - one.policy.period.end);
  return runs;
}

/** The runs of a rule on named dates read as one, up to its last day. Between two of them it is coming, and not in force. */
function asOneOnDates(alike: Run[], at: number): Run[] {
  const first = alike[0] as Run;
  const last = alike.at(-1) as Run;
  if (!writtenOf(first.policy)?.dates) return alike;
  const present = alike.find(({ until }) => (until ?? Infinity) > at) ?? last;
  return [{ ...present, from: present.from > at ? present.from : first.from, until: last.until }];
}

function joinRecords(policies: PublishedPolicy[], at: number, keyOf: (policy: PublishedPolicy) => string): Run[][] {
  const byKey = new Map<string, Run[]>();
  for (const policy of policies) {
    const key = keyOf(policy);
    const alike = byKey.get(key) ?? [];
    byKey.set(key, alike);
    const { start, end } = policy.period;
    const last = alike.at(-1);
    const lastEnd = last?.until ?? Infinity;
    if (!last || start > lastEnd) {
      alike.push({ policy, from: start, until: Number.isFinite(end) ? end : null, laterDates: 0 });
    } else if (end > lastEnd) {
      last.until = Number.isFinite(end) ? end : null;
      if (last.policy.period.end <= at) last.policy = policy;
    }
  }
  return [...byKey.values()];
}

function withoutLabels({ rule_id: _id, name: _name, geographies: _zones, ...rule }: Rule): Partial<Rule> {
  return rule;
}

/**
 * The runs at one place, of policies that are cut down to the rules that reach it. A record that was issued for a
 * change somewhere else, such as one more parking bay, then changes nothing here.
 */
export function runsAtPlace(here: PublishedPolicy[], at: number, policyCatalog: PolicyCatalog): Runs {
  const { byRecord } = schedulesOf(policyCatalog);
  return runsAround(here, at, (policy) => {
    const { policy_id, mode_id, provider_ids, currency } = policy;
    const written = writtenOf(policy);
    const rules = written?.dates ? written.rules : policy.rules;
    const schedule = byRecord.get(policy_id);
    const bayRule = closesBaysOf(policy);
    const whose = bayRule ? `closes ${bayRule}` : (schedule?.series ?? schedule?.ruleId ?? policy_id);
    return JSON.stringify([whose, mode_id, provider_ids, currency, written?.dates?.id, rules.map(withoutLabels)]);
  });
}
