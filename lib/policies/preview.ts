import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { currentCatalog } from "@/lib/geographies/current-catalog";
import { type PublicationPreview, previewPublication } from "@/lib/geographies/preview";
import type { Finding } from "@/lib/geometry/types";
import { idsSchema, refsOf } from "@/lib/lifecycle/guards";
import { needingSecondPerson } from "@/lib/lifecycle/second-person";
import { isEnding } from "@/lib/mds/policy/ending";
import { type Omission, omissionsOf } from "@/lib/mds/policy/older";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { withPeriods } from "@/lib/mds/policy/timeline";
import { parseOrRefuse } from "@/lib/refusal";
import { loadDrafts } from "./draft";
import { surveyZones } from "./publication";
import { currentRegister } from "./register";
import { settle } from "./settle";
import { zoneFinder, zoneNamer } from "./zones";

interface PreviewedPolicy {
  id: string;
  revision: number;
  policy: Policy;
  isPrivate: boolean;
  /** Empty for a policy that only ends others. */
  sentences: string[];
  /** The start is later than the one asked for. */
  startMoved: boolean;
  findings: Finding[];
  omissions: Omission[];
  needsSecondPerson: boolean;
}

export interface PolicyPreview {
  drafts: PreviewedPolicy[];
  /** The policies that will stop sooner than they would have. */
  stopped: { id: string; name: string; rules: Rule[]; sentences: string[]; at: number; neverStarts: boolean }[];
  /** The draft zones that go out with them. */
  zones: PublicationPreview;
}

/** What publishing these policies now, together with their draft zones, would do. */
export async function previewPolicies(app: App, actor: Actor, input: unknown): Promise<PolicyPreview> {
  permit(actor, "policies:read");
  const { ids } = parseOrRefuse(z.object({ ids: idsSchema }), input);
  const drafts = await loadDrafts(app.db.read, actor, refsOf(ids));
  const { overlaps, draftZoneIds } = await surveyZones(app, actor, drafts);
  const zones = draftZoneIds.length
    ? await previewPublication(app, actor, { ids: draftZoneIds })
    : { drafts: [], predecessors: [], dependents: [] };
  const [tx, now, catalog, register] = [app.db.read, app.now(), await currentCatalog(app), await currentRegister(app)];
  const joining = new Map(zones.drafts.map((zone) => [zone.id, zone.prevIds]));
  const settled = await settle({ tx, now }, actor, drafts, { overlaps, joining, catalog });
  const own = await needingSecondPerson(tx, actor, drafts);
  const zoneName = zoneNamer(await zoneFinder(tx, actor, catalog, draftZoneIds, now));
  const describe = ({ rules, currency }: Policy): string[] => describeRules(rules, { zoneName, currency });
  const replaced = new Set(settled.flatMap(({ policy }) => policy.prev_policies ?? []));
  return {
    drafts: settled.map(({ id, draft, policy, isPrivate, findings }) => ({
      id,
      revision: draft.revision,
      policy,
      isPrivate,
      sentences: draft.policy.rules.length ? describe(policy) : [],
      startMoved: policy.start_date !== draft.policy.start_date,
      findings,
      omissions: omissionsOf(policy),
      needsSecondPerson: own.some((row) => row.id === id),
    })),
    stopped: withPeriods<Policy>([...register.values(), ...settled.map(({ policy }) => policy)])
      .filter(({ policy_id, period }) => period.end < (register.get(policy_id)?.period.end ?? 0))
      .filter((policy) => !isEnding(policy))
      .map((policy) => ({
        id: policy.policy_id,
        name: policy.name,
        rules: policy.rules,
        sentences: describe(policy),
        at: policy.period.end,
        neverStarts: policy.period.end <= policy.period.start,
      })),
    zones: { ...zones, dependents: zones.dependents.filter(({ id }) => !replaced.has(id)) },
  };
}
