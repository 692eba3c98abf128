"use client";

import { Radio, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { DependentChoices, useFollowing } from "@/components/publishing/dependent-choices";
import { idsOf, type ZoneDialogProps } from "@/components/publishing/dialog-props";
import { NameList } from "@/components/publishing/name-list";
import { OutcomeView } from "@/components/timeline/outcome-view";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DateField } from "@/components/ui/date-field";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount, formatDateTime, formatEnd } from "@/components/ui/formats";
import { notifyDone } from "@/components/ui/notify";
import { useLoad } from "@/components/ui/use-load";
import type { Outcome } from "@/lib/changes/outcome";
import { startOf, type Zone } from "@/lib/geographies/zone";
import { endsBeforeStart } from "@/lib/timeline/soonest";
import type { Dependent } from "@/lib/timeline/wishes";
import { nameOrCount } from "@/lib/words/units";

export function RetireDialog({ zones, onClose, onDone }: ZoneDialogProps<Zone>): ReactNode {
  const { timeZone } = useAgency();
  const lastStart = zones.reduce(
    (last, zone) => Math.max(last, zone.status === "scheduled" ? (startOf(zone) ?? 0) : 0),
    0,
  );
  const [when, setWhen] = useState(lastStart > 0 ? "later" : "now");
  const [date, setDate] = useState<number | null>(null);
  const tooEarly = endsBeforeStart(date, lastStart, Date.now());
  const isDated = when === "now" || (date !== null && !tooEarly);
  const body = { ids: idsOf(zones), retire_date: when === "later" && isDated ? date : null };
  const preview = useLoad(isDated ? String(body.retire_date) : null, (signal) =>
    api<{ dependents: Dependent[]; outcome: Outcome }>("/api/geographies/retire/preview", { body, signal }),
  );
  const following = useFollowing(preview.value?.dependents);
  const subject = nameOrCount(zones, "zone");
  const earliest = lastStart > 0 ? `after it takes effect on ${formatDateTime(lastStart, timeZone)}` : "in the future";

  async function retire(): Promise<void> {
    await api("/api/geographies/retire", { body: { ...body, follow: following.follow } });
    notifyDone(
      body.retire_date ? `${subject} will retire at ${formatEnd(body.retire_date, timeZone)}.` : `Retired ${subject}.`,
    );
    onDone();
  }

  return (
    <ConfirmDialog
      title={`Retire ${subject}?`}
      confirmLabel={zones.length === 1 ? "Retire" : `Retire ${formatCount(zones.length, "zone")}`}
      danger
      size={600}
      disabledReason={isDated ? (preview.value ? null : "Checking what refers to it…") : "Choose a date first."}
      onConfirm={retire}
      onClose={onClose}
    >
      A retired zone stops applying, and stays on the public record. Once it has retired, that cannot be undone.
      <NameList zones={zones} />
      <Radio.Group label="When" value={when} onChange={setWhen}>
        <Stack gap="xs" mt={6}>
          <Radio
            value="now"
            label="Now"
            disabled={lastStart > 0}
            description={lastStart > 0 && "It has not taken effect yet. To call it off, cancel it."}
          />
          <Radio value="later" label="On a later date" />
        </Stack>
      </Radio.Group>
      {when === "later" && (
        <DateField
          label="Retires on"
          isEnd
          value={date}
          onChange={setDate}
          error={tooEarly ? `Choose a time ${earliest}.` : null}
        />
      )}
      <ErrorNote error={preview.error} onRetry={preview.reload} />
      {preview.value && <OutcomeView outcome={following.followed(preview.value.outcome)} />}
      {following.dependents.length > 0 && (
        <Stack gap="xs">
          <Text size="sm" fw={560}>
            What refers to it
          </Text>
          <DependentChoices following={following} />
        </Stack>
      )}
    </ConfirmDialog>
  );
}
