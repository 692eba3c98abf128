"use client";

import { Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useWords } from "@/components/ui/words";
import type { Rule } from "@/lib/mds/policy/schema";
import { firstOffered } from "@/lib/words/choose-language";
import { languageName } from "./language-name";

/** Rules in plain words, and their messages to riders. Those in the reader's language come first. */
export function RuleSentences({
  sentences,
  rules,
}: {
  sentences: string[];
  rules: Pick<Rule, "messages" | "fleet_share">[];
}): ReactNode {
  const { rich, language } = useWords();
  // A share's message only says its sentence again, to providers.
  const toRiders = rules.filter((rule) => !rule.fleet_share);
  const messages = new Map(
    toRiders.flatMap((rule) => Object.entries(rule.messages ?? {})).map((entry) => [entry.join(), entry]),
  );
  const isReadable = (tag: string): number => Number(Boolean(firstOffered([tag], [language])));
  const readersFirst = [...messages].sort(([, [one]], [, [other]]) => isReadable(other) - isReadable(one));
  return (
    <Stack gap={4} style={{ overflowWrap: "anywhere" }}>
      {[...new Set(sentences)].map((sentence) => (
        <Text key={sentence} size="sm" fw={500}>
          {sentence}
        </Text>
      ))}
      {readersFirst.map(([key, [tag, text]]) => (
        <Text key={key} size="sm" c="dimmed">
          {rich<ReactNode>("policy.toRiders", {
            language: languageName(tag, language),
            text,
            quote: (inside) => (
              <q lang={tag} dir="auto">
                {inside}
              </q>
            ),
          })}
        </Text>
      ))}
    </Stack>
  );
}
