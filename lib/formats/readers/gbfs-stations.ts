import type { Properties } from "@/lib/geometry/types";
import { isRecord } from "@/lib/json";
import { layerOf, WGS84 } from "../layers";
import type { RawFeature, Reader, Source } from "../types";
import { textOf } from "../values";
import { gbfsListIn, withPlainName } from "./gbfs";
import { jsonRowsReader } from "./json-rows";

/** Room for some types of vehicle at a station. */
interface Room {
  vehicleIds: string[];
  count: number;
}

/** For a virtual station and for docks: in 3.0, in its release candidate, and in 2.x. */
const ROOM_FIELDS = [
  "vehicle_types_capacity",
  "vehicle_docks_capacity",
  "vehicle_type_area_capacity",
  "vehicle_type_dock_capacity",
  "vehicle_capacity",
  "vehicle_type_capacity",
];

/** 3.0 has a list of rooms, and 2.x a count under each vehicle type's id. */
export function roomsAt(station: Properties): Room[] {
  return ROOM_FIELDS.flatMap((field): Room[] => {
    const given = station[field];
    if (isRecord(given))
      return Object.entries(given).map(([id, count]) => ({ vehicleIds: [id], count: Number(count) }));
    return (Array.isArray(given) ? given : []).filter(isRecord).map((room) => ({
      vehicleIds: [room.vehicle_type_ids ?? room.vehicle_type_id].flat().map(textOf).filter(Boolean),
      count: Number(room.count),
    }));
  }).filter(({ vehicleIds }) => vehicleIds.length > 0);
}

function geometryOf({ station_area: area, lat, lon }: Properties): unknown {
  const hasArea = isRecord(area) && /\d/.test(textOf(area.coordinates ?? area.geometry));
  if (hasArea) return area.geometry ?? area;
  const hasPoint = textOf(lat) !== "" && textOf(lon) !== "";
  return hasPoint ? { type: "Point", coordinates: [Number(lon), Number(lat)] } : null;
}

function featureOf(station: unknown, index: number): RawFeature {
  const label = `Station ${index + 1}`;
  if (!isRecord(station)) return { label, properties: {}, geometry: null, fault: "it is not a station" };
  const { station_area: _area, ...properties } = withPlainName(station);
  const sum = roomsAt(station).reduce((total, { count }) => total + count, 0);
  if (textOf(properties.capacity) === "" && sum > 0) properties.capacity = sum;
  return { label, properties, geometry: geometryOf(station) };
}

/** station_status.json lists stations too, but without their places. */
function holdsStations(source: Source): boolean {
  const stations = gbfsListIn(source.json(), "stations");
  if (stations?.length === 0) return !/status/i.test(source.stem);
  const isPlaced = (station: Properties): boolean => "station_id" in station && geometryOf(station) !== null;
  return stations?.filter(isRecord).some(isPlaced) ?? false;
}

export const gbfsStationsReader: Reader = {
  format: "gbfs-stations",
  label: "GBFS stations",
  recognises: holdsStations,
  read(source, context) {
    // Whoever names the columns for the shapes wants it read as a table.
    if (context.columns?.length) return jsonRowsReader.read(source, context);
    return [layerOf(source.stem, (gbfsListIn(source.json(), "stations") ?? []).map(featureOf), WGS84)];
  },
};

/** vehicle_types.json comes with an operator's zones, and holds no shapes. */
export const gbfsVehicleTypesReader: Reader = {
  format: "gbfs-vehicle-types",
  label: "GBFS vehicle types",
  recognises: (source) => gbfsListIn(source.json(), "vehicle_types") !== undefined,
  read: () => [],
};
