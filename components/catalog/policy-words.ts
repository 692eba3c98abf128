import type { Agency } from "@/components/ui/agency";
import {
  formatCount,
  formatDate,
  formatDateTime,
  formatEnd,
  formatNumber,
  formatPeriod,
  staffWords,
} from "@/components/ui/formats";
import type { PolicyDraft } from "@/lib/mds/policy/schema";
import { restates } from "@/lib/mds/policy/sentence";
import type { RuleRow } from "@/lib/policies/list-rules";
import type { Run } from "@/lib/policies/runs";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import type { OnDates } from "@/lib/timeline/rule-outlook";
import type { Words } from "@/lib/words/messages";
import { describeDates } from "@/lib/words/schedule";
import { capitalised } from "@/lib/words/text";
import type { TimeZone } from "@/lib/words/time-zones";

export function providerNames(ids: string[], providers: Agency["providers"], { t, list } = staffWords()): string {
  const nameOf = (id: string): string =>
    providers.find((provider) => provider.id === id)?.name ?? t("policy.unnamedProvider", { id: id.slice(0, 8) });
  return list(ids.map(nameOf));
}

/** Those that a new rule can name: it needs an MDS id to name them by. */
export function nameableProviders(providers: Agency["providers"]): Agency["providers"] {
  return providers.filter(({ hasEnded, lacksMdsId }) => !hasEnded && !lacksMdsId);
}

/** Why a provider may be missing from those. */
export function unnameableNote(providers: Agency["providers"]): string | undefined {
  const waiting = providers.filter(({ hasEnded, lacksMdsId }) => lacksMdsId && !hasEnded).map(({ name }) => name);
  if (waiting.length > 0)
    return `To single out ${staffWords().list(waiting)}, an admin first adds the MDS ID under Providers.`;
  return nameableProviders(providers).length === 0
    ? "To single one out, an admin first adds it under Providers."
    : undefined;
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

/** "It gives way to “Market”." Empty where it gives way to nothing. */
export function givesWay(names: string[], { t, list }: Words): string {
  if (names.length === 0) return "";
  return t("spot.givesWay", { policies: list(names.map((name) => t("common.quoted", { name }))) });
}

/** "On School days, from 2 Sep 2036 to 19 Jun 2037" */
export function onDatesWords({ name, first, last }: OnDates, timeZone: TimeZone, words: Words): string {
  const from = formatDate(first, timeZone, words);
  return words.t("policy.onDates", { name, from, until: formatDate(last - 1, timeZone, words) });
}

function policyPeriod(item: RuleRow, timeZone: TimeZone): string {
  const words = staffWords();
  const { policy, endsAt, stage, isEnding, dates } = item;
  const start = policy.start_date;
  if (dates) return capitalised(describeDates(dates, timeZone, words));
  if (item.allDates) return "On all its dates that are to come";
  if (stage === "published" && endsAt !== null && endsAt <= (start ?? 0)) return words.t("policy.neverTookEffect");
  // A record stops when its zones change, but the rule goes on.
  const end = item.continuation ? item.continuation.until : endsAt;
  if (start !== undefined)
    return capitalised(formatPeriod(item.since ?? start, isEnding ? null : end, timeZone, words));
  const from = item.isInProposal ? "From its proposal's date" : "From 20 minutes after publishing";
  return `${from}${endsAt === null ? "" : ` until ${formatEnd(endsAt, timeZone)}`}`;
}

/** "3 Apr 2027, 17:00 to 23:00 EDT. And on 4 later dates." */
export function runDates({ from, until, laterDates }: Omit<Run, "policy">, timeZone: TimeZone, words: Words): string {
  const period = `${capitalised(formatPeriod(from, until, timeZone, words))}.`;
  return laterDates > 0 ? `${period} ${words.t("home.laterDates", { count: laterDates })}` : period;
}

/** A row's dates: what happens to the rule next, if anything does. */
export function nextChangeWords(row: RuleRow, timeZone: TimeZone): string {
  const { nextChange, dateCount, onDates } = row;
  if (onDates)
    return onDates.awaitsDays
      ? `Goes on when more “${onDates.name}” are added`
      : onDatesWords(onDates, timeZone, staffWords());
  const period = policyPeriod(row, timeZone);
  if (dateCount?.left) {
    const count =
      dateCount.left < dateCount.all
        ? `${formatNumber(dateCount.left)} of ${formatCount(dateCount.all, "date")} left`
        : formatCount(dateCount.all, "date");
    return `${count} · ${row.status === "live" ? "Now" : "Next"}: ${period}`;
  }
  if (nextChange?.what === "changes") return `Changes on ${formatDateTime(nextChange.at, timeZone)}`;
  if (nextChange?.what === "ends") return `Ends at ${formatEnd(nextChange.at, timeZone)}`;
  return period;
}

/** Its description, unless the name or the rules in plain words say the same. */
export function ownDescription({ policy, sentences, isEnding, generated }: StaffPolicy): string | undefined {
  const isGenerated = generated?.includes("description") ?? restates(policy.description, sentences);
  const isSaidAnyway = isEnding || isGenerated || policy.name.endsWith(policy.description);
  return isSaidAnyway ? undefined : policy.description;
}
