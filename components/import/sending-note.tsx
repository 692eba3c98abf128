"use client";

import { Button, Group, Progress, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Sending } from "./use-sending";

/** The progress of what is being sent, with a way out. */
export function SendingNote({ sending: { progress, cancel } }: { sending: Sending }): ReactNode {
  if (!progress) return null;
  return (
    <Group wrap="nowrap" w="100%">
      <Stack gap={4} flex={1}>
        <Text size="sm" role="status">
          {progress.message}…
        </Text>
        <Progress
          value={100 * (progress.fraction ?? 1)}
          animated={progress.fraction === undefined}
          aria-label="Progress"
        />
      </Stack>
      <Button variant="default" onClick={cancel}>
        Cancel
      </Button>
    </Group>
  );
}
