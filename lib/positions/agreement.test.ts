import { randomUUID } from "node:crypto";
import inPolygon from "@turf/boolean-point-in-polygon";
import fc from "fast-check";
import geodesic from "geographiclib-geodesic";
import { expect, test } from "vitest";
import { createToken } from "@/lib/access/tokens/create";
import { withGeos } from "@/lib/geometry/geos";
import { shapeOf } from "@/lib/geometry/parts";
import { addProvider } from "@/lib/providers/save";
import { updateSettings } from "@/lib/settings/update";
import { at } from "@/testing/boxes";
import { PARKED } from "@/testing/policies";
import { checkedCsv } from "@/testing/positions";
import { approve, ending, propose } from "@/testing/proposals";
import { publishedPolicy } from "@/testing/published-policies";
import { DAY, MINUTE } from "@/testing/time";
import { rulesAt } from "@/testing/timeline/clock-reader";
import { appAt, EVERY_POLICY, readProviderFeeds } from "@/testing/timeline/feeds";
import { bindingAt } from "@/testing/timeline/provider";
import { admin, publishedZone } from "@/testing/zones";

const TIME_ZONE = "America/New_York";
const POWER_OF = { scooter_standing: "electric", bicycle: "electric_assist", scooter_seated: "electric" };
const WORD_FOR = { scooter_standing: "Scooter", bicycle: "e-bike", scooter_seated: "scooter_seated" };

// The reference reads the published MDS feeds as a provider does, and shares no code with the product's evaluator.

/** Each binding policy's rules within their hours, for one vehicle. */
function bindingRules(policies, { time, provider, type }) {
  const allOr = (list, value) => !list?.length || list.includes(value);
  return bindingAt(policies, time)
    .filter((policy) => allOr(policy.provider_ids, provider))
    .map((policy) => ({
      id: policy.policy_id,
      rules: rulesAt([policy], time, TIME_ZONE).filter(
        (rule) => allOr(rule.vehicle_types, type) && allOr(rule.propulsion_types, POWER_OF[type]),
      ),
    }));
}

function referenceAnswer(binding, zoneIds) {
  const matched = (state) =>
    binding.flatMap(({ id, rules }) => {
      const rule = rules.find((each) => each.states[state] && each.geographies.some((zone) => zoneIds.includes(zone)));
      return rule ? [{ id, ...rule }] : [];
    });
  const forbids = (rule) => rule.rule_type === "count" && rule.maximum === 0;
  const riding = matched("on_trip");
  const parking = matched("available");
  const speeds = riding
    .filter((rule) => rule.rule_type === "speed")
    .map((rule) => Math.floor(rule.maximum * (rule.rule_units === "mph" ? 1.609344 : 1)));
  return {
    may_ride: riding.some(forbids) ? "no" : "yes",
    may_park: parking.some(forbids) ? "no" : "yes",
    speed_limit_kph: speeds.length > 0 ? String(Math.min(...speeds)) : "",
    policy_ids: [...new Set([...riding, ...parking].map(({ id }) => id))].sort().join(" "),
  };
}

/** Azimuthal equidistant, about the middle of the town. */
function projected([longitude, latitude]) {
  const { s12, azi1 } = geodesic.Geodesic.WGS84.Inverse(38.9, -77, latitude, longitude);
  return [s12 * Math.sin((azi1 * Math.PI) / 180), s12 * Math.cos((azi1 * Math.PI) / 180)];
}

/** An edge is straight in degrees, so it is projected in short steps. */
function projectedPolygon({ coordinates: [ring] }) {
  const steps = Array.from({ length: 16 }, (_, step) => step / 16);
  const dense = ring
    .slice(1)
    .flatMap(([x, y], edge) => steps.map((t) => [ring[edge][0] * (1 - t) + x * t, ring[edge][1] * (1 - t) + y * t]));
  return { type: "Polygon", coordinates: [[...dense, dense[0]].map(projected)] };
}

