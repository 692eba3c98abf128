"use client";

import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useRulings } from "@/components/catalog/use-zones";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { formatArea, formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { publicZonePath, zonePath } from "@/components/ui/paths";
import { useWords } from "@/components/ui/words";
import type { Lineage } from "@/lib/geographies/lineage";
import type { Zone } from "@/lib/geographies/zone";
import type { LifecycleEvent } from "@/lib/lifecycle/events";
import type { Words } from "@/lib/words/messages";
import classes from "./lineage-timeline.module.css";
import { type Standing, standingOf } from "./list/ruled-zone";
import { ZoneStatus } from "./zone-status";
import { zonePeriod } from "./zone-words";

const EVENT_WORDS: Record<string, string> = {
  create: "started the draft",
  import: "imported it",
  update: "edited it",
  "update-metadata": "changed its metadata",
  submit: "submitted it for review",
  "declare-emergency": "declared it an emergency",
  "send-back": "sent it back",
  publish: "published it",
  adopt: "adopted it from another system",
  retire: "set its retirement date",
  cancel: "cancelled it",
  reschedule: "changed its dates",
  correct: "published its correction",
  "request-change": "asked for a change of dates",
  "withdraw-change": "withdrew a change of dates",
};

interface LineageTimelineProps {
  lineage: Lineage;
  currentId: string;
  /** Of the current version, as the heading of its page has it. */
  standing?: Standing;
  forResidents?: boolean;
}

/** A zone's versions, newest first, each with who did what where the reader may know. */
export function LineageTimeline({ lineage, currentId, standing, forResidents }: LineageTimelineProps): ReactNode {
  const { timeZone, units } = useAgency();
  const words = useWords();
  const { versions, events } = lineage;
  const pathOf = forResidents ? publicZonePath : zonePath;
  const { rulings } = useRulings(!forResidents);
  const standingOfVersion = (version: Zone): Standing | undefined =>
    (version.id === currentId && standing) || (rulings && standingOf(version, rulings));
  return (
    <ol className={classes.timeline} aria-label={words.t("zone.versions")}>
      {versions.toReversed().map((version) => (
        <li key={version.id} aria-current={version.id === currentId ? "page" : undefined}>
          <Group justify="space-between" wrap="nowrap" align="flex-start" gap="xs">
            <Text size="sm" fw={560} miw={0}>
              {version.id === currentId ? version.name : <TextLink href={pathOf(version.id)}>{version.name}</TextLink>}
            </Text>
            <ZoneStatus zone={version} standing={standingOfVersion(version)} forResidents={forResidents} />
          </Group>
          <Aside>
            {[
              version.id === currentId && words.t("zone.thisVersion"),
              zonePeriod(version, timeZone, words),
              formatArea(version.area, units, words),
              kinship(version, versions, words),
            ]
              .filter(Boolean)
              .join(" · ")}
          </Aside>
          {events
            .filter(({ subjectId }) => subjectId === version.id)
            .toReversed()
            .map((event) => (
              <EventLine key={`${event.at} ${event.action}`} event={event} />
            ))}
        </li>
      ))}
    </ol>
  );
}

function kinship({ prevIds, id, copyOf }: Zone, versions: Zone[], { t }: Words): string | undefined {
  if (copyOf) return t("zone.earlierShape");
  if (prevIds.length > 1) return t("zone.merges", { count: prevIds.length });
  const parent = versions.find((version) => version.id === prevIds[0]);
  return parent && parent.successorIds.length > 1 && parent.successorIds.includes(id)
    ? t("zone.splitFrom", { name: parent.name })
    : undefined;
}

export function EventLine({ event }: { event: LifecycleEvent }): ReactNode {
  const { timeZone } = useAgency();
  const remark = event.detail.note ?? event.detail.comment;
  return (
    <div className={classes.event}>
      {event.actorName} {EVENT_WORDS[event.action] ?? event.action}{" "}
      <time dateTime={new Date(event.at).toISOString()}>{formatDateTime(event.at, timeZone)}</time>
      {typeof remark === "string" && remark && <q>{remark}</q>}
    </div>
  );
}
