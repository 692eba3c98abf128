import { randomUUID } from "node:crypto";
import inPolygon from "@turf/boolean-point-in-polygon";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readSpot } from "@/lib/policies/read-spot";
import { readSettings } from "@/lib/settings/read";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { at } from "@/testing/boxes";
import { PARKED } from "@/testing/policies";
import { adoptedPolicies, adoptedZones, gbfsRuleAt, readGbfs, readRuleMap } from "@/testing/rule-views";
import { HOUR, MINUTE } from "@/testing/time";
import { admin } from "@/testing/zones";

const TIME_ZONE = "America/Chicago";
const PROVIDER = randomUUID();
const USUAL_TYPES = ["scooter_standing", "scooter_seated", "bicycle"];
const USUAL_POWERS = ["human", "electric_assist", "electric"];
// No generated rule names a car or a hybrid, so these stand for all the rest.
const TYPES = [...USUAL_TYPES, "moped", "car"];
const POWERS = [...USUAL_POWERS, "hybrid"];

// The reference evaluator. It is written from the Policy API's "Rules" and "Order of Operations", and shares no code
// with the product.

const wallClock = new Intl.DateTimeFormat("en-GB", {
  timeZone: TIME_ZONE,
  weekday: "short",
  hour: "2-digit",
  minute: "2-digit",
  second: "2-digit",
  hourCycle: "h23",
});

/** The rule of each binding policy that a vehicle is matched with. */
function matches({ policies, shapes }, { place, time, day, clock }, vehicle, state, event) {
  const allOr = (list, value) => !list || list.length === 0 || list.includes(value);
  const isReplaced = ({ policy_id }) =>
    policies.some((other) => other.prev_policies?.includes(policy_id) && other.start_date <= time);
  return policies
    .filter((policy) => policy.start_date <= time && time < (policy.end_date ?? Infinity) && !isReplaced(policy))
    .filter((policy) => policy.mode_id === "micromobility" && allOr(policy.provider_ids, vehicle.provider))
    .flatMap(
      ({ rules }) =>
        rules.find(
          (rule) =>
            rule.states[state] !== undefined &&
            allOr(rule.states[state], event) &&
            allOr(rule.vehicle_types, vehicle.type) &&
            allOr(rule.propulsion_types, vehicle.power) &&
            allOr(rule.days, day) &&
            (rule.start_time ?? "00:00:00") <= clock &&
            clock <= (rule.end_time ?? "23:59:59") &&
            rule.geographies.some((id) => inPolygon(place, shapes[id])),
        ) ?? [],
    );
}

function reference(city, spot, vehicle) {
  const forbids = (rule) => ["count", "time"].includes(rule.rule_type) && rule.maximum === 0;
  const riding = matches(city, spot, vehicle, "on_trip", "unspecified");
  const speeds = riding
    .filter((rule) => rule.rule_type === "speed")
    .map((rule) => Math.floor(rule.maximum * (rule.rule_units === "mph" ? 1.609344 : 1)));
  return {
    ride_start_allowed: !matches(city, spot, vehicle, "on_trip", "trip_start").some(forbids),
    ride_end_allowed: !matches(city, spot, vehicle, "available", "trip_end").some(forbids),
    ride_through_allowed: !riding.some(forbids) && !speeds.includes(0),
    maximum_speed_kph: speeds.length > 0 ? Math.min(...speeds) : undefined,
  };
}

const vehicles = (types, powers, provider) =>
  types.flatMap((type) => powers.map((power) => ({ type, power, provider })));

/** "banned" for every usual bike and scooter, "partly" for any vehicle of any provider, else "allowed". */
function referenceLeave(city, spot, field) {
  const isBanned = (vehicle) => !reference(city, spot, vehicle)[field];
  if (vehicles(USUAL_TYPES, USUAL_POWERS).every(isBanned)) return "banned";
  return vehicles(TYPES, POWERS, PROVIDER).some(isBanned) ? "partly" : "allowed";
}

// Random cities. Corners lie on a coarse grid, so that borders often coincide and touch.

const corner = fc.tuple(fc.integer({ min: 0, max: 8 }), fc.integer({ min: 0, max: 8 }));
const polygon = (corners) => ({
  type: "Polygon",
  coordinates: [[...corners, corners[0]].map(([x, y]) => at(100 * x, 100 * y))],
});
const square = (x, y, size) =>
  polygon([
    [x, y],
    [x + size, y],
    [x + size, y + size],
    [x, y + size],
  ]);
