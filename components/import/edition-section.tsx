"use client";

import { Checkbox, Select, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import type { Preview } from "@/lib/imports/preview-job";
import { firstSelection } from "./selection";
import { columnsOf, type OptionProps, TakesEffectField } from "./zone-options";

/** Whether the file is the next edition of a source, of which, and from when. */
export function EditionSection(props: OptionProps & { preview: Preview }): ReactNode {
  const { selection, onChange, preview } = props;
  const { earlier, sources } = preview;

  function chooseSource(id: string | null): void {
    const source = sources.find((each) => each.id === id);
    const { layersOff, excluded, repair, effectiveDate } = selection;
    const kept = { layersOff, excluded, repair, effectiveDate };
    onChange(source ? { ...firstSelection(preview, source), ...kept } : { source: undefined });
  }

  const matching = (
    <>
      {sources.length > 0 && (
        <Select
          label="Edition of"
          placeholder="The source that it is most like"
          data={sources.map(({ id, file }) => ({ value: id, label: file }))}
          searchable
          clearable
          clearButtonProps={{ "aria-label": "Find the source that it is most like" }}
          value={selection.source ?? null}
          onChange={chooseSource}
        />
      )}
      <Select
        label="Match by"
        description="A column whose value stays the same for a zone in every edition."
        placeholder="Geometry, then name"
        data={columnsOf(props)}
        searchable
        clearable
        clearButtonProps={{ "aria-label": "Match by geometry, then name" }}
        value={selection.matchField ?? null}
        onChange={(field) => onChange({ matchField: field ?? undefined })}
      />
    </>
  );
  return (
    <PanelSection title="Zones you already have">
      {earlier && earlier.id === selection.source && (
        <Text size="sm">
          This file shares {formatCount(earlier.alike, "zone")} with “{earlier.file}”, so the choices made for that
          import are filled in below.
        </Text>
      )}
      <Checkbox
        label="This is a new edition of zones you have"
        description="What is new, changed and gone goes into one proposal."
        checked={selection.update}
        onChange={(event) => onChange({ update: event.currentTarget.checked })}
      />
      {selection.update && <TakesEffectField {...props} />}
      {selection.update &&
        (earlier ? <Disclosure summary="How its zones are matched">{matching}</Disclosure> : matching)}
    </PanelSection>
  );
}
