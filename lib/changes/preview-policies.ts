import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { preparePublication } from "@/lib/geographies/publication";
import type { Finding } from "@/lib/geometry/types";
import { idsSchema, refsOf } from "@/lib/lifecycle/guards";
import { needingSecondPerson } from "@/lib/lifecycle/second-person";
import { isEnding } from "@/lib/mds/policy/ending";
import { type Omission, omissionsOf } from "@/lib/mds/policy/older-versions";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { isVisibleTo, type PublishedPolicy } from "@/lib/policies/catalog";
import { compareVersions, type VersionDifference } from "@/lib/policies/compare-versions";
import { type Draft, loadDrafts } from "@/lib/policies/draft";
import { parseOrRefuse } from "@/lib/refusal";
import { continuationOf } from "@/lib/timeline/rule-outlook";
import { schedulesOf } from "@/lib/timeline/schedules";
import type { NewPolicy } from "@/lib/timeline/write-out";
import { describeRecord } from "@/lib/timeline/written";
import { surveyZones } from "./check-policies";
import { checkDrafts } from "./drafts";
import { type Outcome, outcomeOf } from "./outcome";
import { snapshotForPreview } from "./planning";
import { describeZones, type ZonesPreview } from "./preview-zones";

interface PreviewedPolicy {
  id: string;
  revision: number;
  policy: Policy;
  isPrivate: boolean;
  dates: Draft["dates"];
  /** Empty for a policy that only ends others. */
  sentences: string[];
  /** The start is later than the one asked for. */
  startMoved: boolean;
  findings: Finding[];
  /** From the version that it replaces. */
  difference?: VersionDifference;
  omissions: Omission[];
  needsSecondPerson: boolean;
}

export interface PolicyPreview {
  drafts: PreviewedPolicy[];
  /** The policies that will stop sooner than they would have. */
  stopped: { id: string; name: string; rules: Rule[]; sentences: string[]; at: number; neverStarts: boolean }[];
  /** The draft zones that go out with them. */
  zones: ZonesPreview;
  outcome: Outcome;
}

/** What publishing these policies now, together with their draft zones, would do. */
export async function previewPolicies(app: App, actor: Actor, input: unknown): Promise<PolicyPreview> {
  permit(actor, "policies:read");
  const { ids } = parseOrRefuse(z.object({ ids: idsSchema }), input);
  const drafts = await loadDrafts(app.db.read, actor, refsOf(ids));
  const { overlaps, draftZoneIds } = await surveyZones(app, actor, drafts);
  const zones = await preparePublication(app, actor, refsOf(draftZoneIds));
  const snapshot = await snapshotForPreview(app);
  const checked = await checkDrafts(snapshot, actor, { zones, policies: drafts, overlaps, follow: "within reach" });
  const own = await needingSecondPerson(snapshot.tx, actor, drafts);
  const zoneName = (id: string): string => checked.plan.zones.get(id)?.name ?? "an unknown zone";
  const sentencesOf = (policy: NewPolicy | PublishedPolicy): string[] =>
    describeRecord(policy, zoneName, undefined, snapshot.record.words);
  const planned = new Map(checked.plan.publications.policies.map((policy) => [policy.policy_id, policy]));
  const stopped = checked.policies.flatMap(({ policy: { prev_policies = [], start_date: at } }) =>
    prev_policies
      .flatMap((id) => snapshot.policyCatalog.get(id) ?? [])
      .filter((policy) => !isEnding(policy) && at < policy.period.end)
      .map((policy) => {
        const { policy_id: id, name, rules, period } = policy;
        return { id, name, rules, sentences: sentencesOf(policy), at, neverStarts: at <= period.start };
      }),
  );
  const ground = { zones: checked.plan.zones, findZone: (id: string) => snapshot.catalog.get(id), overlaps };
  const predecessorsOf = ({ policy }: Draft): PublishedPolicy[] =>
    (policy.prev_policies ?? [])
      .flatMap((id) => snapshot.policyCatalog.get(id) ?? [])
      .filter((other) => isVisibleTo(actor, other))
      .map((other) => {
        const continuation = continuationOf(schedulesOf(snapshot.policyCatalog), other);
        return continuation ? { ...other, end_date: continuation.until ?? undefined } : other;
      });
  // Where its zones will change, a draft takes several records. It ends when the last of them does.
  const asOneVersion = (policy: Policy): Policy => {
    const last = checked.plan.publications.policies.findLast(({ record }) => record.note.step === policy.policy_id);
    return { ...policy, end_date: (last ?? policy).end_date };
  };
  return {
    drafts: checked.policies.map(({ id, draft, policy, isPrivate, findings }) => ({
      id,
      revision: draft.revision,
      policy: asOneVersion(policy),
      isPrivate,
      dates: draft.dates,
      sentences: draft.policy.rules.length ? sentencesOf(planned.get(id) as NewPolicy) : [],
      startMoved: policy.start_date !== draft.policy.start_date,
      findings,
      difference: compareVersions(policy, findings, predecessorsOf(draft), ground),
      omissions: omissionsOf(policy),
      needsSecondPerson: own.some((row) => row.id === id),
    })),
    stopped,
    zones: await describeZones(snapshot, actor, zones.drafts, checked),
    outcome: await outcomeOf(snapshot, checked.plan),
  };
}
