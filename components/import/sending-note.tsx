"use client";

import { Button, Group, Progress, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { ErrorNote } from "@/components/ui/error-note";
import { PanelFooter } from "@/components/ui/map-page";
import { DecimalQuestion, type DecimalQuestionProps } from "./decimal-question";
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

interface SendingFooterProps {
  sending: Sending;
  /** For a step whose refusal may ask about a number such as 2.000. */
  onDecimalMark?: DecimalQuestionProps["onAnswer"];
  children: ReactNode;
}

/** The foot of a step: what went wrong, and its actions, which give way to the progress while something is sent. */
export function SendingFooter({ sending, onDecimalMark, children }: SendingFooterProps): ReactNode {
  return (
    <PanelFooter>
      {sending.error && (
        <div style={{ width: "100%" }}>
          <ErrorNote error={sending.error} />
          {onDecimalMark && <DecimalQuestion error={sending.error} onAnswer={onDecimalMark} />}
        </div>
      )}
      {sending.progress ? <SendingNote sending={sending} /> : children}
    </PanelFooter>
  );
}
