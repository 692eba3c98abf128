import { Text, type TextProps } from "@mantine/core";
import type { ReactNode } from "react";

/** A small, dimmed remark under something. */
export function Aside(props: TextProps & { children: ReactNode }): ReactNode {
  return <Text fz={13} c="dimmed" {...props} />;
}
