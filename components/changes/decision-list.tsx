"use client";

import { Box, Group, Paper, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { HiddenFromViewers } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { TextLink } from "@/components/ui/links";
import { proposalPath } from "@/components/ui/paths";
import type { ListedProposal } from "@/lib/proposals/listed-proposal";
import { ChangeDateButton, isAmendable } from "./amend-buttons";
import classes from "./changes.module.css";
import { DecisionBadges, dateWords, lastStepWords } from "./decision-words";

function DecisionRow({ proposal }: { proposal: ListedProposal }): ReactNode {
  const { id, title, reference, status, reviewNote, reviewComment } = proposal;
  const { timeZone } = useAgency();
  const remark = (status === "review" && reviewNote) || (status === "draft" && reviewComment);
  return (
    <li className={classes.row}>
      <Box flex="1 1 260px" miw={0}>
        <TextLink href={proposalPath(id)} fw={560} c="inherit" underline="never" style={{ overflowWrap: "anywhere" }}>
          {title}
        </TextLink>
        <Aside truncate>{[reference, lastStepWords(proposal, timeZone), remark].filter(Boolean).join(" · ")}</Aside>
      </Box>
      {isAmendable(proposal) && (
        <HiddenFromViewers>
          <ChangeDateButton proposal={proposal} size="xs" />
        </HiddenFromViewers>
      )}
      <Text size="sm" className={classes.date}>
        {dateWords(proposal, timeZone)}
      </Text>
      <Group gap={4} className={classes.badges}>
        <DecisionBadges proposal={proposal} />
      </Group>
    </li>
  );
}

/** One row for each decision, or `children` where there is none. */
export function DecisionList(props: { label: string; proposals: ListedProposal[]; children: ReactNode }): ReactNode {
  const { label, proposals, children } = props;
  return (
    <Paper withBorder radius="lg" shadow="xs" style={{ overflow: "hidden" }}>
      {proposals.length === 0 ? (
        children
      ) : (
        <ul aria-label={label}>
          {proposals.map((proposal) => (
            <DecisionRow key={proposal.id} proposal={proposal} />
          ))}
        </ul>
      )}
    </Paper>
  );
}
