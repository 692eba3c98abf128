"use client";

import { Checkbox, MultiSelect, NativeSelect, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { JurisdictionField } from "@/components/catalog/jurisdiction-field";
import { useAgency } from "@/components/ui/agency";
import { DateField } from "@/components/ui/date-field";
import { formatDateTime } from "@/components/ui/formats";
import { MODE_LABELS, MODES, type Mode } from "@/lib/mds/modes";
import { providerNames } from "../policy-words";
import type { ScheduleForm } from "../when/use-schedule";
import { WhenField } from "../when/when-field";
import type { CallOff } from "./use-policy-form";
import type { Details } from "./working-copy";

interface DetailFieldsProps {
  details: Details;
  onChange: (change: Partial<Details>) => void;
  /** Null where there can be only one start and one end. */
  when: ScheduleForm | null;
  callOff: CallOff | null;
  problems: Record<string, string>;
  /** What is used where the name or description is left empty. */
  suggested: { name: string; description: string };
}

export function DetailFields({ details, onChange, when, callOff, problems, suggested }: DetailFieldsProps): ReactNode {
  const { providers, timeZone } = useAgency();
  const chosen = details.provider_ids ?? [];
  const providerIds = [...new Set([...providers.map(({ id }) => id), ...chosen])];
  const startAndEnd = (
    <>
      <DateField
        label="Takes effect"
        description="Empty means 20 minutes after it is published, the notice that providers are owed."
        value={details.start_date}
        error={problems.start_date}
        onChange={(date) => onChange({ start_date: date ?? undefined })}
      />
      <DateField
        label="Ends"
        isEnd
        description="Empty means until you end it."
        value={details.end_date}
        error={problems.end_date}
        onChange={(date) => onChange({ end_date: date ?? undefined })}
      />
    </>
  );
  return (
    <Stack gap="md">
      {when ? <WhenField form={when}>{startAndEnd}</WhenField> : startAndEnd}
      {callOff && (
        <Checkbox
          label={`Call off the version planned for ${formatDateTime(callOff.plannedStart, timeZone)}`}
          checked={callOff.isChosen}
          onChange={(event) => callOff.choose(event.currentTarget.checked)}
        />
      )}
      <MultiSelect
        label="Providers"
        description={providers.length === 0 && "To single one out, an admin first adds it under Providers."}
        placeholder={chosen.length ? undefined : "All providers"}
        data={providerIds.map((id) => ({ value: id, label: providerNames([id], providers) }))}
        value={chosen}
        error={problems.provider_ids}
        hidePickedOptions
        onChange={(ids) =>
          onChange(ids.length ? { provider_ids: ids } : { provider_ids: undefined, private: undefined })
        }
      />
      {chosen.length > 0 && (
        <Checkbox
          label="Private"
          description="Only these providers can read it, each with its own token. It is on no public page or feed, but its zones are."
          checked={details.private ?? false}
          onChange={(event) => onChange({ private: event.currentTarget.checked || undefined })}
        />
      )}
      {(["name", "description"] as const).map((field) => (
        <TextInput
          key={field}
          label={field === "name" ? "Name" : "Description"}
          placeholder={suggested[field]}
          maxLength={255}
          value={details[field]}
          error={problems[field]}
          onChange={(event) => onChange({ [field]: event.currentTarget.value })}
        />
      ))}
      <NativeSelect
        label="Kind of service"
        data={MODES.map((mode) => ({ value: mode, label: MODE_LABELS[mode] }))}
        value={details.mode_id}
        onChange={(event) => onChange({ mode_id: event.currentTarget.value as Mode })}
      />
      <JurisdictionField value={details.jurisdiction} onChange={(jurisdiction) => onChange({ jurisdiction })} />
    </Stack>
  );
}
