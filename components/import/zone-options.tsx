"use client";

import { Checkbox, MultiSelect, Radio, Select, Stack, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { BoundaryOffer } from "@/components/catalog/boundary-offer";
import { JurisdictionField } from "@/components/catalog/jurisdiction-field";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { DateField } from "@/components/ui/date-field";
import { Disclosure } from "@/components/ui/disclosure";
import { DistanceField } from "@/components/ui/distance-field";
import { formatCount } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import { TypeField } from "@/components/ui/type-field";
import type { Grouping } from "@/lib/imports/choices";
import type { PreviewLayer } from "@/lib/imports/preview-job";
import { type FeatureRow, fieldsIn, type ReadProps, type Selection } from "./selection";
import { SetField } from "./set-field";

export interface OptionProps {
  layers: PreviewLayer[];
  /** The chosen features. */
  rows: FeatureRow[];
  selection: Selection;
  onChange: (changes: Partial<Selection>) => void;
}

/** Each column with an example of what it holds, since headings such as GEOID say little. */
export function columnsOf({ layers, rows }: OptionProps): { value: string; label: string }[] {
  const sample = rows.slice(0, 50);
  return fieldsIn(layers).map((field) => {
    const example = sample.map(({ feature }) => feature.properties[field]).find(Boolean);
    return { value: field, label: example ? `${field} · ${example.slice(0, 32)}` : field };
  });
}

export function TakesEffectField({ selection, onChange }: OptionProps): ReactNode {
  const { proposal } = useOpenProposal();
  const coming = selection.update ? ", or with the last edition if that is still to come" : "";
  return (
    <DateField
      label="Takes effect"
      description={`Empty means ${proposal ? `with “${proposal.title}”` : `as soon as it is published${coming}`}.`}
      value={selection.effectiveDate}
      onChange={(date) => onChange({ effectiveDate: date ?? undefined })}
    />
  );
}

export function GroupingSection(props: OptionProps & { zones: string[] }): ReactNode {
  const { layers, rows, selection, onChange, zones } = props;
  const { grouping, nameField = layers[0]?.nameFields[0] } = selection;
  const columns = columnsOf(props);
  const [hadTypeOrDate] = useState(
    selection.type !== "" || (!selection.update && selection.effectiveDate !== undefined),
  );
  const isMds = layers.every(({ format }) => format === "mds");
  const choose = (value: string): void =>
    onChange({ grouping: value as Grouping, groupField: selection.groupField ?? columns[0]?.value });
  return (
    <PanelSection title="What to make">
      {!selection.rules && (rows.length > 1 || grouping !== "one") && (
        <Radio.Group aria-label="How many zones" value={grouping} onChange={choose}>
          <Stack gap={8}>
            <Radio value="one" label="One zone from everything" />
            <Radio value="feature" label="One zone for each feature" />
            {(layers.length > 1 || grouping === "layer") && (
              <Radio value="layer" label={isMds ? "One zone for each in the file" : "One zone for each layer"} />
            )}
            {columns.length > 0 && <Radio value="value" label="One zone for each value of a column" />}
          </Stack>
        </Radio.Group>
      )}
      {grouping === "value" && (
        <Select
          label="Group by"
          data={columns}
          searchable
          allowDeselect={false}
          value={selection.groupField ?? null}
          onChange={(field) => onChange({ groupField: field ?? undefined })}
        />
      )}
      {columns.length > 0 && (
        <Select
          label="Name column"
          description={
            grouping === "feature" ? undefined : "Names the features within a zone. These names become public."
          }
          placeholder="None"
          data={columns}
          searchable
          clearable
          clearButtonProps={{ "aria-label": "Use no name column" }}
          value={nameField || null}
          onChange={(field) => onChange({ nameField: field ?? "" })}
        />
      )}
      {!selection.rules && (
        <TextInput
          label={grouping === "one" ? "Name" : "Start each name with"}
          placeholder={grouping === "one" ? zones[0] : "Optional, such as “Ward”"}
          maxLength={200}
          value={selection.name}
          onChange={(event) => onChange({ name: event.currentTarget.value })}
        />
      )}
      {!selection.rules && (zones.length > 1 || selection.set !== "") && (
        <SetField value={selection.set} onChange={(set) => onChange({ set })} />
      )}
      <JurisdictionField
        value={selection.jurisdiction}
        onChange={(key) => onChange({ jurisdiction: key ?? undefined })}
      />
      {zones.length === 1 && (
        <BoundaryOffer type={selection.type || null} onChange={(type) => onChange({ type: type ?? "" })} />
      )}
      <Disclosure summary={selection.update ? "Type" : "Type and date"} isOpen={hadTypeOrDate}>
        <TypeField value={selection.type || null} onChange={(type) => onChange({ type: type ?? "" })} />
        {!selection.update && <TakesEffectField {...props} />}
      </Disclosure>
    </PanelSection>
  );
}

const ALL_POINTS = "\0";

function CornersField(props: OptionProps & ReadProps): ReactNode {
  const { read, onRead } = props;
  // Joined areas keep only the columns that their corners share, so the list is the one from before.
  const [columns] = useState(columnsOf(props));
  return (
    <Select
      label="Join the points as corners"
      placeholder="Leave them as points"
      data={[
        { value: ALL_POINTS, label: "All into one area" },
        ...columns.map(({ value }) => ({ value, label: `One area for each “${value}”` })),
      ]}
      clearable
      clearButtonProps={{ "aria-label": "Leave them as points" }}
      value={read.cornersBy === "" ? ALL_POINTS : (read.cornersBy ?? null)}
      onChange={(field) => onRead({ cornersBy: field === ALL_POINTS ? "" : (field ?? undefined) })}
    />
  );
}

export function AreaSection(props: OptionProps & ReadProps): ReactNode {
  const { rows, selection, onChange, read } = props;
  const closed = rows.filter(({ feature }) => feature.kind === "closed line").length;
  const thin = rows.filter(({ feature }) => feature.kind !== "area").length;
  const hasCorners = read.cornersBy !== undefined || rows.filter(({ feature }) => feature.kind === "point").length > 2;
  if (thin === 0 && !hasCorners) return null;
  return (
    <PanelSection title="Points and lines">
      {thin > 0 && (
        <Text size="sm" c="dimmed">
          {formatCount(thin, "feature has", "features have")} no area, so no vehicle is ever inside.
        </Text>
      )}
      {hasCorners && <CornersField {...props} />}
      {closed > 0 && (
        <Checkbox
          label={`Turn ${formatCount(closed, "closed line")} into areas`}
          checked={selection.closeLines}
          onChange={(event) => onChange({ closeLines: event.currentTarget.checked })}
        />
      )}
      {thin > (selection.closeLines ? closed : 0) && (
        <DistanceField
          label="Make an area this far around each"
          placeholder="Leave them as they are"
          defaultMetres={selection.buffer}
          onChange={(metres) => onChange({ buffer: metres || undefined })}
        />
      )}
    </PanelSection>
  );
}

export function AttributeSection(props: OptionProps): ReactNode {
  const fields = fieldsIn(props.layers);
  const [hadPublicColumns] = useState(props.selection.keep.length > 0);
  if (fields.length === 0) return null;
  return (
    <PanelSection title="What becomes public">
      <Disclosure summary="Publish other columns beside the name" isOpen={hadPublicColumns}>
        <MultiSelect
          label="Columns to publish"
          description="Files often hold staff names and internal notes, so none is chosen for you."
          placeholder={props.selection.keep.length === 0 ? "None" : undefined}
          data={fields}
          searchable
          value={props.selection.keep}
          onChange={(keep) => props.onChange({ keep })}
        />
      </Disclosure>
      {(props.selection.set !== "" || props.selection.capacityField) && (
        <Select
          label="Capacity column"
          description="How many vehicles each bay holds."
          placeholder="None"
          data={columnsOf(props)}
          searchable
          clearable
          clearButtonProps={{ "aria-label": "Use no capacity column" }}
          value={props.selection.capacityField ?? null}
          onChange={(field) => props.onChange({ capacityField: field ?? undefined })}
        />
      )}
    </PanelSection>
  );
}
