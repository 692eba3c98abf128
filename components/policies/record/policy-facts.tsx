"use client";

import type { ReactNode } from "react";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { formatDateTime, formatEnd } from "@/components/ui/formats";
import { useWords } from "@/components/ui/words";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import { describeDates } from "@/lib/words/schedule";
import { capitalised } from "@/lib/words/text";
import { providerNames } from "../policy-words";

interface PolicyFactsProps {
  item: StaffPolicy;
  /** What "Ends" says when nothing ends it yet. */
  noEnd: string;
  /** More `Fact`s. */
  children?: ReactNode;
}

/** When a policy binds, and whom. */
export function PolicyFacts({ item, noEnd, children }: PolicyFactsProps): ReactNode {
  const { policy, stage, endsAt, isEnding, jurisdictionKey } = item;
  const { timeZone, providers } = useAgency();
  const words = useWords();
  const { t } = words;
  const when = (date: number): string => formatDateTime(date, timeZone, words);
  const owner = useJurisdictions().find(({ agency_key }) => agency_key === jurisdictionKey);
  const end = item.continuation ? item.continuation.until : endsAt;
  const neverStarts = stage === "published" && endsAt !== null && endsAt <= (policy.start_date ?? 0);
  return (
    <Facts>
      <Fact label={t("zone.takesEffect")}>
        {neverStarts
          ? t("policy.never", { date: when(policy.start_date ?? 0) })
          : item.dates
            ? capitalised(describeDates(item.dates, timeZone, words))
            : policy.start_date
              ? when(policy.start_date)
              : "20 minutes after it is published"}
      </Fact>
      {!isEnding && !neverStarts && !item.dates && (
        <Fact label={t("policy.ends")}>{end === null ? noEnd : capitalised(formatEnd(end, timeZone, words))}</Fact>
      )}
      {item.continuation && endsAt !== null && <Fact label={t("policy.zonesChange")}>{when(endsAt)}</Fact>}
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
