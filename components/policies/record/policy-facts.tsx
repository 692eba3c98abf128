"use client";

import type { ReactNode } from "react";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { MODE_LABELS } from "@/lib/mds/values";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import { formatDateTime, formatEnd } from "@/lib/words/dates";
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
  const when = (date: number): string => formatDateTime(date, timeZone);
  const owner = useJurisdictions().find(({ agency_key }) => agency_key === jurisdictionKey);
  const end = item.continuation ? item.continuation.until : endsAt;
  const neverStarts = stage === "published" && endsAt !== null && endsAt <= (policy.start_date ?? 0);
  return (
    <Facts>
      <Fact label="Takes effect">
        {neverStarts
          ? `Never. It was planned for ${when(policy.start_date ?? 0)}`
          : item.dates
            ? capitalised(describeDates(item.dates, timeZone))
            : policy.start_date
              ? when(policy.start_date)
              : "20 minutes after it is published"}
      </Fact>
      {!isEnding && !neverStarts && !item.dates && (
        <Fact label="Ends">{end === null ? noEnd : capitalised(formatEnd(end, timeZone))}</Fact>
      )}
      {item.continuation && endsAt !== null && <Fact label="Its zones change">{when(endsAt)}</Fact>}
      {policy.published_date && <Fact label="Published">{when(policy.published_date)}</Fact>}
      {policy.rules.length > 0 && (
        <Fact label="Providers">
          {policy.provider_ids ? providerNames(policy.provider_ids, providers) : "All"}
          {policy.private && ", and private to them"}
        </Fact>
      )}
      <Fact label="Service">{MODE_LABELS[policy.mode_id]}</Fact>
      {jurisdictionKey && <Fact label="Jurisdiction">{owner ? jurisdictionName(owner) : jurisdictionKey}</Fact>}
      {children}
    </Facts>
  );
}
