import type { Agency } from "@/components/ui/agency";
import { formatCount, formatDateTime, formatEnd, formatPeriod, staffWords } from "@/components/ui/formats";
import type { PolicyDraft } from "@/lib/mds/policy/schema";
import { restates } from "@/lib/mds/policy/sentence";
import type { RuleRow } from "@/lib/policies/list-rules";
import type { Run } from "@/lib/policies/runs";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import type { Words } from "@/lib/words/messages";
import { describeDates } from "@/lib/words/schedule";
import { capitalised } from "@/lib/words/text";

export function providerNames(ids: string[], providers: Agency["providers"], { t, list } = staffWords()): string {
  const nameOf = (id: string): string =>
    providers.find((provider) => provider.id === id)?.name ?? t("policy.unnamedProvider", { id: id.slice(0, 8) });
  return list(ids.map(nameOf));
}

/** "Only for Lime." Empty for a micromobility policy that binds every provider. */
export function scopeNote(
  { provider_ids, mode_id }: Pick<PolicyDraft, "provider_ids" | "mode_id">,
  providers: Agency["providers"],
  words = staffWords(),
): string {
  const { t } = words;
  const who = provider_ids ? t("policy.onlyFor", { providers: providerNames(provider_ids, providers, words) }) : "";
  return `${who} ${mode_id === "micromobility" ? "" : t("policy.onlyMode", { mode: t(`modes.${mode_id}`) })}`.trim();
}

function policyPeriod(item: StaffPolicy, timeZone: string): string {
  const words = staffWords();
  const { policy, endsAt, stage, isEnding, dates } = item;
  const start = policy.start_date;
  if (dates) return capitalised(describeDates(dates, timeZone, words));
  if (stage === "published" && endsAt !== null && endsAt <= (start ?? 0)) return words.t("policy.neverTookEffect");
  if (start !== undefined) return capitalised(formatPeriod(start, isEnding ? null : endsAt, timeZone, words));
  return `From 20 minutes after publishing${endsAt === null ? "" : ` to ${formatEnd(endsAt, timeZone)}`}`;
}

/** "3 Apr 2027, 17:00 to 23:00 EDT. And on 4 later dates." */
export function runDates({ from, until, laterDates }: Omit<Run, "policy">, timeZone: string, words: Words): string {
  const period = `${capitalised(formatPeriod(from, until, timeZone, words))}.`;
  return laterDates > 0 ? `${period} ${words.t("home.laterDates", { count: laterDates })}` : period;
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
