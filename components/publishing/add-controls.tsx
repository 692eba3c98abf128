"use client";

import { Anchor, Box, Group, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { Aside } from "@/components/ui/aside";
import { ErrorNote } from "@/components/ui/error-note";
import { allUnderstood } from "@/components/ui/understood";
import { useAction } from "@/components/ui/use-api";
import type { ListedProposal } from "@/lib/proposals/listed-proposal";
import { usePublishesOwnWork } from "./use-publishes-own-work";

const LONGEST_TITLE = 26;

/** A title as a button can hold it. */
export function shortTitle({ title }: ListedProposal): string {
  const letters = [...title];
  return `“${letters.length > LONGEST_TITLE ? `${letters.slice(0, LONGEST_TITLE - 1).join("")}…` : title}”`;
}

interface AddControlsProps {
  proposal: ListedProposal;
  obstacle: string | null | false | undefined;
  onAdd: () => Promise<unknown>;
  /** The other buttons. */
  children?: ReactNode;
}

/** Takes the place of `PublishControls` while a proposal is open. Errors do not block it: another change may mend them. */
export function AddControls({ proposal, obstacle, onAdd, children }: AddControlsProps): ReactNode {
  const action = useAction();
  return (
    <Stack gap="xs" flex={1} miw={0}>
      <ErrorNote error={action.error} />
      <Aside>{obstacle || `Nothing is public until “${proposal.title}” is published.`}</Aside>
      <Group gap="xs" justify="flex-end">
        {children}
        <ActionButton
          disabledReason={obstacle}
          loading={action.busy}
          onClick={() => allUnderstood() && action.run(onAdd)}
        >
          Add to {shortTitle(proposal)}
        </ActionButton>
      </Group>
    </Stack>
  );
}

interface AloneSwitchProps {
  proposal: ListedProposal;
  isAlone: boolean;
  onChange: (isAlone: boolean) => void;
}

export function AloneSwitch({ proposal, isAlone, onChange }: AloneSwitchProps): ReactNode {
  const verb = usePublishesOwnWork() ? "Publish" : "Submit";
  return (
    // A footer limits the width of its own buttons, so the box is what takes a whole row.
    <Box w="100%" ta="right">
      <Anchor component="button" type="button" fz={13} onClick={() => onChange(!isAlone)}>
        {isAlone ? `Put it in ${shortTitle(proposal)} instead` : `${verb} it alone instead`}
      </Anchor>
    </Box>
  );
}
