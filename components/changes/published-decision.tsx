"use client";

import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { CommentList } from "@/components/consultation/comment-list";
import { ShareButton } from "@/components/consultation/share-button";
import { commentPins, useComments } from "@/components/consultation/use-comments";
import { ChangeList } from "@/components/publishing/change-list";
import { GroundChanges } from "@/components/publishing/ground-changes";
import { TodayAfterMap, useMapFocus } from "@/components/publishing/today-after-map";
import { HiddenFromViewers } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { formatCount, formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { MapPage, PanelBody, PanelFooter, PanelSection } from "@/components/ui/map-page";
import { proposalPath } from "@/components/ui/paths";
import { isUnpublished, type ListedProposal, type ProposalDetails } from "@/lib/proposals/listed-proposal";
import { CallOffButton, ChangeDateButton, isAmendable } from "./amend-buttons";
import { DecisionHeader } from "./decision-header";
import { DecisionBadges, lastStepWords } from "./decision-words";
import { ProposalDocuments } from "./proposal-documents";

function Amendment({ amendment }: { amendment: ListedProposal }): ReactNode {
  const { timeZone } = useAgency();
  const { id, date } = amendment;
  const isWaiting = isUnpublished(amendment);
  const done = date === null ? "Called off" : `Moved to ${formatDateTime(date, timeZone)}`;
  const asked = date === null ? "Call it off" : `Move it to ${formatDateTime(date, timeZone)}`;
  return (
    <div>
      <Group gap="xs" fz="sm">
        <TextLink href={proposalPath(id)} c="inherit" underline="hover" fw={540}>
          {isWaiting ? asked : done}
        </TextLink>
        {isWaiting && <DecisionBadges proposal={amendment} />}
      </Group>
      <Aside>{lastStepWords(amendment, timeZone)}</Aside>
    </div>
  );
}

function headingOfChanges({ amendsId, date, changes, amendments }: ProposalDetails): string {
  if (amendsId) return date === null ? "What it calls off" : "What it moves";
  const heading = changes.length === 1 ? "The change" : formatCount(changes.length, "change");
  return amendments.every(isUnpublished) ? heading : `${heading}, as first published`;
}

/** What a decision did or will do. Until its date, all of it can be moved or called off. */
export function PublishedDecision({ proposal }: { proposal: ProposalDetails }): ReactNode {
  const { id, changes, amendments, date, status } = proposal;
  const ground = { source: { id, published: `${status} ${date}` }, preview: undefined };
  const [focus, show] = useMapFocus();
  const pins = commentPins(useComments(proposal).data, focus?.place);
  return (
    <MapPage wide map={<TodayAfterMap {...ground} focus={focus} markers={pins} />}>
      <DecisionHeader proposal={proposal}>
        <HiddenFromViewers>
          <ShareButton proposal={proposal} />
        </HiddenFromViewers>
      </DecisionHeader>
      <PanelBody flush>
        {amendments.length > 0 && (
          <PanelSection title="Since it was published">
            {amendments.map((amendment) => (
              <Amendment key={amendment.id} amendment={amendment} />
            ))}
          </PanelSection>
        )}
        {changes.length > 0 && (
          <PanelSection title={headingOfChanges(proposal)}>
            <ChangeList changes={changes} />
          </PanelSection>
        )}
        <ProposalDocuments proposal={proposal} />
        <GroundChanges {...ground} />
        <CommentList proposal={proposal} onShow={show} />
      </PanelBody>
      {isAmendable(proposal) && (
        <HiddenFromViewers>
          <PanelFooter>
            <Aside w="100%">These apply to all of it. To change one part alone, choose it above.</Aside>
            <ChangeDateButton proposal={proposal} />
            <CallOffButton proposal={proposal} />
          </PanelFooter>
        </HiddenFromViewers>
      )}
    </MapPage>
  );
}
