"use client";

import type { ReactNode } from "react";
import { FindingsByKind } from "@/components/publishing/finding-list";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import type { PolicyDecision } from "./use-policy-publication";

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
      <FindingsByKind findings={fresh} onShow={decision.show} />
      {old.length > 0 && (
        <Disclosure summary={`${formatCount(old.length, "warning")} that the last version already had`}>
          <FindingsByKind findings={old} onShow={decision.show} />
        </Disclosure>
      )}
    </PanelSection>
  );
}
