import { type ReactNode, useMemo } from "react";
import { effectLegend } from "@/components/catalog/effects";
import { ruleAreas } from "@/components/catalog/rule-areas";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { useMapOfDate } from "@/components/public/use-map-of-date";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { formatCount } from "@/components/ui/formats";
import type { LineStyle } from "@/components/ui/swatch";
import type { LngLat } from "@/lib/geometry/types";
import type { Mark, VehiclesOverview } from "@/lib/vehicles/read";
import classes from "./vehicles.module.css";

const MARKS: Record<Mark, { label: string; style: LineStyle }> = {
  banned: { label: "Vehicle where parking is banned", style: { color: "#b4182d", fillOpacity: 1 } },
  overstaying: { label: "Vehicle over a time limit", style: { color: "#1d4ed8", fillOpacity: 1 } },
  parked: { label: "Parked vehicle", style: { color: "#566074", fillOpacity: 1 } },
};
/** What says nothing of parking. */
const HIDDEN = ["slow", "fee", "message", "other-services", "other-hours"];

/** The listed vehicles on the public rules. `chosen` gets a pin, and is brought into view. */
export function VehicleMap({
  overview: { dots, providers },
  chosen,
  fitKey,
}: {
  overview: VehiclesOverview;
  chosen?: LngLat;
  fitKey: string;
}): ReactNode {
  const { key: jurisdiction } = useChosenJurisdiction();
  const map = useMapOfDate(null, jurisdiction).data?.map;
  const areas = useMemo(() => (map ? ruleAreas(map, HIDDEN) : []), [map]);
  const zones = useMemo(
    () =>
      dots.map(
        ([longitude, latitude, mark, provider], index): MapZone => ({
          id: String(index),
          name: providers[provider]?.name ?? "",
          geometry: { type: "Point", coordinates: [longitude, latitude] },
          style: MARKS[mark].style,
          note: MARKS[mark].label,
          isUnlabelled: true,
        }),
      ),
    [dots, providers],
  );
  const marks = [...new Set(dots.map(([, , mark]) => mark))].map((mark) => MARKS[mark]);
  return (
    <div className={classes.map}>
      <ZoneMap
        label="The listed vehicles"
        zones={zones}
        areas={areas}
        legend={[...marks, ...effectLegend(areas)]}
        clusterName={(count) => formatCount(count, "vehicle")}
        markers={chosen ? [{ id: "chosen", place: chosen }] : []}
        fit={chosen ? [...chosen, ...chosen] : "city"}
        fitKey={`${fitKey} ${jurisdiction}`}
        withNeighbours
      />
    </div>
  );
}
