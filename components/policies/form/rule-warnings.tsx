"use client";

import { useDebouncedValue } from "@mantine/hooks";
import type { ReactNode } from "react";
import { FindingList } from "@/components/publishing/finding-list";
import { api } from "@/components/ui/api";
import { useLoad } from "@/components/ui/use-load";
import type { Finding } from "@/lib/geometry/types";
import { geographiesOf, type Rule } from "@/lib/mds/policy/schema";

/** Masked rules and overlapping zones. The server checks, because it has the full shapes. */
export function RuleWarnings({ rules }: { rules: Rule[] }): ReactNode {
  const [settled] = useDebouncedValue(rules, 400);
  const isWorthAsking = settled.length > 1 || geographiesOf(settled).length > 1;
  // Half-written rules are refused here, and are explained when the draft is saved.
  const { value } = useLoad(isWorthAsking ? JSON.stringify(settled) : null, (signal) =>
    api<{ findings: Finding[] }>("/api/policies/check", { body: { rules: settled }, signal }),
  );
  if (!value?.findings.length) return null;
  return <FindingList findings={value.findings.map((finding, index) => ({ ...finding, key: String(index) }))} />;
}
