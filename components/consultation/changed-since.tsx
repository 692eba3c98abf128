"use client";

import { Alert } from "@mantine/core";
import { IconHistory } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { useWords } from "@/components/ui/words";
import type { OwnComment } from "./use-own-comments";

export function ChangedSince({ comment, version }: { comment?: OwnComment; version: string | null }): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  if (!comment?.version || version === null || comment.version === version) return null;
  return (
    <Alert role="status" color="yellow" icon={<IconHistory size={18} />}>
      {words.t("proposed.changedSince", { date: formatDateTime(comment.at, timeZone, words) })}
    </Alert>
  );
}
