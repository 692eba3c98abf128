"use client";

import { Button } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { useLoad } from "@/components/ui/use-load";
import type { Mode } from "@/lib/mds/modes";
import { suggestedRules } from "@/lib/mds/policy/corrections";
import type { Rule } from "@/lib/mds/policy/schema";
import type { RuleFinding } from "@/lib/policies/check-rules";
import { RuleFindings } from "../rule-findings";

interface RuleWarningsProps {
  rules: Rule[];
  mode: Mode;
  /** Takes the rules that are offered in place of faulty ones. */
  onReplace: (rules: Rule[]) => void;
}

/** What is odd about the rules being written. The server checks, because it has the full shapes. */
export function RuleWarnings({ rules, mode, onReplace }: RuleWarningsProps): ReactNode {
  const [paused] = useDebouncedValue(rules, 400);
  const body = { rules: paused, mode_id: mode };
  // Half-written rules are refused here, and are explained when the draft is saved.
  const { value } = useLoad(paused.length > 0 ? JSON.stringify(body) : null, (signal) =>
    api<{ findings: RuleFinding[] }>("/api/policies/check", { body, signal }),
  );
  if (!value?.findings.length) return null;
  const suggestion = suggestedRules(rules);
  return (
    <>
      <RuleFindings findings={value.findings} />
      {suggestion && (
        <Button size="xs" variant="default" onClick={() => onReplace(suggestion.rules)}>
          Use {suggestion.label}
        </Button>
      )}
    </>
  );
}
