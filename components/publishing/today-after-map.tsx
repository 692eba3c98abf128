"use client";

import { type ReactNode, useMemo, useState } from "react";
import { type MapMarker, NO_ZONES, ZoneMap } from "@/components/map/zone-map";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import type { Objection } from "@/lib/changes/preview";
import type { LngLat } from "@/lib/geometry/types";
import type { Ground } from "@/lib/proposals/compare-sides";
import { clearOfLegend, layersOf, pinsOf, type Side, SWITCH_INSET } from "./ground-layers";
import { SideSwitch } from "./side-switch";
import { type GroundProps, useGround } from "./use-ground";
import { versionPins } from "./version-changes";
import { useZoneDifference } from "./zone-difference";

const MOST_FAULTS = 200;

/** A place for the map to go to, again each time that `times` changes. */
interface Focus {
  place: LngLat;
  times: number;
}

export function useMapFocus(): [Focus | undefined, show: (place: LngLat) => void] {
  const [focus, setFocus] = useState<Focus>();
  return [focus, (place) => setFocus({ place, times: (focus?.times ?? 0) + 1 })];
}

interface TodayAfterMapProps extends GroundProps {
  focus?: Focus;
  /** More pins, such as visitors' comments. */
  markers?: MapMarker[];
}

function faultPins(objections: Objection[] = [], tone: MapMarker["tone"]): MapMarker[] {
  return objections.flatMap(({ place, message }, index) =>
    place ? [{ id: `${tone} ${index}`, place, tone, label: message }] : [],
  );
}

function sidesOf(ground: Ground | undefined): { value: Side; label: string }[] {
  const after = { value: "after" as const, label: "After" };
  if (ground?.today === undefined) return [{ value: "before", label: ground?.isPast ? "Before" : "Today" }, after];
  return [{ value: "today", label: "Today" }, { value: "before", label: "Without it" }, after];
}

/** The rules that result without a decision and with it, with the ground that changes and each finding's place. */
export function TodayAfterMap({ focus, markers = [], ...props }: TodayAfterMapProps): ReactNode {
  const { timeZone } = useAgency();
  const { data: ground, error } = useGround(props);
  const [chosen, setSide] = useState<Side>("after");
  const side = chosen === "today" && ground?.today === undefined ? "before" : chosen;
  const redrawn = useZoneDifference(props.preview);
  const layers = useMemo(() => ground && layersOf(ground, side, redrawn), [ground, side, redrawn]);
  const pins = useMemo(() => (ground ? pinsOf(ground) : []), [ground]);
  const named = versionPins(props.preview, ground?.zones);
  const faults = [...faultPins(props.preview?.problems, "error"), ...faultPins(props.preview?.cautions, "warning")];
  return (
    <ZoneMap
      withNeighbours={!layers?.areas.length}
      label="Map of the rules that result"
      zones={NO_ZONES}
      {...layers}
      markers={[...faults.slice(0, MOST_FAULTS), ...(named.length > 0 ? named : pins), ...markers]}
      topInset={SWITCH_INSET}
      fit={focus ? [...focus.place, ...focus.place] : ground?.bounds ? clearOfLegend(ground.bounds) : "city"}
      fitKey={focus?.times}
    >
      <SideSwitch label="Rules to show" sides={sidesOf(ground)} side={side} onChange={setSide}>
        {!ground && !error && "Working out the rules…"}
        {error && "The rules cannot be shown"}
        {ground && side === "today" && "The rules now"}
        {ground &&
          side !== "today" &&
          `${side === "after" ? "With" : "Without"} it, on ${formatDateTime(ground.at, timeZone)}`}
      </SideSwitch>
    </ZoneMap>
  );
}
