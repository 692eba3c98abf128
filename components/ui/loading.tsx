"use client";

import { Loader, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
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
