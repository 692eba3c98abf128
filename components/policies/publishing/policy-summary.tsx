"use client";

import { Alert, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Checking, DependentsSection, ReviewNotes, TimelineSection } from "@/components/publishing/decision-parts";
import { useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { formatArea, formatCount, formatDateTime, formatEnd } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import { sortByName } from "@/components/zones/zone-search";
import type { PolicyPreview } from "@/lib/changes/preview-policies";
import { MODE_LABELS } from "@/lib/mds/modes";
import { listed } from "@/lib/mds/policy/phrases";
import { capitalised } from "@/lib/words/text";
import { providerNames } from "../policy-words";
import { RuleSentences } from "../rule-sentences";
import { GroundChanges } from "./ground-changes";
import { PolicyFindings } from "./policy-findings";
import type { PolicyDecision } from "./use-policy-publication";
import { VersionChanges } from "./version-changes";

const MOST_NAMED = 6;

interface Props {
  decision: PolicyDecision;
}

type Previewed = PolicyPreview["drafts"][number];
type Alike = [Previewed, ...Previewed[]];

/** Policies with the same dates, providers and service, which are then said once. */
function groupAlike(drafts: Previewed[]): Alike[] {
  const groups = new Map<string, Alike>();
  for (const draft of drafts) {
    const { policy, dates, startMoved, isPrivate, sentences } = draft;
    const { start_date, end_date, provider_ids, mode_id } = policy;
    const facts = [start_date, end_date, dates, startMoved, provider_ids, isPrivate, mode_id];
    const key = JSON.stringify([facts, sentences.length > 0]);
    groups.set(key, [...(groups.get(key) ?? []), draft] as Alike);
  }
  return [...groups.values()];
}

function WhatWillApply({ alike, preview }: { alike: Alike; preview: PolicyPreview }): ReactNode {
  const { timeZone, providers } = useAgency();
  const [draft] = alike;
  const { policy, sentences } = draft;
  const isOne = preview.drafts.length === 1;
  const ending = isOne ? "It only ends another policy" : "What only ends another policy";
  return (
    <PanelSection title={sentences.length ? "What will apply" : ending}>
      {alike.map((one) => (
        <div key={one.id}>
          {!isOne && (
            <Text fz={13} c="dimmed">
              {one.policy.name}
            </Text>
          )}
          {sentences.length > 0 && <RuleSentences sentences={one.sentences} rules={one.policy.rules} />}
          {one.omissions.length > 0 && (
            <Alert
              color="yellow"
              role="note"
              mt="xs"
              title={`Providers on MDS ${listed(one.omissions.map(({ version }) => version))} will not see it`}
            >
              {one.omissions.at(-1)?.reason}.{preview.stopped.length > 0 && " What it replaces still ends for them."}
            </Alert>
          )}
        </div>
      ))}
      <Facts>
        <Fact label="Takes effect">
          {formatDateTime(policy.start_date, timeZone)}
          {draft.dates && `, the first of ${draft.dates.length} dates`}
          {draft.startMoved && (
            <Text fz={13} c="dimmed">
              If you publish now. Providers are owed 20 minutes' notice.
            </Text>
          )}
        </Fact>
        {sentences.length > 0 && !draft.dates && (
          <Fact label="Ends">
            {policy.end_date ? capitalised(formatEnd(policy.end_date, timeZone)) : "When you end it"}
          </Fact>
        )}
        <Fact label="Providers">
          {policy.provider_ids ? providerNames(policy.provider_ids, providers) : "All"}
          {draft.isPrivate && ", and private to them"}
        </Fact>
        {policy.mode_id !== "micromobility" && <Fact label="Service">{MODE_LABELS[policy.mode_id]}</Fact>}
      </Facts>
    </PanelSection>
  );
}

/** What publishing policies will do, in words: the sections of a flush `PanelBody`. */
export function PolicySummary({ decision, note }: Props & { note?: string }): ReactNode {
  const { units } = useAgency();
  const preview = decision.proposal;
  const [first] = preview?.drafts ?? [];
  if (!preview || !first) return <Checking decision={decision}>Checking the rules and their zones…</Checking>;
  const isOne = preview.drafts.length === 1;
  return (
    <>
      <PolicyFindings decision={decision} />
      <ReviewNotes notes={note ? [note] : []} />
      {first.difference && <VersionChanges policy={first.policy} difference={first.difference} />}
      {groupAlike(preview.drafts).map((alike) => (
        <WhatWillApply key={alike[0].id} alike={alike} preview={preview} />
      ))}
      {isOne && <GroundChanges ground={decision.ground} />}
      <TimelineSection outcome={decision.following.followed(preview.outcome)} />
      {preview.zones.drafts.length > 0 && (
        <PanelSection title={`Draft zones published with ${isOne ? "it" : "them"}`}>
          {sortByName(preview.zones.drafts)
            .slice(0, MOST_NAMED)
            .map((zone) => {
              const replaced = preview.zones.predecessors.filter(({ id }) => zone.prevIds.includes(id));
              return (
                <Text key={zone.id} size="sm">
                  {zone.name}, {formatArea(zone.area, units)}
                  {replaced.length > 0 && `, which replaces ${listed(replaced.map(({ name }) => `“${name}”`))}`}
                </Text>
              );
            })}
          {preview.zones.drafts.length > MOST_NAMED && (
            <Text size="sm" c="dimmed">
              And {formatCount(preview.zones.drafts.length - MOST_NAMED, "other")}, all on the map.
            </Text>
          )}
        </PanelSection>
      )}
      {preview.zones.dependents.length > 0 && (
        <DependentsSection decision={decision} title="What else refers to these zones" />
      )}
    </>
  );
}
