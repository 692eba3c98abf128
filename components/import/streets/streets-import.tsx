"use client";

import { Button, Checkbox, Text } from "@mantine/core";
import { type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { JurisdictionField, useOwnJurisdiction } from "@/components/catalog/jurisdiction-field";
import { useStreetLayers } from "@/components/catalog/use-street-layers";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { ActionButton } from "@/components/ui/action-button";
import { formatCount } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { boundsOf } from "@/lib/geometry/measure";
import { collect } from "@/lib/geometry/parts";
import type { ReadChoices } from "@/lib/imports/choices";
import { titleOf } from "@/lib/imports/group";
import type { StreetLayer } from "@/lib/streets/layer";
import type { StreetPreview } from "@/lib/streets/preview-job";
import { ColumnsSection } from "../columns-section";
import { LayerChoice } from "../drop-panel";
import { EncodingField } from "../encoding-field";
import { NoteList } from "../note-list";
import { PlacementSection } from "../placement-section";
import { hintsIn, type Upload, warningsOn } from "../send-files";
import { SendingFooter } from "../sending-note";
import { useSending } from "../use-sending";
import { NameSection } from "./name-section";

const LINES = { color: "#4944ce", weight: 1 };

interface StreetsImportProps {
  files: Upload[];
  /** What has been said already of how to read them. */
  firstRead?: ReadChoices;
  onBack: () => void;
  onDone: () => void;
}

/** Shows a file's lines, asks what it must, and stores them as the streets to draw by. */
export function StreetsImport({ files, firstRead = {}, onBack, onDone }: StreetsImportProps): ReactNode {
  const sending = useSending();
  const stored = useStreetLayers();
  const [{ read, preview }, setSource] = useState<{ read: ReadChoices; preview?: StreetPreview }>({ read: firstRead });
  const [layersOff, setLayersOff] = useState<string[]>([]);
  const [chosenColumns, setColumns] = useState<string[]>();
  const [jurisdiction, setJurisdiction] = useState(useOwnJurisdiction());
  const lastTried = useRef(firstRead);

  async function readAgain(changes: ReadChoices): Promise<void> {
    // After a refusal these answer it, and may bring another question.
    const changed = { ...(sending.error ? lastTried.current : read), ...changes };
    lastTried.current = changed;
    const found = await sending.send<StreetPreview>("/api/streets/preview", files, changed);
    if (found) setSource({ read: changed, preview: found });
  }
  const start = useEffectEvent(() => void readAgain({}));
  useEffect(() => start(), []);

  const all = useMemo(() => preview?.layers ?? [], [preview]);
  const layers = useMemo(() => all.filter(({ name }) => !layersOff.includes(name)), [all, layersOff]);
  const drawn = useMemo(
    () =>
      layers.map(
        ({ name, lines }): MapZone => ({ id: name, name: "", geometry: lines, style: LINES, isUnmarked: true }),
      ),
    [layers],
  );
  const bounds = useMemo(() => boundsOf(collect(layers.map(({ lines }) => lines))), [layers]);
  const columns = chosenColumns ?? [...new Set(layers.flatMap(({ nameFields }) => nameFields))];
  const lineCount = layers.reduce((sum, { lines }) => sum + lines.coordinates.length, 0);
  const notes = [...warningsOn(files), ...(preview?.notes ?? [])];
  const { layers: tooMany, guessed } = hintsIn(sending.error);
  const isEncodingInDoubt = read.encoding !== undefined || guessed !== undefined || notes.some((note) => note.guessed);
  const replaced = stored.data?.layers.find(({ jurisdictionKey }) => jurisdictionKey === jurisdiction);
  const obstacle =
    (!preview && "The file has not been read.") ||
    (layers.length === 0 && "Choose a layer first.") ||
    (layers.some(({ question }) => question) && "Answer the question about the coordinates first.") ||
    (columns.length === 0 && "Choose the column with the names first.");

  async function store(): Promise<void> {
    const layer = await sending.send<StreetLayer>("/api/streets", files, {
      ...read,
      layers: layersOff.length > 0 ? layers.map(({ name }) => name) : read.layers,
      nameColumns: columns,
      jurisdiction: jurisdiction ?? undefined,
    });
    if (!layer) return;
    await stored.mutate();
    notifyDone(`Imported ${formatCount(layer.streetCount, "street")}. In the editor, choose Street.`);
    onDone();
  }

  return (
    <MapPage map={<ZoneMap label="The lines in the file" zones={drawn} fit={bounds} />}>
      <PanelHeader
        title={`Streets from ${titleOf(files)}`}
        description={lineCount > 0 && `${formatCount(lineCount, "line")}. They stay private, and make no zones.`}
      />
      <PanelBody flush>
        {tooMany && (
          <PanelSection title="Too many features">
            <LayerChoice layers={tooMany} onChoose={(names) => readAgain({ layers: names })} />
          </PanelSection>
        )}
        {all.length > 1 && (
          <PanelSection title="Layers">
            {all.map(({ name, count }) => (
              <Checkbox
                key={name}
                label={`${name} · ${formatCount(count, "feature")}`}
                checked={!layersOff.includes(name)}
                onChange={({ currentTarget: { checked } }) =>
                  setLayersOff(checked ? layersOff.filter((other) => other !== name) : [...layersOff, name])
                }
              />
            ))}
          </PanelSection>
        )}
        {lineCount > 0 && <NameSection layers={layers} columns={columns} onChange={setColumns} />}
        <ColumnsSection layers={layers} read={read} onRead={readAgain} />
        <PlacementSection layers={layers} read={read} onRead={readAgain} />
        {(notes.length > 0 || isEncodingInDoubt) && (
          <PanelSection title="What we found">
            <NoteList notes={notes} withLayers={all.length > 1} />
            {isEncodingInDoubt && (
              <EncodingField value={read.encoding} onChange={(encoding) => readAgain({ encoding })} />
            )}
          </PanelSection>
        )}
        {lineCount > 0 && (
          <PanelSection title="Where they are used">
            <JurisdictionField value={jurisdiction} onChange={setJurisdiction} />
            <Text size="sm" c="dimmed">
              In the editor, in a rule’s form and in closures.
              {replaced && ` They replace “${replaced.name}”. Zones that were made from those stay as they are.`}
            </Text>
          </PanelSection>
        )}
      </PanelBody>
      <SendingFooter sending={sending} onDecimalMark={readAgain}>
        <Button variant="default" onClick={onBack}>
          Back
        </Button>
        <ActionButton flex={1} disabledReason={obstacle} onClick={store}>
          {replaced ? "Replace the streets" : "Import the streets"}
        </ActionButton>
      </SendingFooter>
    </MapPage>
  );
}
