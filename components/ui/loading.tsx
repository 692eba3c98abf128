import { Loader, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";

export function Loading({ children = "Loading…" }: { children?: ReactNode }): ReactNode {
  return (
    <Stack align="center" justify="center" gap="xs" py={48} role="status">
      <Loader size="sm" />
      <Text size="sm" c="dimmed">
        {children}
      </Text>
    </Stack>
  );
}
