"use client";

import { Alert, Code, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { useAgency } from "@/components/ui/agency";
import { Copyable } from "@/components/ui/copyable";
import { Fact, Facts } from "@/components/ui/facts";
import { TextLink } from "@/components/ui/links";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { StatusBadge } from "@/components/ui/status";
import { Deed } from "@/components/zones/lineage-timeline";
import { staffPath } from "@/components/zones/zone-words";
import { omissionsOf } from "@/lib/mds/policy/older";
import { listed } from "@/lib/mds/policy/phrases";
import { geographiesOf } from "@/lib/mds/policy/schema";
import type { PolicyEntry } from "@/lib/policies/entry";
import type { PolicyRecord } from "@/lib/policies/read";
import { formatDateTime } from "@/lib/words/dates";
import { PolicyMap } from "../policy-map";
import { PolicyStatus } from "../policy-row";
import { BACK_TO_POLICIES, MODE_LABELS, policyPath, providerNames } from "../policy-words";
import { RuleSentences } from "../rule-sentences";
import { useAllZones } from "../use-all-zones";
import { DraftActions, PublishedActions } from "./policy-actions";

const MOST_LISTED_ZONES = 50;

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
  const { byId, loaded } = useAllZones();
  const { id, policy, stage, endsAt, predecessors, isEnding } = record;
  const drawn = useMemo(
    () => (isEnding ? predecessors.map((entry) => entry.policy) : [policy]),
    [isEnding, predecessors, policy],
  );
  const when = (date: number): string => formatDateTime(date, timeZone);
  const zoneIds = geographiesOf(policy.rules);
  const omissions = omissionsOf(policy);
  const neverStarts = stage === "published" && endsAt !== null && endsAt <= (policy.start_date ?? 0);
  const remark = stage === "review" ? record.reviewNote : record.reviewComment;
  const isSaidAnyway =
    record.sentences.join(" ").startsWith(policy.description) || policy.name.endsWith(policy.description);
  return (
    <MapPage map={<PolicyMap label={`Map of the zones of ${policy.name}`} policies={drawn} viewInUrl />} width={440}>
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
                : "Edit it to choose a current one."}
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
            {record.jurisdictionKey && <Fact label="Jurisdiction">{record.jurisdictionKey}</Fact>}
            {omissions.length > 0 && (
              <Fact label="Left out of">
                MDS {listed(omissions.map(({ version }) => version))}, because {omissions.at(-1)?.reason}
              </Fact>
            )}
          </Facts>
        </PanelSection>
        {loaded && !isEnding && zoneIds.length > 0 && (
          <PanelSection title="Zones">
            {zoneIds.slice(0, MOST_LISTED_ZONES).map((zoneId) => {
              const zone = byId.get(zoneId);
              return (
                <Group key={zoneId} justify="space-between" wrap="nowrap" fz="sm">
                  {zone ? <TextLink href={staffPath(zoneId)}>{zone.name}</TextLink> : `Not here: ${zoneId}`}
                  {zone && <StatusBadge status={zone.status} />}
                </Group>
              );
            })}
            {zoneIds.length > MOST_LISTED_ZONES && (
              <Text size="sm" c="dimmed">
                And {zoneIds.length - MOST_LISTED_ZONES} more, all on the map.
              </Text>
            )}
          </PanelSection>
        )}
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
