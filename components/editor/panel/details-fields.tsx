import { Textarea, TextInput } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { BoundaryOffer } from "@/components/catalog/boundary-offer";
import { JurisdictionField } from "@/components/catalog/jurisdiction-field";
import { DateField } from "@/components/ui/date-field";
import { TypeField } from "@/components/ui/type-field";
import type { References } from "../places/use-references";
import { ZoneSelect } from "../places/zone-select";
import { type Details, UNTITLED } from "../saving/draft";

export interface FieldsProps {
  details: Details;
  /** By MDS field name. */
  errors: Record<string, string | undefined>;
  onChange: (changes: Partial<Details>) => void;
}

export function NameFields({ details, errors, onChange }: FieldsProps): ReactNode {
  return (
    <>
      <TextInput
        label="Name"
        placeholder={UNTITLED}
        value={details.name}
        error={errors.name}
        onChange={(event) => onChange({ name: event.currentTarget.value })}
      />
      <BoundaryOffer type={details.type} usualType="policy_zone" onChange={(type) => onChange({ type })} />
      <TypeField value={details.type} error={errors.geography_type} onChange={(type) => onChange({ type })} />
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
  emptyDate = "Empty means on publishing.",
}: FieldsProps & { references: References; emptyDate?: string }): ReactNode {
  const { prevIds } = details;
  const replaceable = useMemo(
    () => references.all.filter(({ id, status }) => status !== "superseded" || prevIds.includes(id)),
    [references.all, prevIds],
  );
  return (
    <>
      <DateField
        label="Takes effect"
        description={emptyDate}
        value={details.effectiveDate}
        error={errors.effective_date}
        onChange={(effectiveDate) => onChange({ effectiveDate })}
      />
      <DateField
        label="In force until"
        isEnd
        description="Empty means no end."
        value={details.retireDate}
        error={errors.retire_date}
        onChange={(retireDate) => onChange({ retireDate })}
      />
      <JurisdictionField
        value={details.jurisdictionKey}
        error={errors.jurisdiction}
        onChange={(jurisdictionKey) => onChange({ jurisdictionKey })}
      />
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
