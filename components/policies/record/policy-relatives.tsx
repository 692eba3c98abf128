"use client";

import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { Aside } from "@/components/ui/aside";
import { TextLink } from "@/components/ui/links";
import { useWords } from "@/components/ui/words";
import { translatedName } from "@/lib/mds/policy/translated-name";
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
  const words = useWords();
  if (items.length === 0) return null;
  return (
    <>
      {title && <Aside>{title}</Aside>}
      {items.map((item) => (
        <Group key={item.id} justify="space-between" wrap="nowrap" fz="sm">
          <TextLink href={pathOf(item.id)}>{translatedName(item.policy.name, words)}</TextLink>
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
  return (
    <>
      <PolicyLinks title={t("policy.names")} items={predecessors} pathOf={pathOf} />
      <PolicyLinks title={t("policy.namedBy")} items={successors} pathOf={pathOf} />
    </>
  );
}
