"use client";

import { Table } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { formatDateTime, staffWords } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { providerPath, RECORD_PATHS } from "@/components/ui/paths";
import { type ActivityEvent, actionWords, detailWords, subjectWords } from "@/lib/activity/words";

const PATHS: Record<string, (id: string) => string> = { ...RECORD_PATHS, provider: providerPath };

interface ActivityRowProps {
  event: ActivityEvent;
  /** Its subject has no page any more. */
  isGone: boolean;
  nameOfJurisdiction: (key: string) => string;
}

export function ActivityRow({ event, isGone, nameOfJurisdiction }: ActivityRowProps): ReactNode {
  const { timeZone, providers } = useAgency();
  const isRemoved = event.subjectKind === "provider" && !providers.some(({ id }) => id === event.subjectId);
  const path = !isGone && !isRemoved && PATHS[event.subjectKind]?.(event.subjectId);
  const { providerId, reissueOf, ...detail } = event.detail;
  const provider = providers.find(({ id }) => id === providerId)?.name ?? providerId ?? null;
  const about = [
    event.subjectName !== subjectWords(event.subjectKind) && subjectWords(event.subjectKind),
    event.subjectKind !== "jurisdiction" && event.jurisdictionKey && nameOfJurisdiction(event.jurisdictionKey),
    Boolean(reissueOf) && "Reissued to follow a change to its zones or dates",
    detailWords({ ...event, detail: { provider, ...detail } }, timeZone, staffWords(), nameOfJurisdiction),
  ];
  return (
    <Table.Tr style={{ verticalAlign: "top" }}>
      <Table.Td c="dimmed" w={1} style={{ whiteSpace: "nowrap" }}>
        {formatDateTime(event.at, timeZone)}
      </Table.Td>
      <Table.Td w="17%">
        {event.actorName}
        {event.actorKind === "token" && " (token)"}
      </Table.Td>
      <Table.Td w="17%">{actionWords(event.action)}</Table.Td>
      <Table.Td style={{ overflowWrap: "anywhere" }}>
        {path ? <TextLink href={path}>{event.subjectName}</TextLink> : event.subjectName}
        <Aside>{about.filter(Boolean).join(" · ")}</Aside>
      </Table.Td>
    </Table.Tr>
  );
}
