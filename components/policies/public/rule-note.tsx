"use client";

import { Box, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { RuleSentences } from "@/components/catalog/rule-sentences";
import { type LineStyle, Swatch } from "@/components/ui/swatch";
import type { Rule } from "@/lib/mds/policy/schema";

interface RuleNoteProps {
  style: LineStyle;
  sentences: string[];
  rules: Pick<Rule, "messages">[];
  /** The small print: whom it binds, and until when. */
  children: ReactNode;
}

export function RuleNote({ style, sentences, rules, children }: RuleNoteProps): ReactNode {
  return (
    <Group gap={8} wrap="nowrap" align="flex-start">
      <Box pt={2} flex="none">
        <Swatch style={style} />
      </Box>
      <Box miw={0}>
        <RuleSentences sentences={sentences} rules={rules} />
        <Text fz="0.8125rem" c="dimmed">
          {children}
        </Text>
      </Box>
    </Group>
  );
}
