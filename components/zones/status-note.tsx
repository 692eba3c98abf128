"use client";

import { Alert } from "@mantine/core";
import { Fragment, type ReactNode } from "react";
import { FateNote } from "@/components/timeline/fate-note";
import { useAgency } from "@/components/ui/agency";
import { TextLink } from "@/components/ui/links";
import { STATUSES } from "@/components/ui/status";
import { startOf, type Zone } from "@/lib/geographies/zone";
import { formatDateTime } from "@/lib/words/dates";

interface StatusNoteProps {
  zone: Zone;
  versions: Zone[];
  now: number;
  pathOf: (id: string) => string;
}

/** Tells someone who followed an old link that this is not the zone in force, and where that is. */
export function StatusNote({ zone, versions, now, pathOf }: StatusNoteProps): ReactNode {
  const { timeZone } = useAgency();
  if (zone.fate) return <FateNote fate={zone.fate} pathOf={pathOf} />;
  if (zone.status === "live") return null;
  const when = (time: number | null): string => formatDateTime(time ?? now, timeZone);
  const successors = versions.filter(({ id, fate }) => zone.successorIds.includes(id) && !fate);
  return (
    <Alert color={STATUSES[zone.status].tone} role="note">
      {zone.status === "scheduled" && `Not in force yet. It takes effect on ${when(startOf(zone))}.`}
      {zone.status === "retired" && `No longer in force. It was retired on ${when(zone.endsAt)}.`}
      {zone.status === "superseded" && (
        <>
          This version was replaced by{" "}
          {successors.map(({ id, name }, index) => (
            <Fragment key={id}>
              {index > 0 && ", "}
              <TextLink href={pathOf(id)}>{name}</TextLink>
            </Fragment>
          ))}
          .
        </>
      )}
    </Alert>
  );
}
