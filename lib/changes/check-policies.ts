import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import type { Finding } from "@/lib/geometry/types";
import { checkPredecessors } from "@/lib/lifecycle/succession";
import { geographiesOf, type Policy } from "@/lib/mds/policy/schema";
import { checkPrivacy, checkSuccessorsPrivacy, checkTwin, checkZones } from "@/lib/policies/check-publication";
import { checkRules } from "@/lib/policies/check-rules";
import type { CheckedPolicy, Draft } from "@/lib/policies/draft";
import { findOverlaps, type Overlap } from "@/lib/policies/overlaps";
import { readNamedSets } from "@/lib/policies/sets";
import { everywhereFor, fillEverywhere, zoneFinder } from "@/lib/policies/zones";
import { soonestStart } from "@/lib/timeline/soonest";
import type { Plan, PolicyDraftWish } from "@/lib/timeline/wishes";
import type { NewPolicy } from "@/lib/timeline/write-out";
import type { Snapshot } from "./planning";

export interface Survey {
  overlaps: Overlap[];
  /** The zones that the policies name and that are still drafts. */
  draftZoneIds: string[];
}

const startOf = ({ policy }: Draft, now: number): number => soonestStart(now, policy.start_date);

/** Overlaps are found before the transaction, so that the geometry does not hold the write lock. */
export async function surveyZones(app: App, actor: Actor, drafts: Draft[]): Promise<Survey> {
  const catalog = await currentZoneCatalog(app);
  const written = drafts.flatMap(({ policy }) => policy.rules);
  const { expand } = await readNamedSets(app, written);
  const named = geographiesOf(expand(written));
  const findZone = await zoneFinder(app.db.read, actor, catalog, named, app.now());
  const overlaps = new Map<string, Overlap>();
  for (const draft of drafts) {
    const everywhere = await everywhereFor(app.db.read, catalog, draft.jurisdictionKey, startOf(draft, app.now()));
    const ids = geographiesOf(fillEverywhere(expand(draft.policy.rules), everywhere));
    for (const found of await findOverlaps(app.db.read, findZone, ids))
      overlaps.set(found.smaller + found.larger, found);
  }
  return { overlaps: [...overlaps.values()], draftZoneIds: named.filter((id) => !catalog.has(id) && findZone(id)) };
}

/** A draft as the planner takes it. */
export async function wishOfDraft(
  { tx, now, catalog }: Snapshot,
  draft: Draft,
  overlaps: Overlap[],
): Promise<PolicyDraftWish> {
  const { private: isPrivate = false, start_date, published_date: _date, ...written } = draft.policy;
  const everywhere = await everywhereFor(tx, catalog, draft.jurisdictionKey, startOf(draft, now));
  const record = { private: isPrivate, jurisdictionKey: draft.jurisdictionKey };
  const policy = { ...written, rules: fillEverywhere(written.rules, everywhere, overlaps), record };
  return { policy, start: start_date, dates: draft.dates, instead: draft.instead };
}

/** Each draft as the plan would publish it, with its findings. */
export async function checkPolicies(
  { tx, now, catalog, policyCatalog }: Snapshot,
  actor: Actor,
  drafts: Draft[],
  plan: Plan,
  overlaps: Overlap[],
): Promise<CheckedPolicy[]> {
  const planned = plan.publications.policies;
  const named = geographiesOf([...drafts.map(({ policy }) => policy), ...planned].flatMap(({ rules }) => rules));
  const findZone = await zoneFinder(tx, actor, catalog, named, now);
  const unpublished = await checkPredecessors(tx, actor, "policy", drafts);
  const binding: Policy[] = [...policyCatalog.values()].filter(
    ({ period }) => period.end > Math.max(now, period.start),
  );
  return drafts.map((draft) => {
    const { record, ...policy } = planned.find(({ policy_id }) => policy_id === draft.id) as NewPolicy;
    const predecessors = (draft.policy.prev_policies ?? []).flatMap((id) => policyCatalog.get(id) ?? []);
    const findings: Finding[] = [
      ...(unpublished.get(draft.id) ?? []),
      ...problemsOf(plan, draft.id),
      ...checkPrivacy(policy, record.private, predecessors),
      ...checkSuccessorsPrivacy(draft.id, record.private, policyCatalog),
    ];
    if (draft.policy.rules.length > 0) {
      const isAnotherDate = ({ policy_id, record: { note } }: NewPolicy): boolean =>
        note.series === draft.id && note.step === policy_id;
      const dates = draft.dates ? planned.filter(isAnotherDate) : [policy];
      const ofZones = dates.flatMap((date) => checkZones(date, plan, findZone));
      findings.push(
        ...new Map(ofZones.map((finding) => [finding.message, finding])).values(),
        ...checkTwin(policy, policy.start_date !== draft.policy.start_date, binding),
        ...checkRules(policy.rules, findZone, overlaps, policy.mode_id),
      );
    }
    binding.push(policy);
    return { id: draft.id, name: draft.name, findings, draft, policy, isPrivate: record.private };
  });
}

/** The planner's objections to a draft, as errors. */
export function problemsOf({ problems }: Plan, id: string): Finding[] {
  const own = problems.filter(({ draftId }) => draftId === id);
  return [
    ...new Map(
      own.map(({ code, field, message }) => [message, { code, severity: "error" as const, field, message }]),
    ).values(),
  ];
}
