import L from "leaflet";
import type { ReactNode } from "react";
import { Marker, Tooltip, useMap } from "react-leaflet";
import classes from "./map.module.css";
import { pinsWithRoom } from "./pin-labels";
import type { MapMarker } from "./types";
import { useZoom } from "./use-zoom";

const iconOf = (tone: string): L.DivIcon =>
  L.divIcon({ className: `${classes.pin} ${classes[tone]}`, iconSize: [18, 18] });
const ICONS = { error: iconOf("error"), warning: iconOf("warning"), spot: iconOf("spot") };

/** A pin whose label has no room shows it under the pointer. */
export function Pins({ markers }: { markers: MapMarker[] }): ReactNode {
  const map = useMap();
  const zoom = useZoom();
  const labelled = pinsWithRoom(markers, ([lng, lat]) => map.project([lat, lng], zoom));
  return markers.map((marker) => {
    const { id, place, label, tone = "spot" } = marker;
    const hasRoom = labelled.includes(marker);
    return (
      <Marker key={id} position={[place[1], place[0]]} icon={ICONS[tone]} keyboard={false} interactive={Boolean(label)}>
        {label && (
          <Tooltip
            key={String(hasRoom)}
            permanent={hasRoom}
            direction="top"
            offset={[0, -10]}
            opacity={1}
            className={classes.pinLabel}
          >
            {label}
          </Tooltip>
        )}
      </Marker>
    );
  });
}
