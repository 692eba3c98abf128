"use client";

import { ActionIcon, Code, Group, Tooltip } from "@mantine/core";
import { useClipboard } from "@mantine/hooks";
import { IconCheck, IconCopy } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useWords } from "./words";

/** An id, an address or a token, with a button that copies it. `label` names it: "zone ID". */
export function Copyable({ value, label }: { value: string; label: string }): ReactNode {
  const { t } = useWords();
  const { copy, copied, error } = useClipboard();
  // Browsers give no clipboard to a page served over plain HTTP.
  const hint = error ? t("common.copyByHand") : copied ? t("common.copied") : t("common.copy", { what: label });
  return (
    <Group gap={4} wrap="nowrap" miw={0} align="baseline">
      <Code style={{ overflowWrap: "anywhere", userSelect: "all" }}>{value}</Code>
      <Tooltip label={hint} multiline>
        <ActionIcon
          variant="subtle"
          color={copied ? "teal" : "gray"}
          aria-label={hint}
          my={-4}
          style={{ alignSelf: "center" }}
          onClick={() => copy(value)}
        >
          {copied ? <IconCheck size={16} /> : <IconCopy size={16} />}
        </ActionIcon>
      </Tooltip>
    </Group>
  );
}
