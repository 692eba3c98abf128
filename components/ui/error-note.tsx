"use client";

import { Alert, Anchor, Button, Stack, Text } from "@mantine/core";
import { IconAlertCircle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { ApiError } from "./api";
import { useWords } from "./words";

interface ErrorNoteProps {
  /** Whatever was thrown, or a sentence. Nothing is shown for null. */
  error: unknown;
  title?: string;
  onRetry?: () => void;
  retryLabel?: string;
}

export function ErrorNote({ error, title, onRetry, retryLabel }: ErrorNoteProps): ReactNode {
  const { t, language } = useWords();
  if (!error) return null;
  const message = error instanceof Error ? error.message : String(error);
  const details =
    error instanceof ApiError ? [...new Set(error.details)].filter((line) => !message.includes(line)) : [];
  // The server explains in English, so other readers are first told in their own language that this is a failure.
  const heading = title ?? (language === "en" ? undefined : t("common.failed"));
  return (
    <Alert color="red" icon={<IconAlertCircle size={18} />} title={heading}>
      <Stack gap={4} align="flex-start">
        <Text size="sm" lang="en">
          {message}
        </Text>
        {details.map((detail) => (
          <Text size="sm" lang="en" key={detail}>
            {detail}
          </Text>
        ))}
        {error instanceof ApiError && error.status === 401 && (
          <Anchor size="sm" href="/sign-in" target="_blank">
            Sign in again in a new tab, then try once more here
          </Anchor>
        )}
        {onRetry && (
          <Button size="xs" variant="default" mt={4} onClick={() => onRetry()}>
            {retryLabel ?? t("common.tryAgain")}
          </Button>
        )}
      </Stack>
    </Alert>
  );
}
