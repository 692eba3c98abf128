"use client";

import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import type { Status } from "@/lib/lifecycle/status";
import { type LineStyle, Swatch } from "./swatch";
import { useWords } from "./words";

export interface StatusStyle extends LineStyle {
  label: string;
  /** The theme colour of its badge. */
  tone: string;
}

/** The one label, colour and line of each status, in the order of a zone's life. */
export const STATUSES: Record<Status, StatusStyle> = {
  draft: { label: "Draft", tone: "gray", color: "#4b5364", dash: [5, 4] },
  review: { label: "In review", tone: "yellow", color: "#c2680a", dash: [9, 4] },
  scheduled: { label: "Scheduled", tone: "blue", color: "#0277c7", dash: [9, 4, 1, 4] },
  live: { label: "Live", tone: "teal", color: "#0d8778" },
  superseded: { label: "Superseded", tone: "violet", color: "#833ddb", dash: [1, 4] },
  retired: { label: "Retired", tone: "red", color: "#a8514a", dash: [1, 4, 1, 9] },
};

/** `label` is for a kind of record that has its own word for a status, such as a policy that has "Ended". */
export function StatusBadge({ status, label }: { status: Status; label?: string }): ReactNode {
  const { t } = useWords();
  const style = STATUSES[status];
  return (
    <Badge color={style.tone} leftSection={<Swatch style={style} line />} flex="none">
      {label ?? t(`status.${status}`)}
    </Badge>
  );
}
