"use client";

import { Alert, Code, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { Copyable } from "@/components/ui/copyable";
import { Fact } from "@/components/ui/facts";
import { TextLink } from "@/components/ui/links";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { Deed } from "@/components/zones/lineage-timeline";
import { omissionsOf } from "@/lib/mds/policy/older";
import { listed } from "@/lib/mds/policy/phrases";
import type { PolicyRecord } from "@/lib/policies/read";
import { PolicyMap } from "../policy-map";
import { PolicyStatus } from "../policy-row";
import { BACK_TO_POLICIES, ownDescription, policyPath, publicPolicyPath } from "../policy-words";
import { RuleSentences } from "../rule-sentences";
import { DraftActions, PublishedActions } from "./policy-actions";
import { PolicyFacts } from "./policy-facts";
import { PolicyRelatives } from "./policy-relatives";
import { PolicyZones } from "./policy-zones";

/** One policy, draft or published, for staff. */
export function PolicyRecordPage({ record }: { record: PolicyRecord }): ReactNode {
  const { id, policy, stage, predecessors, isEnding } = record;
  const drawn = useMemo(
    () => (isEnding ? predecessors.map((entry) => entry.policy) : [policy]),
    [isEnding, predecessors, policy],
  );
  const omissions = omissionsOf(policy);
  const remark = stage === "review" ? record.reviewNote : record.reviewComment;
  return (
    <MapPage
      map={<PolicyMap withNeighbours label={`Map of the zones of ${policy.name}`} policies={drawn} viewInUrl />}
      width={440}
    >
      <PanelHeader title={policy.name} description={ownDescription(record)} back={BACK_TO_POLICIES}>
        <Group justify="space-between">
          <PolicyStatus entry={record} />
          {stage === "published" && !policy.private && (
            <TextLink href={publicPolicyPath(id)} fz="sm">
              Public page
            </TextLink>
          )}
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
          <PolicyFacts entry={record} noEnd="When you end it">
            {omissions.length > 0 && (
              <Fact label="Left out of">
                MDS {listed(omissions.map(({ version }) => version))}, because {omissions.at(-1)?.reason}
              </Fact>
            )}
          </PolicyFacts>
        </PanelSection>
        {!isEnding && <PolicyZones record={record} />}
        <PolicyRelatives record={record} pathOf={policyPath} />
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
