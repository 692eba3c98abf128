"use client";

import { Badge, Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { RuleSentences } from "@/components/catalog/rule-sentences";
import { RuleFindings } from "@/components/policies/rule-findings";
import { formatCount } from "@/components/ui/formats";
import type { ImportedPolicy } from "@/lib/adapters/import-policies";
import { inPlainWords } from "@/lib/words/plain-words";
import { inScreenWords } from "@/lib/words/screen-words";

const OUTCOMES: Record<ImportedPolicy["outcome"], { label: string; color: string }> = {
  refused: { label: "Cannot be read", color: "red" },
  draft: { label: "Becomes a draft", color: "gray" },
  adopted: { label: "Is adopted", color: "teal" },
  unchanged: { label: "Already here", color: "blue" },
};

interface PolicyItemProps {
  item: ImportedPolicy;
  /** Whether the map shows this policy alone. */
  isShown: boolean;
  onShow: (isShown: boolean) => void;
  usesSuggestion: boolean;
  onUseSuggestion: (uses: boolean) => void;
}

/** Notes name the fields of the file. These are the ones that staff must act on, in their words. */
function notesForStaff({ outcome, notes }: ImportedPolicy): string[] {
  if (outcome === "refused") return [...new Set(notes.map((note) => inScreenWords(inPlainWords(note))))];
  const lacksZones = notes.some((note) => note.startsWith("geographies:"));
  return lacksZones ? ["Not all of its zones are published here. Adopt the file of zones too."] : [];
}

/** One policy of a file: what it says, what is odd about it, and what will become of it. */
export function PolicyItem({ item, isShown, onShow, usesSuggestion, onUseSuggestion }: PolicyItemProps): ReactNode {
  const { name, outcome, notes, sentences, rules, warnings, suggestion } = item;
  return (
    <Stack gap={6} role="group" aria-label={name}>
      <Group justify="space-between" wrap="nowrap">
        <Text component="h3" size="sm" fw={650} miw={0} style={{ overflowWrap: "anywhere" }}>
          {name}
        </Text>
        <Badge color={OUTCOMES[outcome].color} flex="none">
          {OUTCOMES[outcome].label}
        </Badge>
      </Group>
      <RuleSentences sentences={sentences} rules={rules} />
      {notesForStaff(item).map((note) => (
        <Text key={note} size="sm" style={{ overflowWrap: "anywhere" }}>
          {note}
        </Text>
      ))}
      <RuleFindings findings={warnings} />
      {suggestion && (
        <Checkbox
          label={`Make a draft with ${suggestion.label} instead`}
          description={suggestion.sentences.join(" ")}
          checked={usesSuggestion}
          onChange={(event) => onUseSuggestion(event.currentTarget.checked)}
        />
      )}
      {notes.length > 0 && (
        <details>
          <Text component="summary" fz={13} c="dimmed">
            {formatCount(notes.length, "note")} for developers
          </Text>
          {[...new Set(notes)].map((note) => (
            <Text key={note} fz={13} ml="md" style={{ overflowWrap: "anywhere" }}>
              {note}
            </Text>
          ))}
        </details>
      )}
      {rules.length > 0 && (
        <Button
          size="compact-xs"
          variant={isShown ? "light" : "subtle"}
          w="fit-content"
          onClick={() => onShow(!isShown)}
        >
          {isShown ? "Show the whole file on the map" : "Show alone on the map"}
        </Button>
      )}
    </Stack>
  );
}
