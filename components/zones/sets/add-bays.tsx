"use client";

import { Button, Group, SegmentedControl, Stack, Text, TextInput } from "@mantine/core";
import { type FormEvent, type ReactNode, useMemo, useRef, useState } from "react";
import { type MapZone, ZoneMap, type ZoneMapProps } from "@/components/map/zone-map";
import { ReleaseButton, ReleaseDialog } from "@/components/publishing/release-drafts";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { useEnlist } from "@/components/publishing/use-proposals-about";
import { usePublishesOwnWork } from "@/components/publishing/use-publishes-own-work";
import { useAgency } from "@/components/ui/agency";
import { ApiError, api } from "@/components/ui/api";
import { DistanceField } from "@/components/ui/distance-field";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount, formatRefusal } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelFooter, PanelHeader } from "@/components/ui/map-page";
import { NumberField } from "@/components/ui/number-field";
import { allUnderstood } from "@/components/ui/understood";
import { useAction } from "@/components/ui/use-api";
import type { OutlinedZone, Zone } from "@/lib/geographies/zone";
import { bayAround } from "@/lib/geometry/bay";
import type { LngLat } from "@/lib/geometry/types";
import type { ListedSet } from "@/lib/policies/read-sets";
import { isRefusal } from "@/lib/refusal";
import { formatPlace, lengthUnit } from "@/lib/words/units";
import { toMapZone } from "../map-zones";

const KINDS = {
  spot: { label: "Around a spot", size: "Across", metres: 6, ends: 1, hints: ["Click the map where the bay is."] },
  kerb: {
    label: "Along the kerb",
    size: "Width",
    metres: 2,
    ends: 2,
    hints: ["Click the map at one end of the bay.", "Now click its other end."],
  },
};

const NEW_BAY = { color: "#4944ce", weight: 2.5, fillOpacity: 0.3 };

/** "Bay 7" after "Bay 6", and nothing after a name with no number. */
function nextName(name: string): string {
  const [, start, number] = /^(.*?)(\d{1,9})$/.exec(name) ?? [];
  return number ? start + String(Number(number) + 1).padStart(number.length, "0") : "";
}

function shapeOf(places: LngLat[], width: number): { geometry?: MapZone["geometry"]; problem?: string } {
  try {
    return { geometry: bayAround(places as [LngLat], width) };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { problem: formatRefusal(error.details[0] ?? error) };
  }
}

interface AddBaysProps {
  set: ListedSet;
  zones: OutlinedZone[];
  onChanged: () => void;
  onClose: () => void;
}

