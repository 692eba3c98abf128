"use client";

import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import type { PolicyEntry } from "@/lib/policies/entry";
import type { PublicPolicy } from "@/lib/policies/read";
import { PolicyStatus } from "../policy-row";

interface PolicyRelativesProps {
  record: PublicPolicy;
  pathOf: (id: string) => string;
}

/** The policies before and after one: sections of a flush `PanelBody`. */
export function PolicyRelatives({ record, pathOf }: PolicyRelativesProps): ReactNode {
  const section = (title: string, entries: PolicyEntry[]): ReactNode =>
    entries.length > 0 && (
      <PanelSection title={title}>
        {entries.map((entry) => (
          <Group key={entry.id} justify="space-between" wrap="nowrap" fz="sm">
            <TextLink href={pathOf(entry.id)}>{entry.policy.name}</TextLink>
            <PolicyStatus entry={entry} />
          </Group>
        ))}
      </PanelSection>
    );
  return (
    <>
      {section(record.isEnding ? "Ends" : "Replaces", record.predecessors)}
      {section("Followed by", record.successors)}
    </>
  );
}