const anyShape = fc.oneof(
  fc.tuple(corner, fc.integer({ min: 6, max: 12 })).map(([[x, y], size]) => square(x - 5, y - 5, size)),
  fc
    .tuple(corner, corner, corner)
    .filter(([a, b, c]) => (b[0] - a[0]) * (c[1] - a[1]) !== (c[0] - a[0]) * (b[1] - a[1]))
    .map(polygon),
);
const sometimes = (values) => fc.oneof({ arbitrary: fc.constant({}), weight: 2 }, { arbitrary: values, weight: 1 });
const someOf = (words) => fc.subarray(words, { minLength: 1 });
const anyRule = fc
  .tuple(
    fc.constantFrom(
      { rule_type: "count", rule_units: "devices", maximum: 0 },
      { rule_type: "count", rule_units: "devices", maximum: 0 },
      { rule_type: "count", rule_units: "devices", maximum: 100 },
      { rule_type: "count", rule_units: "devices" },
      { rule_type: "time", rule_units: "seconds", maximum: 0 },
      { rule_type: "time", rule_units: "hours", maximum: 2 },
      { rule_type: "speed", rule_units: "mph", maximum: 8 },
      { rule_type: "speed", rule_units: "mph", maximum: 12 },
      { rule_type: "speed", rule_units: "kph", maximum: 20 },
      { rule_type: "speed", rule_units: "kph", maximum: 0 },
    ),
    fc.record({
      states: fc.constantFrom(
        { on_trip: [] },
        { ...PARKED, on_trip: [] },
        { ...PARKED, on_trip: [] },
        PARKED,
        { on_trip: [] },
        { on_trip: ["trip_start"] },
        { available: ["trip_end"] },
        { available: ["provider_drop_off"] },
      ),
      geographies: fc.subarray([0, 1, 2, 3, 4], { minLength: 1, maxLength: 4 }),
    }),
    sometimes(fc.record({ vehicle_types: someOf([...USUAL_TYPES, "moped"]) })),
    sometimes(fc.record({ propulsion_types: someOf(USUAL_POWERS) })),
    sometimes(fc.record({ days: someOf(["mon", "tue", "wed", "thu", "fri", "sat", "sun"]) })),
    sometimes(fc.constantFrom({ start_time: "08:00:00", end_time: "17:59:59" }, { start_time: "12:00:00" })),
  )
  .map((parts) => Object.assign({ name: "Rule" }, ...parts));
const anyPolicy = fc.record({
  rules: fc.array(anyRule, { minLength: 1, maxLength: 3 }),
  startHour: fc.integer({ min: -60, max: 60 }),
  hours: fc.option(fc.integer({ min: 100, max: 200 }), { freq: 2 }),
  scope: sometimes(fc.constantFrom({ provider_ids: [PROVIDER] }, { mode_id: "car-share" })),
  replacesLast: fc.constantFrom(false, false, false, true),
});
const anyVehicle = fc.record({
  type: fc.constantFrom(...TYPES),
  power: fc.constantFrom(...POWERS),
  provider: fc.constantFrom(undefined, PROVIDER),
});
const anyVisit = fc.record({
  hoursLater: fc.integer({ min: 1, max: 60 }),
  vehicle: anyVehicle,
  places: fc.array(corner, { minLength: 10, maxLength: 10 }),
});
const anyCity = fc.record({
  drawn: fc.array(anyShape, { minLength: 5, maxLength: 5 }),
  written: fc.array(anyPolicy, { minLength: 5, maxLength: 9 }),
  visits: fc.array(anyVisit, { minLength: 3, maxLength: 3 }),
});

/** A Wednesday, four days before the clocks go forward. */
const START = Date.UTC(2088, 2, 10);

