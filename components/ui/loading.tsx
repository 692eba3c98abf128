"use client";

import { Box, Loader, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { ErrorNote } from "./error-note";
import { useWords } from "./words";

export function Loading({ children }: { children?: ReactNode }): ReactNode {
  const { t } = useWords();
  return (
    <Stack align="center" justify="center" gap="xs" py={48} role="status">
      <Loader size="sm" />
      <Text size="sm" c="dimmed">
        {children ?? t("common.loading")}
      </Text>
    </Stack>
  );
}

/** In place of what has not come yet, in a panel that has no padding. */
export function LoadingOrError({ error, onRetry }: { error: unknown; onRetry: () => void }): ReactNode {
  if (!error) return <Loading />;
  return (
    <Box p="md">
      <ErrorNote error={error} onRetry={onRetry} />
    </Box>
  );
}
