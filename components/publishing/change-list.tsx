"use client";

import { CloseButton, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import type { ListedChange } from "@/lib/changes/preview";
import { groupBy } from "@/lib/group-by";
import { Folded } from "./folded";
import { subjectPath } from "./objections";

const MOST_OF_A_KIND = 6;

const NOUNS: Record<ListedChange["kind"], [one: string, many?: string]> = {
  geography: ["zone"],
  policy: ["rule"],
  set: ["change to a set", "changes to sets"],
  dates: ["change to named dates", "changes to named dates"],
  jurisdiction: ["jurisdiction"],
  "time-zone": ["time zone"],
};

const VERBS: Record<string, string> = {
  publish: "Publish",
  retire: "Retire",
  end: "End",
  cancel: "Cancel",
  create: "Add",
};

interface ChangeListProps {
  changes: ListedChange[];
  onRemove?: (keys: string[]) => unknown;
}

/** Each change in a sentence. Many of a kind are one row with a count. */
export function ChangeList({ changes, onRemove }: ChangeListProps): ReactNode {
  function row(key: string, content: ReactNode, name: string, of: ListedChange[]): ReactNode {
    const keys = of.flatMap((change) => change.key ?? []);
    return (
      <Group key={key} wrap="nowrap" gap="xs" align="flex-start">
        <Text component="div" size="sm" flex={1} miw={0}>
          {content}
        </Text>
        {onRemove && keys.length > 0 && (
          <CloseButton size="sm" aria-label={`Take out: ${name}`} title="Take it out" onClick={() => onRemove(keys)} />
        )}
      </Group>
    );
  }

  function one(change: ListedChange): ReactNode {
    // A jurisdiction that is yet to be made has no page.
    const content =
      change.action === "create" ? (
        change.sentence
      ) : (
        <TextLink href={subjectPath(change)} c="inherit" underline="hover">
          {change.sentence}
        </TextLink>
      );
    return row(change.key ?? change.id, content, change.name, [change]);
  }

  return [...groupBy(changes, ({ action, kind }) => `${action} ${kind}`).values()].map((alike) => {
    if (alike.length <= MOST_OF_A_KIND) return alike.map(one);
    const [{ action, kind }] = alike;
    const summary = `${VERBS[action] ?? "Change"} ${formatCount(alike.length, ...NOUNS[kind])}`;
    const folded = (
      <Folded items={alike} shown={0} summary={() => summary}>
        {one}
      </Folded>
    );
    return row(summary, folded, summary, alike);
  });
}
