"use client";

import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { TextLink } from "@/components/ui/links";
import type { PolicyEntry } from "@/lib/policies/entry";
import type { PublicPolicy } from "@/lib/policies/read";
import { PolicyStatus } from "../policy-row";

interface PolicyLinksProps {
  title?: string;
  entries: PolicyEntry[];
  pathOf: (id: string) => string;
}

/** Some of the records that a policy names, or that name it. */
export function PolicyLinks({ title, entries, pathOf }: PolicyLinksProps): ReactNode {
  if (entries.length === 0) return null;
  return (
    <>
      {title && (
        <Text fz={13} c="dimmed">
          {title}
        </Text>
      )}
      {entries.map((entry) => (
        <Group key={entry.id} justify="space-between" wrap="nowrap" fz="sm">
          <TextLink href={pathOf(entry.id)}>{entry.policy.name}</TextLink>
          <PolicyStatus entry={entry} />
        </Group>
      ))}
    </>
  );
}

/** Every record that is linked to this one on the wire, even those that only carry out a change of dates. */
export function LinkedRecords({
  record,
  pathOf,
}: {
  record: PublicPolicy;
  pathOf: PolicyLinksProps["pathOf"];
}): ReactNode {
  const { predecessors, successors } = record;
  if (predecessors.length + successors.length === 0) return null;
  return (
    <Disclosure summary="Linked records">
      <PolicyLinks title="It names" entries={predecessors} pathOf={pathOf} />
      <PolicyLinks title="It is named by" entries={successors} pathOf={pathOf} />
    </Disclosure>
  );
}
