import { Select, Textarea, TextInput } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { DateField } from "@/components/ui/date-field";
import { useApi } from "@/components/ui/use-api";
import type { Jurisdiction } from "@/lib/jurisdictions/state";
import { GEOGRAPHY_TYPES } from "@/lib/mds/geography-types";
import type { References } from "../places/use-references";
import { ZoneSelect } from "../places/zone-select";
import { type Details, UNTITLED } from "../saving/draft";

export interface FieldsProps {
  details: Details;
  /** By MDS field name. */
  errors: Record<string, string | undefined>;
  onChange: (changes: Partial<Details>) => void;
}

const CUSTOM = "custom";
const TYPE_OPTIONS = [
  ...Object.entries(GEOGRAPHY_TYPES).map(([value, label]) => ({ value, label })),
  { value: CUSTOM, label: "Custom type…" },
];

export function NameFields({ details, errors, onChange }: FieldsProps): ReactNode {
  const [isCustom, setIsCustom] = useState(details.type !== null && !Object.hasOwn(GEOGRAPHY_TYPES, details.type));
  return (
    <>
      <TextInput
        label="Name"
        placeholder={UNTITLED}
        value={details.name}
        error={errors.name}
        onChange={(event) => onChange({ name: event.currentTarget.value })}
      />
      <Select
        label="Type"
        placeholder="No type"
        data={TYPE_OPTIONS}
        allowDeselect={false}
        clearable
        clearButtonProps={{ "aria-label": "Clear the type" }}
        value={isCustom ? CUSTOM : details.type}
        onChange={(type) => {
          setIsCustom(type === CUSTOM);
          onChange({ type: type === CUSTOM ? null : type });
        }}
      />
      {isCustom && (
        <TextInput
          label="Custom type"
          placeholder="school_zone"
          value={details.type ?? ""}
          error={errors.geography_type}
          onChange={(event) => onChange({ type: event.currentTarget.value })}
        />
      )}
      <Textarea
        label="Description"
        autosize
        value={details.description ?? ""}
        error={errors.description}
        // MDS allows no line break.
        onChange={(event) => onChange({ description: event.currentTarget.value.replace(/[\n\r\u2028\u2029]+/g, " ") })}
      />
    </>
  );
}

export function PublishingFields({
  details,
  errors,
  onChange,
  references,
}: FieldsProps & { references: References }): ReactNode {
  const { data } = useApi<{ jurisdictions: Jurisdiction[] }>("/mds/2.0/jurisdictions");
  const jurisdictions = (data?.jurisdictions ?? []).map((each) => ({
    value: each.agency_key,
    label: each.agency_name ?? each.agency_key,
  }));
  const { prevIds } = details;
  const replaceable = useMemo(
    () => references.all.filter(({ id, status }) => status !== "superseded" || prevIds.includes(id)),
    [references.all, prevIds],
  );
  return (
    <>
      <DateField
        label="Takes effect"
        description="Empty means on publishing."
        value={details.effectiveDate}
        error={errors.effective_date}
        onChange={(effectiveDate) => onChange({ effectiveDate })}
      />
      <DateField
        label="Retires"
        description="Empty means no end."
        value={details.retireDate}
        error={errors.retire_date}
        onChange={(retireDate) => onChange({ retireDate })}
      />
      {jurisdictions.length > 0 && (
        <Select
          label="Jurisdiction"
          placeholder="The whole agency"
          data={jurisdictions}
          clearable
          clearButtonProps={{ "aria-label": "Clear the jurisdiction" }}
          value={details.jurisdictionKey ?? null}
          error={errors.jurisdiction}
          onChange={(jurisdictionKey) => onChange({ jurisdictionKey })}
        />
      )}
      {replaceable.length > 0 && (
        <ZoneSelect
          label="Replaces"
          placeholder={prevIds.length === 0 ? "Nothing: this is a new zone" : undefined}
          zones={replaceable}
          value={prevIds}
          error={errors.prev_geographies}
          onChange={(ids) => onChange({ prevIds: ids })}
        />
      )}
    </>
  );
}
