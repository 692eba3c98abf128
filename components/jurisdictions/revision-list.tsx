"use client";

import { Badge, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { modesWords } from "@/components/catalog/jurisdiction-words";
import { refreshJurisdictions } from "@/components/catalog/use-jurisdictions";
import { PlanButtons } from "@/components/timeline/plan-buttons";
import { useAgency } from "@/components/ui/agency";
import { formatArea, formatDateTime } from "@/components/ui/formats";
import classes from "@/components/zones/lineage-timeline.module.css";
import type { SignedRevision } from "@/lib/jurisdictions/history";
import { type Jurisdiction, jurisdictionName } from "@/lib/mds/jurisdiction";
import { revisionOutlooks } from "@/lib/timeline/revision-changes";
import type { Units } from "@/lib/words/units";
import { type Atlas, boundaryOf } from "./atlas";

function changesBetween(before: Jurisdiction, after: Jurisdiction, atlas: Atlas, units: Units): string[] {
  const boundary = (jurisdiction: Jurisdiction): string => {
    const zone = boundaryOf(atlas, jurisdiction);
    return zone ? `${zone.name} (${formatArea(zone.area, units)})` : "none";
  };
  const fields: [string, keyof Jurisdiction, (jurisdiction: Jurisdiction) => string][] = [
    ["Name", "agency_name", ({ agency_name }) => agency_name ?? "none"],
    ["Description", "description", ({ description }) => description],
    ["Boundary", "geography_id", boundary],
    ["Covers", "mode_ids", ({ mode_ids }) => modesWords(mode_ids)],
  ];
  return fields
    .filter(([, field]) => String(before[field]) !== String(after[field]))
    .map(([label, , words]) => `${label}: ${words(before)} → ${words(after)}`);
}

interface RevisionListProps {
  atlas: Atlas;
  history: SignedRevision[];
  shown?: Jurisdiction;
  /** Why this person cannot change them. */
  obstacle: string | false;
}

/** A jurisdiction's revisions, newest first, each with what it changed. `shown` is marked. */
export function RevisionList({ atlas, history, shown, obstacle }: RevisionListProps): ReactNode {
  const { timeZone, units } = useAgency();
  const outlooks = revisionOutlooks(history, atlas.now);
  const items = history.map(({ sequence, body, deleted, actorName }, index) => {
    const earlier = history.slice(0, index);
    const before = earlier.findLast((other) => other.body.timestamp < body.timestamp);
    const action = deleted ? "Deleted" : !before ? "Created" : before.deleted ? "Restored" : "Changed";
    const changes = before && !deleted ? changesBetween(before.body, body, atlas, units) : [];
    const outlook = outlooks.get(sequence);
    if (outlook === "plumbing") return null;
    return (
      <li key={sequence} aria-current={body === shown || undefined}>
        <Group gap={6}>
          <Text size="sm" fw={560}>
            {action}
            {actorName && ` by ${actorName}`}
          </Text>
          {outlook === "cancelled" && <Badge color="gray">Cancelled</Badge>}
          {outlook === "planned" && <Badge color="blue">Scheduled</Badge>}
        </Group>
        <Text size="xs" c="dimmed">
          From {formatDateTime(body.timestamp, timeZone)}
        </Text>
        {(action === "Changed" && changes.length === 0 ? ["No field changed."] : changes).map((change) => (
          <div key={change} className={classes.event}>
            {change}
          </div>
        ))}
        {outlook === "planned" && (
          <Group mt={6}>
            <PlanButtons
              subject={{
                kind: "jurisdiction",
                id: body.jurisdiction_id,
                revision: sequence,
                name: jurisdictionName(body),
                start: body.timestamp,
                end: null,
                what: "revision",
              }}
              obstacle={obstacle}
              onChanged={refreshJurisdictions}
            />
          </Group>
        )}
      </li>
    );
  });
  return <ol className={classes.timeline}>{items.reverse()}</ol>;
}
