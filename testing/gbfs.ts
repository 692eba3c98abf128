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

/** What a GBFS 3.0 file lets a vehicle do at a place. `firstRule` takes a list's first rule, whatever it is for. */
export function ruleInFile({ data }, place, { id, overlaps = "first", firstRule = false, at = Date.now() }) {
  const ruleIn = (rules) =>
    rules.find((rule) => firstRule || ((rule.vehicle_type_ids ?? rule.vehicle_type_id)?.includes(id) ?? true));
  const ofZones = data.geofencing_zones.features
    .filter(({ properties: { start, end } }) => !(Date.parse(start) > at) && !(Date.parse(end) <= at))
    .filter(({ geometry }) => isInside(place, geometry))
    .flatMap(({ properties }) => ruleIn(properties.rules) ?? []);
  const winners = overlaps === "first" ? ofZones.slice(0, 1) : ofZones;
  const rules = winners.length > 0 ? winners : [ruleIn(data.global_rules) ?? []].flat();
  return {
    start: rules.every((rule) => rule.ride_start_allowed),
    end: rules.every((rule) => rule.ride_end_allowed),
    through: rules.every((rule) => rule.ride_through_allowed),
    speed: Math.min(...rules.map((rule) => rule.maximum_speed_kph ?? Infinity)),
  };
}
