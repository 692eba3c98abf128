"use client";

import { List, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { FindingList, type ListedFinding } from "@/components/publishing/finding-list";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import type { PolicyDecision } from "./use-policy-publication";

/** The first finding of each kind stands for the others, which open below it. */
function ByKind({ findings, decision }: { findings: ListedFinding[]; decision: PolicyDecision }): ReactNode {
  const codes = [...new Set(findings.map(({ code }) => code))];
  return codes.map((code) => {
    const ofKind = findings.filter((finding) => finding.code === code);
    const shown = ofKind.length > 2 ? ofKind.slice(0, 1) : ofKind;
    const others = ofKind.slice(shown.length);
    return (
      <Stack key={code} gap={4}>
        <FindingList findings={shown} onShow={decision.show} />
        {others.length > 0 && (
          <Disclosure summary={`${formatCount(others.length, "more", "more")} of this kind`}>
            <List size="sm">
              {others.map(({ key, message, subject }) => (
                <List.Item key={key}>{subject ? `${subject.name}: ${message}` : message}</List.Item>
              ))}
            </List>
          </Disclosure>
        )}
      </Stack>
    );
  });
}

/** Errors and warnings by kind. Those that the last version already had are folded away. */
export function PolicyFindings({ decision }: { decision: PolicyDecision }): ReactNode {
  const { findings, proposal } = decision;
  if (findings.length === 0) return null;
  const known = new Set(proposal?.drafts.flatMap(({ difference }) => difference?.oldWarnings ?? []));
  const old = findings.filter(({ message }) => known.has(message));
  const fresh = findings.filter(({ message }) => !known.has(message));
  const warnings = formatCount(fresh.length, old.length > 0 ? "new warning" : "warning");
  const title = fresh[0]?.severity === "error" ? "To fix before publishing" : fresh[0] ? warnings : "No new warnings";
  return (
    <PanelSection title={title}>
      <ByKind findings={fresh} decision={decision} />
      {old.length > 0 && (
        <Disclosure summary={`${formatCount(old.length, "warning")} that the last version already had`}>
          <ByKind findings={old} decision={decision} />
        </Disclosure>
      )}
    </PanelSection>
  );
}
