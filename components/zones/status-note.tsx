"use client";

import { Alert } from "@mantine/core";
import { Fragment, type ReactNode } from "react";
import { FateNote } from "@/components/timeline/fate-note";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { STATUSES } from "@/components/ui/status";
import { useWords } from "@/components/ui/words";
import { startOf, type Zone } from "@/lib/geographies/zone";

interface StatusNoteProps {
  zone: Zone;
  versions: Zone[];
  now: number;
  pathOf: (id: string) => string;
}

/** Tells someone who followed an old link that this is not the zone in force, and where that is. */
export function StatusNote({ zone, versions, now, pathOf }: StatusNoteProps): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  if (zone.fate) return <FateNote fate={zone.fate} pathOf={pathOf} />;
  if (zone.status === "live") return null;
  const when = (time: number | null): string => formatDateTime(time ?? now, timeZone, words);
  const successors = versions.filter(({ id, fate }) => zone.successorIds.includes(id) && !fate);
  return (
    <Alert color={STATUSES[zone.status].tone} role="note">
      {zone.status === "scheduled" && words.t("status.scheduledNote", { date: when(startOf(zone)) })}
      {zone.status === "retired" && words.t("status.retiredNote", { date: when(zone.endsAt) })}
      {zone.status === "superseded" &&
        words.rich<ReactNode>("status.supersededNote", {
          successors: () =>
            successors.map(({ id, name }, index) => (
              <Fragment key={id}>
                {index > 0 && ", "}
                <TextLink href={pathOf(id)}>{name}</TextLink>
              </Fragment>
            )),
        })}
    </Alert>
  );
}
