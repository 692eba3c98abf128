import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { withoutAbsent } from "@/lib/mds/absent";
import { type PolicyDraft, policyDraftSchema } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { toMdsText } from "@/lib/mds/values";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { draftsInReach } from "@/lib/policies/draft";
import { parseOrRefuse } from "@/lib/refusal";
import { readSets } from "@/lib/sets/store";
import { readTimeZones } from "@/lib/settings/time-zones";
import type { TimeZone } from "@/lib/words/time-zones";
import type { ImportPlan } from "../plan";
import { Ground } from "./ground";
import { knownRules } from "./known-rules";
import { matchRules } from "./match-rules";
import { policyName } from "./naming";
import { readOrigins } from "./origins";
import { planSets, type RulePlanning } from "./plan-sets";
import type { PreparedRules } from "./prepare";
import type { RulesPlan } from "./store-rules";
import type { WrittenPolicy } from "./write-policies";

/** One of the file's policies on the zones that are here, from the import's date on. None if nothing is left of it. */
function wantedOf(
  written: WrittenPolicy,
  stored: (ids: string[]) => string[],
  { ground, plan }: RulePlanning,
  timeZone: TimeZone,
): PolicyDraft[] {
  const { horizon } = plan.timing;
  const rules = written.rules.flatMap((rule) => {
    const geographies = stored(rule.geographies);
    return geographies.length > 0 || rule.geographies.length === 0 ? { ...rule, geographies } : [];
  });
  const restricts = rules.some(({ maximum }) => maximum !== undefined);
  if (!restricts || (written.end ?? Infinity) <= horizon) return [];

  const start = written.start !== undefined && written.start >= horizon ? written.start : undefined;
  const zoneName = (id: string): string => ground.nameOf(id);
  const name = policyName({ ...written, rules, start }, zoneName, timeZone);
  const description = toMdsText(describeRules(rules, { zoneName }).join(" "));
  const fields = { name, description, start_date: start, end_date: written.end, rules };
  return [parseOrRefuse(policyDraftSchema, withoutAbsent(fields))];
}

/** What becomes of a file's sets and policies, and of its source's, once its zones are planned. */
export async function planRules(
  app: App,
  actor: Actor,
  plan: ImportPlan,
  { incoming, sets: planned, policies }: PreparedRules,
  everywhere: string[],
): Promise<RulesPlan> {
  const { read } = app.db;
  const ground = new Ground(plan, everywhere);
  const planning: RulePlanning = {
    actor,
    plan,
    ground,
    sets: await readSets(read),
    policyCatalog: await currentPolicyCatalog(app),
    origins: await readOrigins(read),
  };
  const storedIds = new Map([...incoming].map(([id, zone]) => [id, ground.idsFor(zone)]));
  const stored = (ids: string[]): string[] => [...new Set(ids.flatMap((id) => storedIds.get(id) ?? []))];
  const placed = planned.map(({ name, zoneIds }) => ({ name, zoneIds: stored(zoneIds) }));
  const sets = planSets(
    placed.filter(({ zoneIds }) => zoneIds.length > 0),
    planning,
  );
  const timeZone = await readTimeZones(read);
  const wanted = policies.flatMap((written) => wantedOf(written, stored, planning, timeZone));
  const known = knownRules(await draftsInReach(read, actor), planning);
  return { planning, sets, known, ...matchRules(wanted, known, sets, planning) };
}
