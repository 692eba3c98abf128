"use client";

import { Alert, Anchor, Button, Stack, Text } from "@mantine/core";
import { IconAlertCircle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { messageOf } from "@/lib/refusal";
import type { MessageKey } from "@/lib/words/messages";
import { ApiError } from "./api";
import { formatRefusal } from "./formats";
import { useWords } from "./words";

interface ErrorNoteProps {
  /** Whatever was thrown, or a sentence. Nothing is shown for null. */
  error: unknown;
  title?: string;
  onRetry?: () => void;
}

/** The message for a failure that anyone may meet, and whose cause needs no explaining. */
function commonFailure(error: unknown): MessageKey | undefined {
  if (!(error instanceof ApiError)) return undefined;
  if (error.status === 0) return "common.offline";
  return error.status >= 500 || error.code === "too_many_requests" ? "common.unavailable" : undefined;
}

export function ErrorNote({ error, title, onRetry }: ErrorNoteProps): ReactNode {
  const { t, language } = useWords();
  if (!error) return null;
  const common = language === "en" ? undefined : commonFailure(error);
  const message = common ? t(common) : messageOf(error);
  const details =
    error instanceof ApiError && !common
      ? [...new Set(error.details.map(formatRefusal))].filter((line) => !message.includes(line))
      : [];
  // The server explains in English, so other readers are first told in their own language that this is a failure.
  const heading = title ?? (language === "en" ? undefined : t("common.failed"));
  return (
    <Alert color="red" icon={<IconAlertCircle size={18} />} title={heading}>
      <Stack gap={4} align="flex-start">
        <Text size="sm" lang={common ? undefined : "en"}>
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
            {t("common.tryAgain")}
          </Button>
        )}
      </Stack>
    </Alert>
  );
}
