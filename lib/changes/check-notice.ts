import type { Finding } from "@/lib/geometry/types";
import { isEnding } from "@/lib/mds/policy/ending";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { warning } from "@/lib/policies/findings";
import type { Caution } from "@/lib/timeline/cautions";
import type { Bar } from "@/lib/timeline/consequences";
import { shortNotice } from "@/lib/timeline/notice-period";
import type { Plan, Wish } from "@/lib/timeline/wishes";
import type { Snapshot } from "./snapshot";

/**
 * A warning, by draft id, for each policy that starts sooner than the agency promises, and for each zone whose new
 * version takes rules in force along that soon. Ending a rule asks nothing of providers, and an emergency is excused.
 */
export function checkNotice(
  { record, now }: Snapshot,
  { publications }: Plan,
  policies: { id: string; isEmergency: boolean }[],
): Map<string, Finding> {
  const findings = new Map<string, Finding>();
  const newZones = new Set(publications.draftZones.map(({ id }) => id));
  for (const policy of publications.policies) {
    const message = shortNotice(record, policy.start_date, now);
    const draft = policies.find(({ id }) => id === policy.policy_id);
    if (!message || isEnding(policy) || draft?.isEmergency) continue;
    if (draft) findings.set(draft.id, warning("short-notice", "start_date", message));
    for (const id of draft ? [] : geographiesOf(policy.rules)) {
      if (newZones.has(id)) findings.set(id, warning("short-notice", "effective_date", message));
    }
  }
  return findings;
}

/** The same for what has no draft: a rule that is brought forward, a set that gains or loses zones, other named dates, another time zone. */
export function noticeCautions({ record, now }: Snapshot, plan: Plan, wishes: Wish[]): Caution[] {
  const { policies, timeZones } = plan.publications;
  const [firstRule] = policies.filter((one) => !isEnding(one)).sort((one, other) => one.start_date - other.start_date);
  const bringsForward = isBroughtForward(plan);
  const startOf = (wish: Wish): number | undefined => {
    if (wish.kind === "set" || wish.kind === "dates") return firstRule?.start_date;
    if (wish.kind === "time-zone") return timeZones.at(-1)?.at;
    return wish.action === "reschedule" && bringsForward ? wish.start : undefined;
  };
  const start = wishes.reduce((first, wish) => Math.min(first, startOf(wish) ?? Infinity), Infinity);
  const message = Number.isFinite(start) && shortNotice(record, start, now);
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
