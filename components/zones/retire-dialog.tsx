"use client";

import { Radio, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Confirmation, UndatedRadio } from "@/components/publishing/confirmation";
import type { ZoneDialogProps } from "@/components/publishing/dialog-props";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { useAgency } from "@/components/ui/agency";
import { DateField } from "@/components/ui/date-field";
import { endingWords, formatCount, formatDateTime, nameOrCount } from "@/components/ui/formats";
import { startOf, type Zone } from "@/lib/geographies/zone";
import { endsBeforeStart } from "@/lib/timeline/soonest";

export function RetireDialog({ zones, ...ends }: ZoneDialogProps<Zone>): ReactNode {
  const { timeZone } = useAgency();
  const proposalDate = useOpenProposal().proposal?.date ?? 0;
  const lastStart = zones.reduce(
    (last, zone) => Math.max(last, zone.status === "scheduled" ? (startOf(zone) ?? 0) : 0),
    0,
  );
  const needsDate = lastStart > 0 && lastStart >= proposalDate;
  const [chosen, choose] = useState<string>();
  const when = chosen ?? (needsDate ? "later" : "now");
  const [date, setDate] = useState<number | null>(null);
  const isTooEarly = endsBeforeStart(date, lastStart, Date.now());
  const isDated = when === "now" || (date !== null && !isTooEarly);
  const at = when === "later" && date !== null ? date : undefined;
  const earliest = lastStart > 0 ? `after it takes effect on ${formatDateTime(lastStart, timeZone)}` : "in the future";
  return (
    <Confirmation
      title={`Retire ${nameOrCount(zones, "zone")}?`}
      confirmLabel={zones.length === 1 ? "Retire" : `Retire ${formatCount(zones.length, "zone")}`}
      danger
      sketch={
        isDated ? { changes: zones.map(({ id }) => ({ action: "retire", kind: "geography", id, at })) } : undefined
      }
      lacking="Choose a date first."
      {...ends}
    >
      A retired zone stops applying, and stays on the public record. Once it has retired, that cannot be undone.
      <Radio.Group
        label="When"
        description={needsDate && "It has not taken effect yet. To call it off, cancel it."}
        value={when}
        onChange={choose}
      >
        <Stack gap="xs" mt={6}>
          <UndatedRadio value="now" label="Now" disabled={needsDate} />
          <Radio value="later" label={proposalDate ? "On another date" : "On a later date"} />
        </Stack>
      </Radio.Group>
      {when === "later" && (
        <DateField
          label="Retires on"
          description={
            date === null
              ? "A date with no time means the start of that day."
              : `It stops applying ${endingWords(date, timeZone)}.`
          }
          value={date}
          onChange={setDate}
          error={isTooEarly ? `Choose a time ${earliest}.` : null}
        />
      )}
    </Confirmation>
  );
}
