import { Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Rule } from "@/lib/mds/policy/schema";
import { languageName } from "./language-name";

/** Rules in plain words, and their messages to riders. */
export function RuleSentences({
  sentences,
  rules,
}: {
  sentences: string[];
  rules: Pick<Rule, "messages">[];
}): ReactNode {
  const messages = new Map(
    rules.flatMap((rule) => Object.entries(rule.messages ?? {})).map((entry) => [entry.join(), entry]),
  );
  return (
    <Stack gap={4} style={{ overflowWrap: "anywhere" }}>
      {[...new Set(sentences)].map((sentence) => (
        <Text key={sentence} size="sm" fw={500}>
          {sentence}
        </Text>
      ))}
      {[...messages].map(([key, [tag, text]]) => (
        <Text key={key} size="sm" c="dimmed">
          To riders, in {languageName(tag)}:{" "}
          <q lang={tag} dir="auto">
            {text}
          </q>
        </Text>
      ))}
    </Stack>
  );
}
