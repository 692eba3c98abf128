"use client";

import { Alert, Button, Stack, Text } from "@mantine/core";
import { IconArrowsSplit } from "@tabler/icons-react";
import { Fragment, type ReactNode } from "react";
import {
  Checking,
  DependentsSection,
  FindingsSection,
  ReviewNotes,
  TimelineSection,
} from "@/components/publishing/decision-parts";
import { useAgency } from "@/components/ui/agency";
import { Fact } from "@/components/ui/facts";
import { formatCount, formatDateTime } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import { nameOrCount } from "@/lib/words/units";
import { ChangedFields } from "./changed-fields";
import { DifferenceFigures } from "./difference";
import type { Proposal } from "./load-proposal";
import type { Publication } from "./use-publication";

const MOST_DETAILED = 25;

/** What publishing will do, in words: the sections of a flush `PanelBody`. */
export function PublicationSummary({ publication }: { publication: Publication }): ReactNode {
  const { proposal } = publication;
  if (!proposal) return <Checking decision={publication}>Checking the shapes and what they replace…</Checking>;
  const { drafts, predecessors, comparison, siblings } = proposal;
  const notes = drafts.flatMap(({ reviewNote, status }) => (status === "review" && reviewNote ? [reviewNote] : []));
  return (
    <>
      <FindingsSection decision={publication} />
      {siblings.length > 0 && (
        <Alert color="yellow" role="note" m="md" mb={0} icon={<IconArrowsSplit size={18} />}>
          {nameOrCount(siblings, "other draft")} would replace the same zone. The parts of a split must be published
          together: one that is left out can no longer replace it.
          <Button display="block" size="xs" variant="default" mt="xs" onClick={publication.includeSiblings}>
            Publish them together
          </Button>
        </Alert>
      )}
      <ReviewNotes notes={notes} />
      {comparison && (
        <PanelSection title="Ground covered">
          <DifferenceFigures comparison={comparison} />
        </PanelSection>
      )}
      <PanelSection title={predecessors.length > 0 ? "What changes" : "What is new"}>
        <Stack gap="md">
          {drafts.slice(0, MOST_DETAILED).map((draft) => (
            <DraftChanges key={draft.id} draft={draft} proposal={proposal} />
          ))}
          {drafts.length > MOST_DETAILED && (
            <Text size="sm" c="dimmed">
              And {formatCount(drafts.length - MOST_DETAILED, "more draft")}, all on the map.
            </Text>
          )}
        </Stack>
      </PanelSection>
      <TimelineSection outcome={publication.following.followed(proposal.outcome)} />
      {predecessors.length + proposal.dependents.length > 0 && (
        <DependentsSection
          decision={publication}
          title={predecessors.length > 0 ? "What refers to the old version" : "Policies that name its set"}
        />
      )}
    </>
  );
}

function DraftChanges({ draft, proposal }: { draft: Proposal["drafts"][number]; proposal: Proposal }): ReactNode {
  const { timeZone } = useAgency();
  const replaced = proposal.predecessors.filter(({ id }) => draft.prevIds.includes(id));
  const hasPassed = draft.effectiveDate !== null && draft.effectiveDate < draft.takesEffect;
  return (
    <Stack gap={6}>
      {proposal.drafts.length > 1 && (
        <Text size="sm" fw={560}>
          {draft.name}
        </Text>
      )}
      <ChangedFields before={replaced.length === 1 ? replaced[0] : undefined} after={draft}>
        {replaced.length > 0 && (
          <Fact label="Replaces">
            {replaced.map(({ id, name }, index) => (
              <Fragment key={id}>
                {index > 0 && <br />}
                {name}
              </Fragment>
            ))}
          </Fact>
        )}
        <Fact label="Takes effect">
          {draft.effectiveDate === draft.takesEffect
            ? formatDateTime(draft.takesEffect, timeZone)
            : "As soon as it is published"}
          {hasPassed && ", because the date it was given has passed"}
        </Fact>
      </ChangedFields>
    </Stack>
  );
}
