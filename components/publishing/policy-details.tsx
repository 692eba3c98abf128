"use client";

import { Alert } from "@mantine/core";
import type { ReactNode } from "react";
import { providerNames } from "@/components/catalog/policy-words";
import { RuleSentences } from "@/components/catalog/rule-sentences";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { Fact, Facts } from "@/components/ui/facts";
import { formatCount, formatDateTime, formatEnd } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import type { Preview, PreviewedPolicy } from "@/lib/changes/preview";
import { groupBy } from "@/lib/group-by";
import { MODE_LABELS } from "@/lib/mds/modes";
import { listed } from "@/lib/mds/policy/phrases";
import { capitalised } from "@/lib/words/text";
import { Folded } from "./folded";
import { VersionChanges } from "./version-changes";

const MOST_SAID = 8;

/** Policies with the same dates, providers and service have these said once. */
function termsOf({ policy, dates, onDates, startMoved, isPrivate, sentences }: PreviewedPolicy): string {
  const { start_date, end_date, provider_ids, mode_id } = policy;
  return JSON.stringify([
    start_date,
    end_date,
    dates,
    onDates,
    startMoved,
    provider_ids,
    isPrivate,
    mode_id,
    sentences.length > 0,
  ]);
}

function Rules({ draft, preview }: { draft: PreviewedPolicy; preview: Preview }): ReactNode {
  const { policy, sentences, omissions } = draft;
  return (
    <div>
      {preview.policies.length > 1 && <Aside>{policy.name}</Aside>}
      {sentences.length > 0 && <RuleSentences sentences={sentences} rules={policy.rules} />}
      {omissions.length > 0 && (
        <Alert
          color="yellow"
          role="note"
          mt="xs"
          title={`Providers on MDS ${listed(omissions.map(({ version }) => version))} will not see it`}
        >
          {omissions.at(-1)?.reason}.{preview.stopped.length > 0 && " What it replaces still ends for them."}
        </Alert>
      )}
    </div>
  );
}

function Terms({
  draft: { policy, dates, onDates, startMoved, sentences, isPrivate },
}: {
  draft: PreviewedPolicy;
}): ReactNode {
  const { timeZone, providers } = useAgency();
  return (
    <Facts>
      <Fact label="Takes effect">
        {formatDateTime(policy.start_date, timeZone)}
        {dates && `, the first of ${dates.length} dates`}
        {startMoved && <Aside>If it is published now. Providers are owed 20 minutes' notice.</Aside>}
      </Fact>
      {onDates && (
        <Fact label="Dates">
          {onDates.name}, so far until {formatEnd(onDates.last, timeZone)}
          <Aside>Providers get {formatCount(onDates.records, "MDS record")}. It follows when the dates change.</Aside>
        </Fact>
      )}
      {sentences.length > 0 && !dates && (
        <Fact label="Ends">
          {policy.end_date ? capitalised(formatEnd(policy.end_date, timeZone)) : "When you end it"}
        </Fact>
      )}
      <Fact label="Providers">
        {policy.provider_ids ? providerNames(policy.provider_ids, providers) : "All"}
        {isPrivate && ", and private to them"}
      </Fact>
      {policy.mode_id !== "micromobility" && <Fact label="Service">{MODE_LABELS[policy.mode_id]}</Fact>}
    </Facts>
  );
}

/** The draft policies: how new versions differ, and what will apply, when and to whom. */
export function PolicyDetails({ preview }: { preview: Preview }): ReactNode {
  const { policies } = preview;
  return (
    <>
      {policies.map(
        ({ id, policy, difference }) =>
          difference && (
            <VersionChanges key={id} policy={policy} difference={difference} isNamed={preview.changes.length > 1} />
          ),
      )}
      {[...groupBy(policies, termsOf).values()].map((alike) => (
        <PanelSection
          key={alike[0].id}
          title={alike[0].sentences.length > 0 ? "What will apply" : "What only ends another rule"}
        >
          <Folded items={alike} shown={MOST_SAID} summary={(count) => `And ${formatCount(count, "more rule")}`}>
            {(draft) => <Rules key={draft.id} draft={draft} preview={preview} />}
          </Folded>
          <Terms draft={alike[0]} />
        </PanelSection>
      ))}
    </>
  );
}
