"use client";

import { Button } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import type { ReactNode } from "react";
import { providerNames } from "@/components/catalog/policy-words";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { useLoad } from "@/components/ui/use-load";
import { suggestedRules } from "@/lib/mds/policy/corrections";
import type { Rule } from "@/lib/mds/policy/schema";
import type { RuleFinding } from "@/lib/policies/check-rules";
import { RuleFindings } from "../rule-findings";
import type { Row } from "./draft-body";

interface RuleWarningsProps {
  rows: Row[];
  /** What the checks need of the policy besides its rules and providers: its mode, its dates and so on. */
  fields: object;
  /** Takes the rules that are offered in place of faulty ones. */
  onReplace: (rules: Rule[]) => void;
}

/** A preset's rules get new ids whenever they are worked out, which is no reason to check them again. */
const withoutIds = (key: string, value: unknown): unknown => (key === "rule_id" ? undefined : value);

/** What is odd about the policy being written. The server checks, because it has the shapes and the other policies. */
export function RuleWarnings({ rows, fields, onReplace }: RuleWarningsProps): ReactNode {
  const { providers } = useAgency();
  const bodies = rows.map(({ rules, providerIds }) => ({ ...fields, rules, provider_ids: providerIds }));
  const [paused] = useDebouncedValue(rows.length > 0 ? JSON.stringify(bodies, withoutIds) : null, 400);

  async function check(body: (typeof bodies)[number], signal: AbortSignal): Promise<RuleFinding[]> {
    const { findings } = await api<{ findings: RuleFinding[] }>("/api/policies/check", { body, signal });
    const row = providerNames(body.provider_ids ?? [], providers);
    const isOfRow = ({ code }: RuleFinding): boolean => rows.length > 1 && code === "cap-above-general";
    return findings.map((finding) =>
      isOfRow(finding) ? { ...finding, message: `${row}: ${finding.message}` } : finding,
    );
  }

  // Half-written rules are refused here, and are explained when the draft is saved.
  const { last, error } = useLoad(paused, (signal) => Promise.all(bodies.map((body) => check(body, signal))));
  // The last answer stands until the next, or the fields below would jump at every change.
  const answers = paused === null || error ? [] : (last ?? []);
  const findings = [...new Map(answers.flat().map((finding) => [finding.message, finding])).values()];
  if (findings.length === 0) return null;
  const suggestion = suggestedRules(rows[0]?.rules ?? []);
  return (
    <>
      <RuleFindings findings={findings} />
      {suggestion && (
        <Button size="xs" variant="default" onClick={() => onReplace(suggestion.rules)}>
          Use {suggestion.label}
        </Button>
      )}
    </>
  );
}
