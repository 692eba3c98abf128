import type { Agency } from "@/components/ui/agency";
import { listed } from "@/lib/mds/policy/phrases";
import type { PolicyDraft } from "@/lib/mds/policy/schema";
import { restates } from "@/lib/mds/policy/sentence";
import { MODE_LABELS } from "@/lib/mds/values";
import type { RuleRow } from "@/lib/policies/list-rules";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import { formatDateTime, formatEnd, formatPeriod } from "@/lib/words/dates";
import { describeDates } from "@/lib/words/schedule";
import { capitalised } from "@/lib/words/text";
import { formatCount } from "@/lib/words/units";

export function providerNames(ids: string[], providers: Agency["providers"]): string {
  return listed(
    ids.map((id) => providers.find((provider) => provider.id === id)?.name ?? `provider ${id.slice(0, 8)}`),
  );
}

/** "Only for Lime." Empty for a micromobility policy that binds every provider. */
export function scopeNote(
  { provider_ids, mode_id }: Pick<PolicyDraft, "provider_ids" | "mode_id">,
  providers: Agency["providers"],
): string {
  const who = provider_ids ? `Only for ${providerNames(provider_ids, providers)}.` : "";
  return `${who} ${mode_id === "micromobility" ? "" : `${MODE_LABELS[mode_id]} only.`}`.trim();
}

export function policyPeriod({ policy, endsAt, stage, isEnding, dates }: StaffPolicy, timeZone: string): string {
  const start = policy.start_date;
  if (dates) return capitalised(describeDates(dates, timeZone));
  if (stage === "published" && endsAt !== null && endsAt <= (start ?? 0)) return "Never took effect";
  if (start !== undefined) return capitalised(formatPeriod(start, isEnding ? null : endsAt, timeZone));
  return `From 20 minutes after publishing${endsAt === null ? "" : ` to ${formatEnd(endsAt, timeZone)}`}`;
}

/** A row's dates: what happens to the rule next, if anything does. */
export function nextChangeWords(row: RuleRow, timeZone: string): string {
  const { nextChange, dateCount } = row;
  const period = policyPeriod(row, timeZone);
  if (dateCount?.left) {
    const count =
      dateCount.left < dateCount.all
        ? `${dateCount.left} of ${dateCount.all} dates left`
        : formatCount(dateCount.all, "date");
    return `${count} · ${row.status === "live" ? "Now" : "Next"}: ${period}`;
  }
  if (nextChange?.what === "changes") return `Changes on ${formatDateTime(nextChange.at, timeZone)}`;
  if (nextChange?.what === "ends") return `Ends at ${formatEnd(nextChange.at, timeZone)}`;
  return period;
}

/** Its description, unless the name or the rules in plain words say the same. */
export function ownDescription({ policy, sentences, isEnding }: StaffPolicy): string | undefined {
  const isSaidAnyway = isEnding || restates(policy.description, sentences) || policy.name.endsWith(policy.description);
  return isSaidAnyway ? undefined : policy.description;
}
