"use client";

import type { ReactNode } from "react";
import { onDatesWords, providerNames } from "@/components/catalog/policy-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { formatDateTime, formatEnd, formatPeriod } from "@/components/ui/formats";
import { useWords } from "@/components/ui/words";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import { describeDates } from "@/lib/words/schedule";
import { capitalised } from "@/lib/words/text";

interface PolicyFactsProps {
  item: StaffPolicy;
  /** What "Takes effect" says of a draft with no date. */
  noStart?: string;
  /** More `Fact`s. */
  children?: ReactNode;
}

/** When a policy binds, and whom. */
export function PolicyFacts({ item, noStart, children }: PolicyFactsProps): ReactNode {
  const { policy, stage, endsAt, isEnding, jurisdictionKey, onDates, zonesChangeAt } = item;
  const { timeZone, providers } = useAgency();
  const words = useWords();
  const { t } = words;
  const when = (date: number): string => formatDateTime(date, timeZone, words);
  const owner = useJurisdictions().find(({ agency_key }) => agency_key === jurisdictionKey);
  const version = onDates ?? item.continuation;
  const end = version ? version.until : endsAt;
  const start = policy.start_date;
  const neverStarts = stage === "published" && endsAt !== null && endsAt <= (start ?? 0);
  const hasOwnEnd = !isEnding && !neverStarts && !item.dates && !item.allDates;

  function startWords(): string {
    if (neverStarts) return t("policy.never", { date: when(start ?? 0) });
    if (item.dates) return capitalised(describeDates(item.dates, timeZone, words));
    if (item.allDates) return start ? `On all its dates from ${when(start)}` : "On all its dates that are to come";
    if (onDates) return capitalised(formatPeriod(start ?? 0, endsAt, timeZone, words));
    return start ? when(start) : (noStart ?? "20 minutes after it is published");
  }

  return (
    <Facts>
      <Fact label={t("zone.takesEffect")}>{onDates ? onDatesWords(onDates, timeZone, words) : startWords()}</Fact>
      {(onDates || hasOwnEnd) && (
        <Fact label={t("policy.ends")}>
          {end === null ? "When you end it" : capitalised(formatEnd(end, timeZone, words))}
        </Fact>
      )}
      {onDates && <Fact label={t("policy.thisRecord")}>{startWords()}</Fact>}
      {!onDates && zonesChangeAt !== undefined && <Fact label={t("policy.zonesChange")}>{when(zonesChangeAt)}</Fact>}
      {policy.published_date && <Fact label={t("zone.published")}>{when(policy.published_date)}</Fact>}
      {policy.rules.length > 0 && (
        <Fact label={t("policy.providers")}>
          {policy.provider_ids ? providerNames(policy.provider_ids, providers, words) : t("policy.allProviders")}
          {policy.private && ", and private to them"}
        </Fact>
      )}
      <Fact label={t("policy.service")}>{t(`modes.${policy.mode_id}`)}</Fact>
      {jurisdictionKey && (
        <Fact label={t("search.jurisdiction")}>{owner ? jurisdictionName(owner) : jurisdictionKey}</Fact>
      )}
      {children}
    </Facts>
  );
}
