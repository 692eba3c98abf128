import type { Actor } from "@/lib/access/actor";
import type { Tables } from "@/lib/db/rows";
import { type Catalog, loadCatalog } from "@/lib/geographies/catalog";
import { checkPredecessors } from "@/lib/lifecycle/succession";
import type { Checked } from "@/lib/lifecycle/verdict";
import { fillEnding } from "@/lib/mds/policy/ending";
import { geographiesOf, NOTICE_MS, type Policy, type PolicyDraft, type Rule } from "@/lib/mds/policy/schema";
import { checkRules } from "./check-rules";
import { checkDates, checkHeirs, checkPrivacy, checkTwin, checkZones } from "./check-standing";
import { withStandIns } from "./descent";
import type { Draft } from "./draft";
import type { Overlap } from "./overlaps";
import { loadRegister } from "./register";
import { everywhereFor, zoneFinder } from "./zones";

/** A draft as it would be published at some moment, and what stands in the way. */
export interface Settled extends Checked {
  draft: Draft;
  policy: Policy;
  isPrivate: boolean;
}

export interface Circumstances {
  overlaps: Overlap[];
  /** In a preview, the draft zones that would be published too, each with the zones that it replaces. */
  joining?: ReadonlyMap<string, string[]>;
  catalog?: Catalog;
}

export function earliestStart(policy: Pick<PolicyDraft, "start_date">, now: number): number {
  return Math.max(policy.start_date ?? 0, now + NOTICE_MS);
}

export function fillEverywhere(rules: Rule[], boundaries: string[], overlaps: Overlap[] = []): Rule[] {
  const outermost = boundaries.filter(
    (id) => !overlaps.some(({ smaller, larger, inside }) => inside && smaller === id && boundaries.includes(larger)),
  );
  return rules.map((rule) => (rule.geographies.length ? rule : { ...rule, geographies: outermost }));
}

export async function settle(
  { tx, now }: { tx: Tables; now: number },
  actor: Actor,
  drafts: Draft[],
  { overlaps, joining = new Map(), catalog: known }: Circumstances,
): Promise<Settled[]> {
  const catalog = known ?? (await loadCatalog(tx, now));
  const register = await loadRegister(tx);
  const findZone = await zoneFinder(
    tx,
    actor,
    catalog,
    geographiesOf(drafts.flatMap(({ policy }) => policy.rules)),
    now,
  );
  const succession = await checkPredecessors(tx, actor, "policy", drafts);
  const standing: Policy[] = [...register.values()].filter(({ period }) => period.end > Math.max(now, period.start));
  const settled: Settled[] = [];
  for (const draft of drafts) {
    const { private: asked = false, ...written } = draft.policy;
    const predecessors = (written.prev_policies ?? []).flatMap((id) => register.get(id) ?? []);
    const isEnding = written.rules.length === 0;
    const isPrivate = asked || (isEnding && predecessors.some(({ record }) => record.private));
    const filled = isEnding
      ? fillEnding(written, predecessors)
      : {
          ...written,
          rules: fillEverywhere(written.rules, await everywhereFor(tx, catalog, draft.jurisdictionKey), overlaps),
        };
    const { rules, ...fields } = filled;
    const policy = withStandIns(register, {
      ...fields,
      policy_id: draft.id,
      start_date: earliestStart(written, now),
      published_date: now,
      rules,
    });
    const findings = [
      ...(succession.get(draft.id) ?? []),
      ...checkPrivacy(policy, isPrivate, predecessors),
      ...checkHeirs(draft.id, isPrivate, register),
      ...checkDates(policy, written),
    ];
    if (!isEnding) {
      findings.push(
        ...checkZones(policy, findZone, joining),
        ...checkTwin(policy, policy.start_date !== written.start_date, standing),
        ...checkRules(rules, findZone, overlaps, policy.mode_id),
      );
    }
    standing.push(policy);
    settled.push({ id: draft.id, name: draft.name, findings, draft, policy, isPrivate });
  }
  return settled;
}
