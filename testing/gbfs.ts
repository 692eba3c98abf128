// GBFS files for tests, and a reader of them that is written from the specification and imports nothing.

export const gbfsRule = (start, end, through, speed = undefined) => ({
  ride_start_allowed: start,
  ride_end_allowed: end,
  ride_through_allowed: through,
  maximum_speed_kph: speed,
});

/** `shape` is a collection of one polygon. */
export const gbfsZone = (shape, rules, properties = {}) => ({
  type: "Feature",
  geometry: { type: "MultiPolygon", coordinates: [shape.features[0].geometry.coordinates] },
  properties: { rules, ...properties },
});

export const gbfsFile = (features, global_rules = [gbfsRule(true, true, true)]) => ({
  version: "3.0",
  data: { geofencing_zones: { type: "FeatureCollection", features }, global_rules },
});

/** The same numbers from 0 to 1 for the same seed. */
export function randomNumbers(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

function isInside([x, y], { coordinates }) {
  const crossings = (ring) =>
    ring.filter(([x1, y1], at) => {
      const [x0, y0] = ring.at(at - 1);
      return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
    }).length;
  return coordinates.some((rings) => rings.reduce((sum, ring) => sum + crossings(ring), 0) % 2 === 1);
}

export const jsonFile = (content, name = "zones.json") => ({ name, bytes: Buffer.from(JSON.stringify(content)) });

/** station_information.json */
export const gbfsStations = (stations) => ({ last_updated: 1.7e9, ttl: 60, data: { stations } });

/** A virtual station. `shape` is a collection of one polygon. */
export const gbfsStation = (station_id, shape, fields = {}) => {
  const { geometry } = gbfsZone(shape, []);
  const [[west, south], , [east, north]] = geometry.coordinates[0][0];
  const place = { lon: (west + east) / 2, lat: (south + north) / 2 };
  return { station_id, name: `Bay ${station_id}`, ...place, station_area: geometry, ...fields };
};

/**
 * What a GBFS 3.0 file lets a vehicle do at a place. Each field is settled by the first rule that gives it, or with
 * `overlaps` by the "strictest" zone, or by the first zone as a "whole". `firstRule` takes a list's first rule, whatever it
 * is for. `stations` are those of station_information.json that have an area.
 */
export function ruleInFile({ data }, place, options) {
  const { id, overlaps = "first", firstRule = false, at = Date.now(), stations = [] } = options;
  const rulesIn = (rules) =>
    firstRule
      ? rules.slice(0, 1)
      : rules.filter((rule) => (rule.vehicle_type_ids ?? rule.vehicle_type_id)?.includes(id) ?? true);
  const ofZones = data.geofencing_zones.features
    .filter(({ properties: { start, end } }) => !(Date.parse(start) > at) && !(Date.parse(end) <= at))
    .filter(({ geometry }) => isInside(place, geometry))
    .map(({ properties }) => rulesIn(properties.rules));
  const global = rulesIn(data.global_rules);
  const valuesOf = (field) => {
    const valueIn = (rules) => rules.find((rule) => rule[field] !== undefined)?.[field] ?? [];
    if (overlaps === "whole") return [valueIn([...ofZones.flat(), ...global].slice(0, 1))].flat();
    const values = ofZones.flatMap(valueIn).slice(0, overlaps === "first" ? 1 : undefined);
    return values.length > 0 ? values : [valueIn(global)].flat();
  };
  const allows = (field) => valuesOf(field).every(Boolean);
  const takes = ({ vehicle_types_capacity: rooms }) =>
    rooms?.some((room) => room.vehicle_type_ids.includes(id)) ?? true;
  const isAtStation = stations.some((station) => takes(station) && isInside(place, station.station_area));
  return {
    start: isAtStation || allows("ride_start_allowed"),
    end: isAtStation || (allows("ride_end_allowed") && !valuesOf("station_parking").includes(true)),
    through: allows("ride_through_allowed"),
    speed: Math.min(...valuesOf("maximum_speed_kph")),
  };
}
