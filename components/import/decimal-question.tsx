"use client";

import { Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import type { DecimalMark } from "@/lib/words/read-number";
import { hintsIn } from "./send-files";

export interface DecimalQuestionProps {
  error: Error | null;
  onAnswer: (changes: { decimalMark: DecimalMark }) => void;
}

/** The two answers to a refusal that asks whether a number such as 2.000 has thousands or decimals. */
export function DecimalQuestion({ error, onAnswer }: DecimalQuestionProps): ReactNode {
  const { question } = hintsIn(error);
  if (question?.about !== "decimals") return null;
  const mark = question.example?.includes(",") ? "," : ".";
  const other = mark === "," ? "." : ",";
  const name = mark === "," ? "comma" : "dot";
  return (
    <Group gap="xs" mt="xs">
      <Button size="xs" variant="default" onClick={() => onAnswer({ decimalMark: other })}>
        The {name} marks thousands
      </Button>
      <Button size="xs" variant="default" onClick={() => onAnswer({ decimalMark: mark })}>
        The {name} marks decimals
      </Button>
    </Group>
  );
}