async function publishCity(app, { drawn, written }) {
  await updateSettings(app, admin, { ...(await readSettings(app.db.read)), timeZone: TIME_ZONE });
  await adoptedZones(app, [square(-10, -10, 30)], { type: "municipal_boundary" });
  const ids = await adoptedZones(app, drawn);
  const policies = [];
  for (const { rules, startHour, hours, scope, replacesLast } of written) {
    const last = replacesLast && policies.at(-1);
    const start_date = last ? last.start_date + 70 * HOUR : START + startHour * HOUR;
    policies.push({
      policy_id: randomUUID(),
      mode_id: "micromobility",
      ...scope,
      start_date,
      end_date: hours ? start_date + hours * HOUR : undefined,
      prev_policies: last ? [last.policy_id] : undefined,
      rules: rules.map((rule) => ({ ...rule, geographies: rule.geographies.map((index) => ids[index]) })),
    });
  }
  await adoptedPolicies(app, policies);
  return { policies, shapes: Object.fromEntries(ids.map((id, index) => [id, drawn[index]])) };
}

function leaveOnMap(outcomes, ban) {
  if (outcomes.includes(ban)) return "banned";
  return outcomes.includes(`${ban}-for-some`) ? "partly" : "allowed";
}

test("the spot's answer, the rule map and GBFS agree with the specification", { timeout: 120_000 }, async () => {
  const seen = { leaves: new Set(), gbfs: new Set() };
  for (const generated of fc.sample(anyCity, { seed: 13, numRuns: 16, unbiased: true })) {
    const app = await testApp();
    const city = await publishCity(app, generated);
    let time = START + 17 * MINUTE;
    for (const { hoursLater, vehicle, places } of generated.visits) {
      time += hoursLater * HOUR;
      const [day, clock] = wallClock.format(time).toLowerCase().split(/,? /);
      const mapAhead = await readRuleMap(app, `?at=${time}`);
      app.skip(time - app.now());
      const map = await readRuleMap(app);
      const provider = vehicle.provider ? `&provider_id=${PROVIDER}` : "";
      const forAll = await readGbfs(app, `?${provider}`);
      const forOne = await readGbfs(app, `?vehicle_type=${vehicle.type}&propulsion_type=${vehicle.power}${provider}`);

      // Off the grid by an irrational step, so that no place lies on a border.
      for (const place of places.map(([x, y]) => at(100 * (x + Math.PI / 10), 100 * (y + Math.SQRT1_2)))) {
        const spot = { place, time, day, clock };
        const expected = reference(city, spot, vehicle);
        expect(forOne.filter((zone) => inPolygon(place, zone)).length).toBeLessThan(2);
        expect(gbfsRuleAt(forOne, place, "any id of the provider's")).toEqual(expected);
        const ofType = vehicles([vehicle.type], POWERS, vehicle.provider).map((each) => reference(city, spot, each));
        const speeds = ofType.flatMap((each) => each.maximum_speed_kph ?? []);
        expect(gbfsRuleAt(forAll, place, vehicle.type)).toEqual({
          ride_start_allowed: ofType.every((each) => each.ride_start_allowed),
          ride_end_allowed: ofType.every((each) => each.ride_end_allowed),
          ride_through_allowed: ofType.every((each) => each.ride_through_allowed),
          maximum_speed_kph: speeds.length > 0 ? Math.min(...speeds) : undefined,
        });

        const riding = referenceLeave(city, spot, "ride_through_allowed");
        const parking = referenceLeave(city, spot, "ride_end_allowed");
        const isSlow = vehicles(TYPES, POWERS, PROVIDER).some((each) => reference(city, spot, each).maximum_speed_kph);
        const { summary } = await readSpot(app, place, time);
        expect(summary.riding).toBe(riding === "allowed" ? (isSlow ? "limited" : "free") : riding);
        expect(["free", "limited"].includes(summary.parking) ? "allowed" : summary.parking).toBe(parking);

        const outcomes = map(place);
        expect(leaveOnMap(outcomes, "no-riding")).toBe(riding);
        // Where riding is banned, the map says that and little else.
        if (riding === "allowed") {
          expect([leaveOnMap(outcomes, "no-parking"), outcomes.includes("slow")]).toEqual([parking, isSlow]);
        }
        expect(outcomes.filter((outcome) => outcome !== "other-hours")).toEqual(summary.outcomes);
        expect(mapAhead(place)).toEqual(outcomes);
        seen.leaves.add(`${riding} ${parking}`);
        seen.gbfs.add(JSON.stringify(expected));
      }
    }
  }
  // The cities must be varied enough to bring about every pair of answers, or agreement would show little.
  expect(seen.leaves.size).toBe(9);
  expect(seen.gbfs.size).toBeGreaterThan(12);
});
