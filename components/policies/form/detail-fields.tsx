"use client";

import { Checkbox, MultiSelect, SimpleGrid, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { JurisdictionField } from "@/components/catalog/jurisdiction-field";
import { nameableProviders, providerNames, unnameableNote } from "@/components/catalog/policy-words";
import { useAgency } from "@/components/ui/agency";
import { DateField } from "@/components/ui/date-field";
import { formatDateTime } from "@/components/ui/formats";
import type { Mode } from "@/lib/mds/modes";
import { ModeField } from "../mode-field";
import type { ScheduleForm } from "../when/use-schedule";
import type { WhenChoice } from "../when/when-choices";
import { WhenField } from "../when/when-field";
import type { CallOff } from "./use-policy-form";
import type { Details } from "./working-copy";

interface DetailFieldsProps {
  details: Details;
  onChange: (change: Partial<Details>) => void;
  when: ScheduleForm;
  whenChoices: WhenChoice[];
  callOff: CallOff | null;
  /** What an empty start means, where a proposal gives it one. */
  emptyDate?: string;
  modes: Mode[];
  /** A table of caps already says which providers it is for. */
  isTable: boolean;
  problems: Record<string, string>;
  /** What is used where the name or description is left empty. */
  suggested: { name: string; description: string };
}

export function DetailFields(props: DetailFieldsProps): ReactNode {
  const { details, onChange, when, whenChoices, callOff, emptyDate, modes, isTable, problems, suggested } = props;
  const { providers, timeZone } = useAgency();
  const chosen = details.provider_ids ?? [];
  const providerIds = [...new Set([...nameableProviders(providers).map(({ id }) => id), ...chosen])];
  const startAndEnd = (
    <SimpleGrid minColWidth={280} spacing="sm">
      <DateField
        label="Takes effect"
        description={emptyDate ?? "Empty means 20 minutes after it is published, the notice that providers are owed."}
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
    </SimpleGrid>
  );
  return (
    <Stack gap="md">
      <WhenField form={when} choices={whenChoices}>
        {startAndEnd}
      </WhenField>
      {callOff && (
        <Checkbox
          label={`Call off the version planned for ${formatDateTime(callOff.plannedStart, timeZone)}`}
          checked={callOff.isChosen}
          onChange={(event) => callOff.choose(event.currentTarget.checked)}
        />
      )}
      {!isTable && (
        <MultiSelect
          label="Providers"
          description={unnameableNote(providers)}
          placeholder={chosen.length ? undefined : "All providers"}
          data={providerIds.map((id) => ({ value: id, label: providerNames([id], providers) }))}
          value={chosen}
          error={problems.provider_ids}
          hidePickedOptions
          onChange={(ids) =>
            onChange(ids.length ? { provider_ids: ids } : { provider_ids: undefined, private: undefined })
          }
        />
      )}
      {(isTable || chosen.length > 0) && (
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
      <ModeField
        label="Kind of service"
        modes={modes}
        value={details.mode_id}
        onChange={(mode_id) => onChange({ mode_id })}
      />
      <JurisdictionField value={details.jurisdiction} onChange={(jurisdiction) => onChange({ jurisdiction })} />
    </Stack>
  );
}
