"use client";

import { CloseButton, Text } from "@mantine/core";
import { IconFolderOpen } from "@tabler/icons-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { proposalPath } from "@/components/ui/paths";
import classes from "./changes.module.css";

/** Says on every staff screen where this person's changes go. */
export function OpenProposalBar(): ReactNode {
  const { timeZone } = useAgency();
  const { proposal, close } = useOpenProposal();
  const path = usePathname();
  if (!proposal) return null;
  const href = proposalPath(proposal.id);
  return (
    <section aria-label="Open proposal" className={classes.bar} data-screen-only>
      <IconFolderOpen size={17} aria-hidden />
      <Text inherit truncate>
        Your changes go into <strong>{proposal.title}</strong>
        {proposal.date !== null && `, for ${formatDateTime(proposal.date, timeZone)}`}.
      </Text>
      {path !== href && (
        <TextLink href={href} flex="none" fw={540}>
          Back to the proposal
        </TextLink>
      )}
      <CloseButton size="sm" ml="auto" aria-label="Close the proposal" title="It stays under Changes" onClick={close} />
    </section>
  );
}
