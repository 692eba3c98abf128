"use client";

import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { TextLink } from "@/components/ui/links";
import { useWords } from "@/components/ui/words";
import type { PublicPolicy } from "@/lib/policies/read";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import { PolicyStatus } from "../policy-row";

interface PolicyLinksProps {
  title?: string;
  items: StaffPolicy[];
  pathOf: (id: string) => string;
}

/** Some of the records that a policy names, or that name it. */
export function PolicyLinks({ title, items, pathOf }: PolicyLinksProps): ReactNode {
  if (items.length === 0) return null;
  return (
    <>
      {title && (
        <Text fz={13} c="dimmed">
          {title}
        </Text>
      )}
      {items.map((item) => (
        <Group key={item.id} justify="space-between" wrap="nowrap" fz="sm">
          <TextLink href={pathOf(item.id)}>{item.policy.name}</TextLink>
          <PolicyStatus item={item} />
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
  const { t } = useWords();
  const { predecessors, successors } = record;
  if (predecessors.length + successors.length === 0) return null;
  return (
    <Disclosure summary={t("policy.linked")}>
      <PolicyLinks title={t("policy.names")} items={predecessors} pathOf={pathOf} />
      <PolicyLinks title={t("policy.namedBy")} items={successors} pathOf={pathOf} />
    </Disclosure>
  );
}
