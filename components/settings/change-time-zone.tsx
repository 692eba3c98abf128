"use client";

import { Button, Group, Input, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Confirmation } from "@/components/publishing/confirmation";
import { useAgency } from "@/components/ui/agency";
import { DateField } from "@/components/ui/date-field";
import { staffWords } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { CHANGES_PATH } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import type { ChangeInput } from "@/lib/changes/change";
import { formatTimeZoneChange } from "@/lib/words/dates";
import { timeZoneAt, timeZoneChanges } from "@/lib/words/time-zones";
import { TimeZoneField } from "./locale-fields";

const spaced = (timeZone: string): string => timeZone.replaceAll("_", " ");

/** The time zone once published rules depend on it: what it is, what is planned, and the way to change it. */
export function DatedTimeZone({ now, onChange }: { now: number; onChange: () => void }): ReactNode {
  const { timeZone } = useAgency();
  const planned = timeZoneChanges(timeZone).filter(({ at }) => at > now);
  return (
    <Input.Wrapper label="Time zone" labelElement="div">
      <Group justify="space-between" gap="xs" mih={36}>
        <Text size="sm">{spaced(timeZoneAt(timeZone, now))}</Text>
        <Button variant="default" size="xs" fz="sm" onClick={onChange}>
          Change the time zone…
        </Button>
      </Group>
      {planned.map((change) => (
        <Text key={change.sequence} size="sm" c="dimmed">
          Changes to {spaced(change.timeZone)} on {formatTimeZoneChange(change.at, timeZone, staffWords())}. Move it or
          call it off under <TextLink href={`${CHANGES_PATH}?view=coming`}>Changes</TextLink>.
        </Text>
      ))}
    </Input.Wrapper>
  );
}

export function ChangeTimeZoneDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [timeZone, setTimeZone] = useState<string | null>(null);
  const [at, setAt] = useState<number | null>(null);
  const changes: ChangeInput[] | undefined = timeZone
    ? [{ action: "change", kind: "time-zone", timeZone, at: at ?? undefined }]
    : undefined;
  return (
    <Confirmation
      title="Change the time zone"
      sketch={changes && { changes }}
      lacking="Choose the new time zone."
      onClose={onClose}
      onDone={refreshPage}
    >
      <Text size="sm">
        From its date on, the days and hours of every rule are read in the new time zone. Earlier dates keep their
        meaning, and providers are told.
      </Text>
      <TimeZoneField label="New time zone" value={timeZone} onChange={setTimeZone} data-autofocus />
      <DateField label="From" description="Empty means as soon as it can." value={at} onChange={setAt} />
    </Confirmation>
  );
}
