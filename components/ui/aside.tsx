import { Text } from "@mantine/core";
import type { ReactNode } from "react";

/** A small, dimmed remark under something. */
export function Aside({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text fz={13} c="dimmed">
      {children}
    </Text>
  );
}
