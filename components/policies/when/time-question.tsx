"use client";

import { Button, Group, Input } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/formats";
import { answerLines, type FixtureList } from "@/lib/words/fixture-list";

interface TimeQuestionProps {
  text: string;
  list: FixtureList;
  onChange: (text: string) => void;
}

/** The first open question about the times of a pasted list. Its answer rewrites every line that asks it. */
export function TimeQuestion({ text, list, onChange }: TimeQuestionProps): ReactNode {
  const first = list.unread.find(({ choices }) => choices);
  if (!first?.choices) return null;
  const others = list.unread.filter(({ reason }) => reason === first.reason).length - 1;
  const where = others > 0 ? `“${first.text}” and ${formatCount(others, "other line")}` : `“${first.text}”`;
  return (
    <Input.Wrapper label={first.reason} labelElement="div" description={`In ${where}. The answers are in local time.`}>
      <Group gap={4} mt={6} role="group" aria-label={first.reason}>
        {first.choices.map(({ label }) => (
          <Button
            key={label}
            size="compact-sm"
            variant="light"
            onClick={() => onChange(answerLines(text, list, first.reason, label))}
          >
            {label}
          </Button>
        ))}
      </Group>
    </Input.Wrapper>
  );
}