/** For each place, GEOS's distance to each piece of ground that one set of zones covers. */
function distancesToPieces(polygons, places) {
  return withGeos((scope) => {
    const { geos } = scope;
    const far = 50_000;
    const world = [
      [-far, -far],
      [far, -far],
      [far, far],
      [-far, far],
      [-far, -far],
    ];
    let pieces = [{ zoneIds: [], handle: scope.read({ type: "Polygon", coordinates: [world] }) }];
    for (const [id, polygon] of polygons) {
      const zone = scope.read(projectedPolygon(polygon));
      pieces = pieces
        .flatMap(({ zoneIds, handle }) => [
          { zoneIds: [...zoneIds, id], handle: scope.own(geos.GEOSIntersection(handle, zone)) },
          { zoneIds, handle: scope.own(geos.GEOSDifference(handle, zone)) },
        ])
        .filter(({ handle }) => geos.GEOSisEmpty(handle) === 0);
    }
    const result = scope.allocate(8);
    return places.map((place) => {
      const point = scope.read({ type: "Point", coordinates: projected(place) });
      return pieces.map(({ zoneIds, handle }) => {
        expect(geos.GEOSDistance(point, handle, result)).toBe(1);
        return { zoneIds, metres: geos.Module.getValue(result, "double") };
      });
    });
  });
}

// Random towns, with a history that runs across a change of the clocks.

const between = (min, max) => fc.integer({ min, max });
const sometimes = (values) => fc.oneof({ arbitrary: fc.constant({}), weight: 2 }, values);
const anyPolygon = fc
  .tuple(between(-500, 500), between(-500, 500), fc.array(between(300, 900), { minLength: 5, maxLength: 9 }))
  .map(([x, y, radii]) => {
    const turn = (step) => x + (2 * Math.PI * step) / radii.length;
    const ring = radii.map((radius, step) => at(x + radius * Math.cos(turn(step)), y + radius * Math.sin(turn(step))));
    return { type: "Polygon", coordinates: [[...ring, ring[0]]] };
  });
const counting = (states, maximum) => ({ rule_type: "count", rule_units: "devices", states, maximum });
const speed = (maximum, rule_units) => ({ rule_type: "speed", rule_units, states: { on_trip: [] }, maximum });
const anyRule = fc
  .tuple(
    fc.constantFrom(
      counting(PARKED, 0),
      counting({ ...PARKED, on_trip: [] }, 0),
      counting(PARKED),
      speed(8, "mph"),
      speed(20, "kph"),
    ),
    fc.record({ geographies: fc.subarray([0, 1, 2, 3, 4], { minLength: 1, maxLength: 2 }) }),
    sometimes(fc.record({ vehicle_types: fc.subarray(Object.keys(POWER_OF), { minLength: 1, maxLength: 2 }) })),
    sometimes(fc.constantFrom({ propulsion_types: ["electric"] }, { days: ["sun", "tue", "fri"] })),
    sometimes(
      fc.constantFrom(
        { start_time: "01:30:00", end_time: "03:30:00" },
        { start_time: "22:00:00", end_time: "04:00:00" },
      ),
    ),
  )
  .map((parts) => Object.assign({ name: "Rule" }, ...parts));
const listOf = (items, length) => fc.array(items, { minLength: length, maxLength: length });
const anyTown = fc.record({
  drawn: listOf(anyPolygon, 6),
  written: listOf(fc.array(anyRule, { minLength: 1, maxLength: 2 }), 8),
  visits: listOf(
    fc.record({
      place: fc.tuple(between(-11_000, 11_000), between(-11_000, 11_000)).map(([x, y]) => at(x / 10, y / 10)),
      minutes: fc.oneof(between(-7 * 24 * 60, 7 * 24 * 60), between(-180, 180)),
      provider: between(0, 2),
      type: fc.constantFrom(...Object.keys(POWER_OF)),
      form: between(0, 3),
    }),
    400,
  ),
});

/** Publishes through the gate, a decision at a time, from a week before the clocks change to some days after. */
async function liveThrough({ drawn, written }, change) {
  const app = await appAt(change - 7 * DAY);
  await updateSettings(app, admin, { timeZone: TIME_ZONE });
  const providers = [];
  for (const name of ["Swift", "Glide"]) providers.push(await addProvider(app, admin, { id: randomUUID(), name }));
  const zones = [];
  const zoneFrom = (polygon, fields = {}) =>
    publishedZone(app, { name: `Zone ${zones.length}`, geography_json: shapeOf([polygon]), ...fields });
  for (const polygon of drawn.slice(0, 5)) zones.push(await zoneFrom(polygon));
  const publish = (number, fields = {}) => {
    const rules = written[number].map((rule) => ({
      ...rule,
      geographies: rule.geographies.map((index) => zones[index].id),
    }));
    return publishedPolicy(app, [], { name: `Rule ${number}`, rules, ...fields });
  };
  const first = await publish(0);
  const second = await publish(1);
  await publish(2);
  await publish(3, { private: true, provider_ids: [providers[0].id] });
  await publish(4, { private: true, provider_ids: [providers[1].id] });
  await publish(5, { provider_ids: [providers[1].id], end_date: change + 2 * DAY });
  app.setClock(change - 3 * DAY);
  await publish(6, { prev_policies: [first.policy_id], start_date: change - 2 * DAY });
  // It starts between the two showings of the repeated hour.
  await publish(7, { start_date: change });
  app.setClock(change + DAY);
  await approve(app, await propose(app, [ending(second)]));
  app.setClock(change + 3 * DAY);
  await zoneFrom(drawn[5], { prev_geographies: [zones[written[2][0].geographies[0]].id] });
  app.setClock(change + 30 * DAY);
  return { app, providers };
}

