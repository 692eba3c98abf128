"use client";

import { Alert, Code, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { useJurisdictions } from "@/components/jurisdictions/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { Copyable } from "@/components/ui/copyable";
import { Fact, Facts } from "@/components/ui/facts";
import { TextLink } from "@/components/ui/links";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { Deed } from "@/components/zones/lineage-timeline";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { omissionsOf } from "@/lib/mds/policy/older";
import { listed } from "@/lib/mds/policy/phrases";
import { restates } from "@/lib/mds/policy/sentence";
import type { PolicyEntry } from "@/lib/policies/entry";
import type { PolicyRecord } from "@/lib/policies/read";
import { formatDateTime } from "@/lib/words/dates";
import { PolicyMap } from "../policy-map";
import { PolicyStatus } from "../policy-row";
import { BACK_TO_POLICIES, MODE_LABELS, policyPath, providerNames } from "../policy-words";
import { RuleSentences } from "../rule-sentences";
import { DraftActions, PublishedActions } from "./policy-actions";
import { PolicyZones } from "./policy-zones";

function Relatives({ title, entries }: { title: string; entries: PolicyEntry[] }): ReactNode {
  if (entries.length === 0) return null;
  return (
    <PanelSection title={title}>
      {entries.map((entry) => (
        <Group key={entry.id} justify="space-between" wrap="nowrap" fz="sm">
          <TextLink href={policyPath(entry.id)}>{entry.policy.name}</TextLink>
          <PolicyStatus entry={entry} />
        </Group>
      ))}
    </PanelSection>
  );
}

/** One policy, draft or published, for staff. */
export function PolicyRecordPage({ record }: { record: PolicyRecord }): ReactNode {
  const { timeZone, providers } = useAgency();
  const { id, policy, stage, endsAt, predecessors, isEnding } = record;
  const drawn = useMemo(
    () => (isEnding ? predecessors.map((entry) => entry.policy) : [policy]),
    [isEnding, predecessors, policy],
  );
  const when = (date: number): string => formatDateTime(date, timeZone);
  const owner = useJurisdictions().find(({ agency_key }) => agency_key === record.jurisdictionKey);
  const omissions = omissionsOf(policy);
  const neverStarts = stage === "published" && endsAt !== null && endsAt <= (policy.start_date ?? 0);
  const remark = stage === "review" ? record.reviewNote : record.reviewComment;
  const isSaidAnyway =
    isEnding || restates(policy.description, record.sentences) || policy.name.endsWith(policy.description);
  return (
    <MapPage
      map={<PolicyMap withNeighbours label={`Map of the zones of ${policy.name}`} policies={drawn} viewInUrl />}
      width={440}
    >
      <PanelHeader title={policy.name} description={!isSaidAnyway && policy.description} back={BACK_TO_POLICIES}>
        <Group>
          <PolicyStatus entry={record} />
        </Group>
      </PanelHeader>
      <PanelBody flush>
        <PanelSection title="In plain words">
          {remark && (
            <Alert
              color={stage === "review" ? "gray" : "yellow"}
              role="note"
              title={stage === "review" ? "Note for the reviewer" : "Sent back"}
            >
              {remark}
            </Alert>
          )}
          {record.deadZoneIds.length > 0 && (
            <Alert color="yellow" role="note">
              It names a zone that is replaced, retired or missing.{" "}
              {stage === "published"
                ? "A new version starts from the zones that are current."
                : "Editing it starts from the zones that are current."}
            </Alert>
          )}
          <RuleSentences sentences={record.sentences} rules={policy.rules} />
          <Facts>
            <Fact label="Takes effect">
              {neverStarts
                ? "Never: it was replaced or ended first"
                : policy.start_date
                  ? when(policy.start_date)
                  : "20 minutes after it is published"}
            </Fact>
            {!isEnding && !neverStarts && (
              <Fact label="Ends">{endsAt === null ? "When you end it" : when(endsAt)}</Fact>
            )}
            {policy.published_date && <Fact label="Published">{when(policy.published_date)}</Fact>}
            {policy.rules.length > 0 && (
              <Fact label="Providers">
                {policy.provider_ids ? providerNames(policy.provider_ids, providers) : "All"}
                {policy.private && ", and private to them"}
              </Fact>
            )}
            <Fact label="Service">{MODE_LABELS[policy.mode_id]}</Fact>
            {record.jurisdictionKey && (
              <Fact label="Jurisdiction">{owner ? jurisdictionName(owner) : record.jurisdictionKey}</Fact>
            )}
            {omissions.length > 0 && (
              <Fact label="Left out of">
                MDS {listed(omissions.map(({ version }) => version))}, because {omissions.at(-1)?.reason}
              </Fact>
            )}
          </Facts>
        </PanelSection>
        {!isEnding && <PolicyZones record={record} />}
        <Relatives title={isEnding ? "Ends" : "Replaces"} entries={predecessors} />
        <Relatives title="Followed by" entries={record.successors} />
        <PanelSection title="History">
          <Stack gap={0}>
            {record.events.toReversed().map((event) => (
              <Deed key={`${event.at} ${event.action}`} event={event} />
            ))}
          </Stack>
        </PanelSection>
        <PanelSection title="For developers">
          <Copyable value={id} label="policy ID" />
          <details>
            <Text component="summary" size="sm" style={{ cursor: "pointer" }}>
              MDS 2.0 JSON
            </Text>
            <Code block mt="xs" tabIndex={0}>
              {JSON.stringify(policy, null, 2)}
            </Code>
          </details>
        </PanelSection>
      </PanelBody>
      {stage === "published" ? <PublishedActions record={record} /> : <DraftActions record={record} />}
    </MapPage>
  );
}
