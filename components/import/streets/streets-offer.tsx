"use client";

import { Button, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { TextLink } from "@/components/ui/links";
import { STREETS_PATH } from "@/components/ui/paths";

/** For a file of lines, or one with too many features to be zones. */
export function StreetsOffer({ onTake }: { onTake: () => void }): ReactNode {
  return (
    <>
      <Text size="sm" c="dimmed">
        Are these street centrelines? Keep them in private, to make zones from streets' names and to snap to.
      </Text>
      <Button variant="light" size="xs" w="fit-content" flex="none" onClick={onTake}>
        Use as streets
      </Button>
    </>
  );
}

export function StreetsLink(): ReactNode {
  return (
    <Text size="sm" c="dimmed">
      To make zones from streets' names, add your <TextLink href={STREETS_PATH}>street centrelines</TextLink>.
    </Text>
  );
}