const wallClock = new Intl.DateTimeFormat("sv-SE", { timeZone: TIME_ZONE, dateStyle: "short", timeStyle: "medium" });
const usClock = new Intl.DateTimeFormat("en-US", { timeZone: TIME_ZONE, dateStyle: "medium", timeStyle: "medium" });
const FORMS = [(time) => new Date(time).toISOString(), String, wallClock.format, usClock.format];

test.each([
  ["back", 29, Date.UTC(2036, 10, 2, 6)],
  ["forward", 31, Date.UTC(2037, 2, 8, 7)],
])("each row agrees with the MDS feeds and with GEOS, as the clocks go %s", async (way, seed, change) => {
  const [town] = fc.sample(anyTown, { seed, numRuns: 1, unbiased: true });
  const { app, providers } = await liveThrough(town, change);
  const feeds = [];
  for (const { id } of providers) {
    const { token } = await createToken(app, admin, { name: "Poller", scopes: [], providerId: id });
    feeds.push(await readProviderFeeds(app, { authorization: `Bearer ${token}` }));
  }
  feeds.push(await readProviderFeeds(app));
  const polygons = feeds[2].geographies.map((zone) => [zone.geography_id, zone.geography_json.features[0].geometry]);

  const lines = town.visits.map(({ place, minutes, provider, type, form }) => {
    const time = FORMS[form](change + minutes * MINUTE + 7000);
    return `${place[1]},${place[0]},"${time}",${providers[provider]?.[form % 2 ? "id" : "name"] ?? ""},${WORD_FOR[type]}`;
  });
  const { rows } = await checkedCsv(app, `lat,lon,time,provider,vehicle type\n${lines.join("\n")}\n`);
  expect(rows).toHaveLength(town.visits.length);

  const distances = await distancesToPieces(
    polygons,
    town.visits.map(({ place }) => place),
  );
  const seen = { answers: new Set(), policies: new Set(), repeated: 0 };
  for (const [index, { place, minutes, provider, type, form }] of town.visits.entries()) {
    const isRepeated = way === "back" && form >= 2 && minutes >= -60 && minutes < 60;
    const time = change + (isRepeated && minutes >= 0 ? minutes - 60 : minutes) * MINUTE + 7000;
    const binding = bindingRules(feeds[provider].lists[EVERY_POLICY], {
      time,
      provider: providers[provider]?.id,
      type,
    });
    const zoneIds = polygons.filter(([, polygon]) => inPolygon(place, polygon)).map(([id]) => id);
    const expected = referenceAnswer(binding, zoneIds);
    const row = rows[index];
    expect({ ...row, policy_ids: row.policy_ids.split(" ").sort().join(" ") }, lines[index]).toMatchObject(expected);
    expect(Date.parse(row.checked_for)).toBe(time);
    expect(row.note.includes("showed this time twice")).toBe(isRepeated);

    const answerIn = (ids) => JSON.stringify({ ...referenceAnswer(binding, ids), policy_ids: null });
    const differing = distances[index].filter((piece) => answerIn(piece.zoneIds) !== answerIn(zoneIds));
    const metres = Math.min(...differing.map((piece) => piece.metres));
    if (differing.length === 0) expect(row.metres_to_edge).toBe("");
    // Two centimetres for rounding, and a ten-thousandth for the two ways of flattening the earth.
    else expect(Math.abs(Number(row.metres_to_edge) - metres), lines[index]).toBeLessThan(0.02 + metres / 10_000);

    seen.answers.add(answerIn(zoneIds));
    for (const name of row.policy_names.split("; ")) seen.policies.add(name);
    seen.repeated += Number(isRepeated);
  }
  // The town must be varied enough for agreement to show something.
  expect(seen.answers.size).toBeGreaterThan(4);
  expect([...seen.policies]).toEqual(
    expect.arrayContaining([0, 1, 2, 3, 4, 5, 6, 7].map((number) => `Rule ${number}`)),
  );
  expect(seen.repeated > 10).toBe(way === "back");
});
