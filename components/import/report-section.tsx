"use client";

import { Checkbox, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatArea, formatCount, formatNumber } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import { describeFeature } from "@/lib/formats/name-field";
import type { Note } from "@/lib/formats/types";
import type { PreviewFeature } from "@/lib/imports/preview-job";
import type { Units } from "@/lib/words/units";
import { EncodingField } from "./encoding-field";
import { type ListedNote, NoteList } from "./note-list";
import type { FeatureRow, ReadProps } from "./selection";
import type { OptionProps } from "./zone-options";

interface ReportSectionProps extends OptionProps, ReadProps {
  notes: Note[];
  withLayers: boolean;
  onShow: (row: FeatureRow) => void;
}

function effectOfRepair({ areaBefore, areaAfter }: NonNullable<PreviewFeature["fault"]>, units: Units): string {
  if (areaAfter === 0) return "Repair leaves nothing of it.";
  const change = areaAfter - areaBefore;
  if (Math.abs(change) < 0.05) return "Repair does not change its area.";
  const share =
    areaBefore > 0
      ? ` (${formatNumber(Math.abs(change / areaBefore), { style: "percent", minimumFractionDigits: 2 })})`
      : "";
  return `Repair ${change > 0 ? "adds" : "removes"} ${formatArea(Math.abs(change), units)}${share}.`;
}

export function ReportSection({
  notes,
  rows,
  withLayers,
  selection,
  onChange,
  read,
  onRead,
  onShow,
}: ReportSectionProps): ReactNode {
  const { units } = useAgency();
  const faults = rows.flatMap((row): ListedNote[] => {
    const { feature, layer } = row;
    if (!feature.fault) return [];
    const message = `${feature.fault.reason}. ${effectOfRepair(feature.fault, units)}`;
    return [
      {
        kind: "invalid",
        layer: layer.name,
        feature: describeFeature(feature, layer.nameFields[0]),
        message,
        show: () => onShow(row),
      },
    ];
  });
  const isEncodingInDoubt = read.encoding !== undefined || notes.some(({ guessed }) => guessed === "encoding");
  return (
    <PanelSection title="What we found">
      {notes.length + faults.length === 0 ? (
        <Text size="sm" c="dimmed">
          Every feature was read, and every shape is valid.
        </Text>
      ) : (
        <NoteList notes={[...notes, ...faults]} withLayers={withLayers} />
      )}
      {faults.length > 0 && !selection.adopt && (
        <Checkbox
          label={`Repair ${formatCount(faults.length, "invalid shape")}`}
          description="Without repair they are imported as they are, and cannot be published until they are mended."
          checked={selection.repair}
          onChange={(event) => onChange({ repair: event.currentTarget.checked })}
        />
      )}
      {isEncodingInDoubt && <EncodingField value={read.encoding} onChange={(encoding) => onRead({ encoding })} />}
    </PanelSection>
  );
}
