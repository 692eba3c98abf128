"use client";

import { Alert, Code, Group, Stack } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { ownDescription } from "@/components/catalog/policy-words";
import { RuleSentences } from "@/components/catalog/rule-sentences";
import { basisLabel } from "@/components/documents/basis-label";
import { Citations } from "@/components/documents/citations";
import { PolicyReceipts } from "@/components/providers/policy-receipts";
import { DraftProposal, WaitingChanges } from "@/components/publishing/proposal-notes";
import { useProposalsAbout } from "@/components/publishing/use-proposals-about";
import { FateNote } from "@/components/timeline/fate-note";
import { HiddenFromViewers, useAccount } from "@/components/ui/account";
import { Copyable } from "@/components/ui/copyable";
import { Fact } from "@/components/ui/facts";
import { ForDevelopers } from "@/components/ui/for-developers";
import { staffWords } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { BACK_TO_POLICIES, datesPath, duplicatePath, policyPath, publicPolicyPath } from "@/components/ui/paths";
import { EventLine } from "@/components/zones/lineage-timeline";
import { reaches } from "@/lib/access/actor";
import type { Citation } from "@/lib/documents/citation";
import { withoutShares } from "@/lib/mds/policy/fleet-share";
import { omissionsOf } from "@/lib/mds/policy/older-versions";
import { listed } from "@/lib/mds/policy/phrases";
import type { PolicyDetails } from "@/lib/policies/read";
import { OutdatedPresetNote } from "../outdated-preset";
import { PolicyMap } from "../policy-map";
import { PolicyStatus } from "../policy-row";
import { DraftActions } from "./draft-actions";
import { MisleadingNote } from "./misleading-note";
import { PolicyFacts } from "./policy-facts";
import { PolicyPlan } from "./policy-plan";
import { LinkedRecords, PolicyLinks } from "./policy-relatives";
import { PolicyZones } from "./policy-zones";
import { PublishedActions } from "./published-actions";

/** One policy, draft or published, for staff. */
export function PolicyRecordPage({ record, citations }: { record: PolicyDetails; citations: Citation[] }): ReactNode {
  const { id, policy, stage, predecessors, isEnding, drawnRules } = record;
  const obstacle = !reaches(useAccount(), record.jurisdictionKey) && "It is outside your jurisdictions.";
  const draftSuccessors = record.successors.filter((next) => next.stage !== "published");
  const drawn = useMemo(
    () => (isEnding ? predecessors.map((item) => item.policy) : [{ ...policy, rules: drawnRules ?? policy.rules }]),
    [isEnding, predecessors, policy, drawnRules],
  );
  const holder = useProposalsAbout(stage === "published" ? [] : [id])?.find(({ named }) => named);
  const omissions = omissionsOf(policy);
  const remark = stage === "review" ? record.reviewNote : record.reviewComment;
  return (
    <MapPage
      wide
      map={<PolicyMap withNeighbours label={`Map of the zones of ${policy.name}`} policies={drawn} viewInUrl />}
    >
      <PanelHeader title={policy.name} description={ownDescription(record)} back={BACK_TO_POLICIES}>
        <Group>
          <PolicyStatus item={record} />
          <span style={{ flex: 1 }} />
          {!isEnding && (
            <HiddenFromViewers>
              <TextLink href={duplicatePath(id)} fz="sm">
                Duplicate
              </TextLink>
            </HiddenFromViewers>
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
          {stage === "published" ? (
            <WaitingChanges subjectIds={[id, record.misleading?.id ?? id, ...record.plan.map((item) => item.id)]} />
          ) : (
            <DraftProposal kind="policy" id={id} />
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
          <PolicyFacts item={record} noStart={holder && `With “${holder.title}”`}>
            {record.datesId && (
              <Fact label="Named dates">
                <TextLink href={datesPath(record.datesId)}>{record.datesName}</TextLink>
                {record.onDates?.awaitsDays && ". No day is left. It goes on when more are added."}
              </Fact>
            )}
            {citations.length > 0 && (
              <Fact label={basisLabel(citations, staffWords())}>
                <Citations citations={citations} />
              </Fact>
            )}
            {omissions.length > 0 && (
              <Fact label="Left out of">
                MDS {listed(omissions.map(({ version }) => version))}, because {omissions.at(-1)?.reason}
              </Fact>
            )}
          </PolicyFacts>
        </PanelSection>
        <PolicyPlan record={record} obstacle={obstacle} />
        {stage !== "published" && predecessors.length > 0 && (
          <PanelSection title={isEnding ? "Ends" : "Replaces"}>
            <PolicyLinks items={predecessors} pathOf={policyPath} />
          </PanelSection>
        )}
        {record.otherRows.length > 0 && (
          <PanelSection title="In one table with">
            <PolicyLinks items={record.otherRows} pathOf={policyPath} />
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
        <ForDevelopers>
          <Copyable value={id} label="rule ID" />
          {stage === "published" && <LinkedRecords record={record} pathOf={policyPath} />}
          <Code block style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }} tabIndex={0}>
            {JSON.stringify(withoutShares(policy), null, 2)}
          </Code>
        </ForDevelopers>
      </PanelBody>
      <HiddenFromViewers>
        {stage === "published" ? (
          <PublishedActions record={record} obstacle={obstacle} />
        ) : (
          <DraftActions record={record} />
        )}
      </HiddenFromViewers>
    </MapPage>
  );
}
