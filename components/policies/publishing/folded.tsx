"use client";

import { Anchor, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";

/** A line that opens to show what it sums up. */
export function Folded({ summary, children }: { summary: string; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <Stack gap={6}>
      <Anchor
        component="button"
        type="button"
        size="sm"
        ta="left"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <span aria-hidden>{isOpen ? "▾" : "▸"} </span>
        {summary}
      </Anchor>
      {isOpen && children}
    </Stack>
  );
}
