import type { Finding } from "@/lib/geometry/types";
import { isEnding } from "@/lib/mds/policy/ending";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { emergenciesAmong } from "@/lib/policies/emergency";
import { warning } from "@/lib/policies/findings";
import type { Caution } from "@/lib/timeline/cautions";
import type { Bar } from "@/lib/timeline/consequences";
import { shortNotice } from "@/lib/timeline/notice-period";
import type { ChangeWish, Plan } from "@/lib/timeline/wishes";
import type { Snapshot } from "./planning";

/**
 * A warning, by draft id, for each policy that starts sooner than the agency promises, and for each zone whose new
 * version takes rules in force along that soon. Ending a rule asks nothing of providers, and needs no notice.
 */
export async function checkNotice(
  { tx, record, now }: Snapshot,
  { publications }: Plan,
  policyIds: string[],
): Promise<Map<string, Finding[]>> {
  const findings = new Map<string, Finding[]>();
  if (!record.noticePeriod) return findings;
  const emergencies = await emergenciesAmong(tx, policyIds);
  const newZones = new Set(publications.draftZones.map(({ id }) => id));
  for (const policy of publications.policies) {
    const message = shortNotice(record, policy.start_date, now);
    if (!message || isEnding(policy) || emergencies.has(policy.policy_id)) continue;
    if (policyIds.includes(policy.policy_id)) {
      findings.set(policy.policy_id, [warning("short-notice", "start_date", message)]);
      continue;
    }
    for (const id of geographiesOf(policy.rules)) {
      if (newZones.has(id)) findings.set(id, [warning("short-notice", "effective_date", message)]);
    }
  }
  return findings;
}

/** The same for a change that has no draft: a rule that is brought forward, or one whose set gains or loses zones. */
export function noticeCautions({ record, now }: Snapshot, plan: Plan, wish: ChangeWish): Caution[] {
  const rules = plan.publications.policies.filter((policy) => !isEnding(policy));
  const start =
    wish.kind === "set" ? rules[0]?.start_date : wish.action === "reschedule" && isBroughtForward(plan) && wish.start;
  const message = start && shortNotice(record, start, now);
  return message ? [{ code: "short-notice", message }] : [];
}

/** Whether some version of a rule is to start sooner than providers were told. */
function isBroughtForward({ consequences }: Plan): boolean {
  const startOf = (bars: Bar[], version: number): number => bars.find((bar) => bar.version === version)?.start ?? 0;
  return consequences.some(
    ({ kind, before, after }) =>
      kind === "policy" && after.some(({ version, start }) => start < startOf(before, version)),
  );
}
