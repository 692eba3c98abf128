import { Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";

/** Details that are folded away until they are asked for. */
export function Disclosure({
  summary,
  isOpen,
  children,
}: {
  summary: string;
  isOpen?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <details open={isOpen}>
      <Text component="summary" size="sm">
        {summary}
      </Text>
      <Stack gap="xs" mt="xs">
        {children}
      </Stack>
    </details>
  );
}
