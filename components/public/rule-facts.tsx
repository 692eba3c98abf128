"use client";

import type { ReactNode } from "react";
import { nameOfKey } from "@/components/catalog/jurisdiction-words";
import { onDatesWords, providerNames } from "@/components/catalog/policy-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { formatDateTime, formatEnd, formatPeriod } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { publicPolicyPath } from "@/components/ui/paths";
import { useWords } from "@/components/ui/words";
import type { PublicRule } from "@/lib/public/read-rule";
import { describeDates } from "@/lib/words/schedule";
import { capitalised } from "@/lib/words/text";

function When({ rule }: { rule: PublicRule }): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  const { period, state, present, timeline } = rule;
  const { onDates, policy } = present.record;
  if (!period) {
    const date = formatDateTime(policy.start_date ?? 0, timeZone, words);
    return <Fact label={t("zone.wasToStart")}>{date}</Fact>;
  }
  const { start, end } = period;
  if (rule.hasSeveralDates) {
    const dates = timeline
      .filter((entry) => entry.state !== "cancelled")
      .map((entry) => ({ start_date: entry.start, end_date: entry.end ?? entry.start }));
    return (
      <>
        <Fact label={t("policy.dates")}>{capitalised(describeDates(dates, timeZone, words))}</Fact>
        {state !== "past" && (
          <Fact label={state === "planned" ? t("policy.next") : t("policy.step", { state })}>
            {capitalised(formatPeriod(start, end, timeZone, words))}
          </Fact>
        )}
      </>
    );
  }
  if (onDates && end !== null) {
    return (
      <Fact label={t("policy.dates")}>{onDatesWords({ ...onDates, first: start, last: end }, timeZone, words)}</Fact>
    );
  }
  return (
    <>
      <Fact label={t(state === "planned" ? "zone.takesEffect" : "zone.tookEffect")}>
        {formatDateTime(start, timeZone, words)}
      </Fact>
      <Fact label={t(state === "past" ? "policy.ended" : "policy.ends")}>
        {end === null ? t("policy.noEnd") : capitalised(formatEnd(end, timeZone, words))}
      </Fact>
    </>
  );
}

/** When a whole rule binds, and whom. */
export function RuleFacts({ rule }: { rule: PublicRule }): ReactNode {
  const { providers } = useAgency();
  const words = useWords();
  const { t } = words;
  const jurisdictions = useJurisdictions();
  const { policy, jurisdictionKey } = rule.present.record;
  return (
    <Facts>
      <When rule={rule} />
      {rule.replacements.map(({ id, name }) => (
        <Fact key={id} label={t("policy.replacedBy")}>
          <TextLink href={publicPolicyPath(id)}>{name}</TextLink>
        </Fact>
      ))}
      <Fact label={t("policy.providers")}>
        {policy.provider_ids ? providerNames(policy.provider_ids, providers, words) : t("policy.allProviders")}
      </Fact>
      <Fact label={t("policy.service")}>{t(`modes.${policy.mode_id}`)}</Fact>
      {jurisdictionKey && <Fact label={t("search.jurisdiction")}>{nameOfKey(jurisdictions, jurisdictionKey)}</Fact>}
    </Facts>
  );
}
