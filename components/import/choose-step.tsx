"use client";

import { Box, Button, Stack, Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { type MapMarker, type MapZone, ZoneMap } from "@/components/map/zone-map";
import { useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { formatCount } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { allUnderstood } from "@/components/ui/understood";
import type { ImportChoices, ReadChoices } from "@/lib/imports/choices";
import { titleOf } from "@/lib/imports/group";
import type { Preview } from "@/lib/imports/preview-job";
import { ColumnsSection } from "./columns-section";
import { EditionSection } from "./edition-section";
import { FeatureTable } from "./feature-table";
import { PlacementSection } from "./placement-section";
import { ReportSection } from "./report-section";
import { RulesSection } from "./rules-section";
import { choicesOf, type FeatureRow, fieldsIn, inEffect, rowsOf, type Selection, zoneNames } from "./selection";
import type { Upload } from "./send-files";
import { SendingFooter } from "./sending-note";
import { AdoptionSection, LayerSection } from "./source-sections";
import { StreetsOffer } from "./streets/streets-offer";
import { useFocus } from "./use-focus";
import type { Sending } from "./use-sending";
import { AreaSection, AttributeSection, GroupingSection } from "./zone-options";

export interface Source {
  files: Upload[];
  read: ReadChoices;
  preview: Preview;
  selection: Selection;
}

interface ChooseStepProps {
  source: Source;
  sending: Sending;
  onChange: (changes: Partial<Selection>) => void;
  onRead: (changes: ReadChoices) => void;
  onReview: (choices: Partial<ImportChoices>) => void;
  onDecimalMark: (answer: ReadChoices) => void;
  onStreets: () => void;
  onRestart: () => void;
}

const CHOSEN = { color: "#4944ce" };
const LEFT_OUT = { color: "#868e9e", dash: [2, 4], fillOpacity: 0 };
const MOST_MARKERS = 100;

export function ChooseStep(props: ChooseStepProps): ReactNode {
  const { source, sending, onChange, onRead, onReview, onDecimalMark, onStreets, onRestart } = props;
  const { files, read, preview } = source;
  const selection = inEffect(source.selection);
  const { layersOff, excluded, adopt, rules, grouping, groupField, nameField, name } = selection;
  const layers = useMemo(() => preview.layers.filter((layer) => !layersOff.includes(layer.name)), [preview, layersOff]);
  const listed = useMemo(() => rowsOf(layers), [layers]);
  const rows = useMemo(() => listed.filter(({ id }) => adopt || !excluded.has(id)), [listed, excluded, adopt]);
  const { names, zones } = useMemo(
    () =>
      zoneNames(rows, adopt ? {} : { grouping, groupField, nameField, name: name.trim() || undefined }, titleOf(files)),
    [rows, adopt, grouping, groupField, nameField, name, files],
  );
  const drawn = useMemo(
    () =>
      listed.map(
        ({ id, feature }): MapZone => ({
          id,
          name: grouping === "one" && listed.length > 1 ? "" : (names.get(feature) ?? ""),
          geometry: feature.geometry,
          style: names.has(feature) ? CHOSEN : LEFT_OUT,
        }),
      ),
    [listed, names, grouping],
  );
  const focus = useFocus(useMemo(() => listed.map(({ feature }) => feature), [listed]));
  const markers = useMemo(
    () =>
      rows
        .flatMap(({ id, feature: { fault } }): MapMarker[] =>
          fault?.place ? [{ id, place: fault.place, tone: "error" }] : [],
        )
        .slice(0, MOST_MARKERS),
    [rows],
  );

  const { role } = useAccount();
  const { requireSecondPerson } = useAgency();
  const whyNotAdopt =
    role !== "admin"
      ? "Only an admin can adopt a feed."
      : requireSecondPerson
        ? "Your agency requires a second person to publish, so a feed can be adopted only from the command line."
        : undefined;
  const options = { layers, rows, selection, onChange };
  const withLayers = preview.layers.length > 1;
  const isAsking = layers.some(({ question }) => question);
  const isMostlyLines = listed.filter(({ feature }) => feature.kind === "line").length > listed.length / 2;
  const formats = [...new Set(preview.layers.map(({ formatLabel }) => formatLabel))].join(", ");
  const count = preview.layers.reduce((sum, layer) => sum + layer.count, 0);
  const showFault = ({ id, feature }: FeatureRow): void => focus.show(id, feature.geometry, feature.fault?.place);

  const map = (
    <Stack h="100%" gap={0}>
      <Box flex={1} mih={0}>
        <ZoneMap label="The features in the file" withNeighbours zones={drawn} markers={markers} {...focus.map} />
      </Box>
      {listed.length > 0 && (
        <FeatureTable
          rows={listed}
          fields={fieldsIn(layers)}
          names={names}
          withLayers={withLayers}
          selection={selection}
          onChange={onChange}
          focusedId={focus.focusedId}
          onShow={({ id, feature }) => focus.show(id, feature.geometry)}
          onHover={focus.hover}
        />
      )}
    </Stack>
  );
  return (
    <MapPage map={map}>
      <PanelHeader
        title={`Import ${titleOf(files)}`}
        description={`${formats} · ${formatCount(count, "feature")}${preview.simplified ? " · simplified on this map only" : ""}`}
      />
      <PanelBody flush>
        {isMostlyLines && (
          <PanelSection title="A file of lines">
            <StreetsOffer onTake={onStreets} />
          </PanelSection>
        )}
        {preview.layers.every(({ format }) => format === "mds") && (
          <AdoptionSection {...options} disabledReason={whyNotAdopt} />
        )}
        {!adopt && preview.earlier && <EditionSection {...options} preview={preview} />}
        <LayerSection {...options} layers={preview.layers} />
        <ColumnsSection layers={layers} read={read} onRead={onRead} />
        {!adopt && <PlacementSection layers={layers} read={read} onRead={onRead} />}
        {!isAsking && listed.length > 0 && (
          <>
            <ReportSection
              {...options}
              notes={preview.notes.filter(({ layer }) => !layer || !layersOff.includes(layer))}
              withLayers={withLayers}
              read={read}
              onRead={onRead}
              onShow={showFault}
            />
            {!adopt && (
              <>
                <AreaSection {...options} read={read} onRead={onRead} />
                <RulesSection {...options} />
                <GroupingSection {...options} zones={zones} />
                <AttributeSection {...options} />
                {!preview.earlier && (!rules || preview.sources.length > 0) && (
                  <EditionSection {...options} preview={preview} />
                )}
              </>
            )}
          </>
        )}
        {layers.length === 0 && (
          <Text size="sm" c="dimmed" p="md">
            Choose a layer to go on.
          </Text>
        )}
      </PanelBody>
      <SendingFooter sending={sending} onDecimalMark={onDecimalMark}>
        <Button variant="default" onClick={onRestart}>
          Another file
        </Button>
        <ActionButton
          flex={1}
          disabledReason={
            isAsking
              ? "Answer the question about the coordinates first."
              : rows.length === 0 && "Choose at least one feature."
          }
          onClick={() => allUnderstood() && onReview(choicesOf(selection, read, layers))}
        >
          {zones.length > 0 && !isAsking ? `Continue with ${formatCount(zones.length, "zone")}` : "Continue"}
        </ActionButton>
      </SendingFooter>
    </MapPage>
  );
}
