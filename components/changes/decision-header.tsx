"use client";

import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { TextLink } from "@/components/ui/links";
import { PanelHeader } from "@/components/ui/map-page";
import { CHANGES_PATH, proposalPath } from "@/components/ui/paths";
import type { ListedProposal } from "@/lib/proposals/listed-proposal";
import { DecisionBadges, dateWords, lastStepWords } from "./decision-words";

const BACK = { href: CHANGES_PATH, label: "Changes" };

export function DecisionHeader({ proposal, children }: { proposal: ListedProposal; children?: ReactNode }): ReactNode {
  const { title, reference, status, amendsId } = proposal;
  const { timeZone } = useAgency();
  const description = [reference, lastStepWords(proposal, timeZone)].filter(Boolean).join(" · ");
  return (
    <PanelHeader title={title} description={description} back={BACK}>
      <Group gap="xs" fz="sm">
        <DecisionBadges proposal={proposal} />
        <Text inherit fw={540} td={status === "called-off" ? "line-through" : undefined}>
          {dateWords(proposal, timeZone)}
        </Text>
        {amendsId && <TextLink href={proposalPath(amendsId)}>The decision that it amends</TextLink>}
      </Group>
      {children}
    </PanelHeader>
  );
}