/** Adds bays to a set, one after another. Each is saved as a draft. */
export function AddBays({ set, zones, onChanged, onClose }: AddBaysProps): ReactNode {
  const publishes = usePublishesOwnWork();
  const { proposal } = useOpenProposal();
  const enlist = useEnlist();
  const action = useAction();
  const nameField = useRef<HTMLInputElement>(null);
  const [kind, setKind] = useState<keyof typeof KINDS>("spot");
  const [places, setPlaces] = useState<LngLat[]>([]);
  const [name, setName] = useState("");
  const unit = lengthUnit(useAgency().units).metres;
  const usualWidth = (of: typeof kind): number => Math.round(KINDS[of].metres / unit) * unit;
  const [width, setWidth] = useState(usualWidth("spot"));
  const [capacity, setCapacity] = useState<number>();
  const [added, setAdded] = useState<Zone[]>([]);
  const [releasing, setReleasing] = useState(false);
  const { ends, hints, size } = KINDS[kind];
  const isPlaced = places.length === ends;
  const { geometry, problem } = useMemo(() => (isPlaced ? shapeOf(places, width) : {}), [isPlaced, places, width]);
  const drawn = useMemo(
    () => [
      ...zones.map(toMapZone),
      ...(geometry ? [{ id: "new", name: "", geometry, style: NEW_BAY, isUnmarked: true }] : []),
    ],
    [zones, geometry],
  );
  const fields = action.error instanceof ApiError ? action.error.fields : {};

  const click: ZoneMapProps["onClick"] = ({ place }) => {
    const next = isPlaced ? [place] : [...places, place];
    setPlaces(next);
    action.clear();
    if (next.length === ends) nameField.current?.focus({ preventScroll: true });
  };

  async function save(): Promise<boolean> {
    if (!allUnderstood()) return false;
    return action.run(async () => {
      if (!isPlaced) throw new Error(hints[places.length]);
      const body = {
        name,
        places,
        width,
        capacity,
        // The type of its first bay is what marks a set as one of bays.
        type: zones.at(-1)?.type ?? "stop",
      };
      const bay = await api<Zone>(`/api/sets/${set.id}/bays`, { body });
      await enlist("geography", [bay]);
      setAdded([...added, bay]);
      setPlaces([]);
      setName(nextName(bay.name));
      onChanged();
    });
  }

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (!action.busy) save();
  }

  function nextStep(): ReactNode {
    const isAllSaved = places.length === 0 && added.length > 0;
    if (proposal) {
      return (
        <Button flex={1} loading={action.busy} onClick={async () => (isAllSaved || (await save())) && onClose()}>
          Save and finish
        </Button>
      );
    }
    if (isAllSaved)
      return <ReleaseButton flex={1} what={formatCount(added.length, "bay")} onClick={() => setReleasing(true)} />;
    return (
      <Button flex={1} loading={action.busy} onClick={async () => setReleasing(await save())}>
        {publishes ? "Save and publish…" : "Save and submit…"}
      </Button>
    );
  }

  const map = (
    <ZoneMap
      withNeighbours
      label={`Map of ${set.name}. Enter puts the bay at its centre`}
      zones={drawn}
      isPlacing
      onClick={click}
      markers={places.map((place, index) => ({ id: String(index), place }))}
      fit={zones.length > added.length ? "zones" : null}
      viewInUrl
    />
  );
  return (
    <MapPage map={map}>
      <PanelHeader
        title="Add a bay"
        description={`To ${set.name}`}
        actions={
          <Button size="xs" fz="sm" h={32} variant="default" onClick={onClose}>
            {added.length > 0 ? "Done" : "Cancel"}
          </Button>
        }
      />
      <PanelBody>
        <Stack component="form" id="bay" gap="md" onSubmit={submit}>
          <SegmentedControl
            aria-label="Shape"
            data={Object.entries(KINDS).map(([value, { label }]) => ({ value, label }))}
            value={kind}
            onChange={(value) => {
              setKind(value as typeof kind);
              setWidth(usualWidth(value as typeof kind));
              setPlaces([]);
            }}
          />
          <Text size="sm" role="status" fw={isPlaced ? undefined : 560} c={isPlaced ? "dimmed" : undefined}>
            {hints[places.length] ?? `At ${formatPlace(places[0] as LngLat)}. Click again to move it.`}
          </Text>
          <TextInput
            ref={nameField}
            label="Name"
            placeholder="Such as “Main St at 5th”"
            maxLength={255}
            value={name}
            error={fields.name}
            onChange={(event) => setName(event.currentTarget.value)}
          />
          <Group grow gap="xs" align="flex-start">
            <DistanceField key={kind} label={size} defaultMetres={usualWidth(kind)} onChange={setWidth} />
            <NumberField
              label="Capacity"
              placeholder="Optional, in vehicles"
              min={1}
              decimals={0}
              unit="vehicles"
              value={capacity}
              error={fields.capacity}
              onChange={setCapacity}
            />
          </Group>
          <ErrorNote error={problem ?? (fields.name || fields.capacity ? null : action.error)} />
          {added.length > 0 && (
            <Text size="sm" c="dimmed">
              Saved as {added.length === 1 ? "a draft" : "drafts"}
              {proposal && ` in “${proposal.title}”`}: {added.map((bay) => bay.name).join(", ")}.
            </Text>
          )}
        </Stack>
      </PanelBody>
      <PanelFooter>
        <Button type="submit" form="bay" variant="default" disabled={action.busy}>
          Save and add another
        </Button>
        {nextStep()}
      </PanelFooter>
      {releasing && (
        <ReleaseDialog
          kind="geography"
          drafts={added}
          onClose={() => setReleasing(false)}
          onDone={() => {
            onClose();
            onChanged();
          }}
        />
      )}
    </MapPage>
  );
}
