"use client";

import type { ReactNode } from "react";
import { ListBar } from "@/components/zones/zone-row";
import type { PolicyEntry } from "@/lib/policies/entry";
import { formatRelative } from "@/lib/words/dates";
import { formatCount } from "@/lib/words/units";
import { PolicyRow } from "./policy-row";

/** The policies' part of the review queue. */
export function WaitingPolicies({ entries, now }: { entries: PolicyEntry[]; now: number }): ReactNode {
  return (
    <>
      <ListBar>{formatCount(entries.length, "policy", "policies")}, longest waiting first</ListBar>
      {entries.toReversed().map((entry) => (
        <PolicyRow
          key={entry.id}
          entry={entry}
          detail={[formatRelative(entry.updatedAt, now), entry.reviewNote].filter(Boolean).join(" · ")}
        />
      ))}
    </>
  );
}
