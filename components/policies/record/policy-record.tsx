"use client";

import { Alert, Code, Group, Stack } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { PolicyReceipts } from "@/components/providers/policy-receipts";
import { FateNote } from "@/components/timeline/fate-note";
import { PlanButtons } from "@/components/timeline/plan-buttons";
import { WaitingChanges } from "@/components/timeline/waiting-changes";
import { useAccount } from "@/components/ui/account";
import { Copyable } from "@/components/ui/copyable";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact } from "@/components/ui/facts";
import { TextLink } from "@/components/ui/links";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { BACK_TO_POLICIES, duplicatePath, policyPath, publicPolicyPath } from "@/components/ui/paths";
import { EventLine } from "@/components/zones/lineage-timeline";
import { reaches } from "@/lib/access/actor";
import { omissionsOf } from "@/lib/mds/policy/older-versions";
import { listed } from "@/lib/mds/policy/phrases";
import type { PolicyDetails } from "@/lib/policies/read";
import { OutdatedPresetNote } from "../outdated-preset";
import { PolicyMap } from "../policy-map";
import { PolicyStatus } from "../policy-row";
import { ownDescription } from "../policy-words";
import { RuleSentences } from "../rule-sentences";
import { DraftActions } from "./draft-actions";
import { MisleadingNote } from "./misleading-note";
import { PolicyFacts } from "./policy-facts";
import { PolicyPlan } from "./policy-plan";
import { LinkedRecords, PolicyLinks } from "./policy-relatives";
import { PolicyZones } from "./policy-zones";
import { PublishedActions } from "./published-actions";

/** One policy, draft or published, for staff. */
export function PolicyRecordPage({ record }: { record: PolicyDetails }): ReactNode {
  const { id, policy, stage, predecessors, isEnding } = record;
  const router = useRouter();
  const obstacle = !reaches(useAccount(), record.jurisdictionKey) && "It is outside your jurisdictions.";
  const draftSuccessors = record.successors.filter((next) => next.stage !== "published");
  const drawn = useMemo(
    () => (isEnding ? predecessors.map((item) => item.policy) : [policy]),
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
        <Group>
          <PolicyStatus item={record} />
          <span style={{ flex: 1 }} />
          {!isEnding && (
            <TextLink href={duplicatePath(id)} fz="sm">
              Duplicate
            </TextLink>
          )}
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
          {record.misleading && <MisleadingNote misleading={record.misleading} obstacle={obstacle} />}
          <OutdatedPresetNote item={record} canCorrect={!obstacle && record.takesNewVersion} />
          {record.fate && <FateNote fate={record.fate} pathOf={policyPath} />}
          <WaitingChanges subjectIds={[id, ...record.plan.map((item) => item.id), record.misleading?.id ?? id]} />
          {record.deadZoneIds.length > 0 && (
            <Alert color="yellow" role="note">
              It names a zone that is replaced, retired or missing.{" "}
              {stage === "published"
                ? "A new version starts from the zones that are current."
                : "Editing it starts from the zones that are current."}
            </Alert>
          )}
          <RuleSentences sentences={record.sentences} rules={policy.rules} />
          <PolicyFacts item={record} noEnd="When you end it">
            {omissions.length > 0 && (
              <Fact label="Left out of">
                MDS {listed(omissions.map(({ version }) => version))}, because {omissions.at(-1)?.reason}
              </Fact>
            )}
          </PolicyFacts>
        </PanelSection>
        <PolicyPlan
          record={record}
          pathOf={policyPath}
          actions={(subject) => <PlanButtons subject={subject} obstacle={obstacle} onChanged={router.refresh} />}
        />
        {stage !== "published" && predecessors.length > 0 && (
          <PanelSection title={isEnding ? "Ends" : "Replaces"}>
            <PolicyLinks items={predecessors} pathOf={policyPath} />
          </PanelSection>
        )}
        {draftSuccessors.length > 0 && (
          <PanelSection title="Under way">
            <PolicyLinks items={draftSuccessors} pathOf={policyPath} />
          </PanelSection>
        )}
        {!isEnding && <PolicyZones record={record} />}
        {stage === "published" && !obstacle && <PolicyReceipts policyId={id} />}
        <PanelSection title="History">
          <Stack gap={0}>
            {record.events.toReversed().map((event) => (
              <EventLine key={`${event.at} ${event.action}`} event={event} />
            ))}
          </Stack>
        </PanelSection>
        <PanelSection title="For developers">
          <Copyable value={id} label="policy ID" />
          {stage === "published" && <LinkedRecords record={record} pathOf={policyPath} />}
          <Disclosure summary="MDS 2.0 JSON">
            <Code block tabIndex={0}>
              {JSON.stringify(policy, null, 2)}
            </Code>
          </Disclosure>
        </PanelSection>
      </PanelBody>
      {stage === "published" ? (
        <PublishedActions record={record} obstacle={obstacle} />
      ) : (
        <DraftActions record={record} />
      )}
    </MapPage>
  );
}
