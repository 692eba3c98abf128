import { randomUUID } from "node:crypto";
import { onTestFinished } from "vitest";
import { travel } from "@/lib/geometry/measure";
import { saveProviderFeed } from "@/lib/providers/compare/feed";
import { addProvider } from "@/lib/providers/save";
import { startDuePolls } from "@/lib/vehicles/poll";
import { readVehicles } from "@/lib/vehicles/read";
import { switchVehicleFeed } from "@/lib/vehicles/switch-feed";
import { testApp } from "./app";
import { presetRules } from "./policies";
import { adoptedPolicies, adoptedZones } from "./rule-views";
import { polygon } from "./shapes";
import { startOperator, vehicleAt } from "./vehicles";
import { admin } from "./zones";

/** The place that is so many metres east and north of the city's corner. */
export const spot = (east, north) => travel(travel([-77.04, 38.9], 90, east), 0, north);

export const box = (east, north, width, height = width) =>
  polygon([
    spot(east, north),
    spot(east + width, north),
    spot(east + width, north + height),
    spot(east, north + height),
  ]).features[0].geometry;

/** Some vehicles on one spot. */
export const crowd = (count, east, north, fields = {}) =>
  Array.from({ length: count }, () => vehicleAt(spot(east, north), { vehicle_type_id: "1", ...fields }));

/** A city 2 km across, with no parking in the park, which is the square from 100 to 300 m. */
export async function watchedCity() {
  const app = await testApp({ ZONEBOOK_OUTBOUND_ALLOW: "127.0.0.1" });
  const zone = async (name, geometry, fields = {}) => (await adoptedZones(app, [geometry], { name, ...fields }))[0];
  const rule = async (name, preset, answers, fields = {}) =>
    (await adoptedPolicies(app, [{ name, rules: presetRules(preset, answers), ...fields }]))[0];
  const boundary = await zone("City", box(0, 0, 2000), { type: "municipal_boundary" });
  await rule("Park", "no-parking", { zones: [await zone("Park", box(100, 100, 200))] });

  /** A provider whose feed is served on loopback, and switched on. */
  const operator = async (given = {}, { isOn = true, query = "", ...permit } = {}) => {
    const served = await startOperator({ now: app.now, ...given });
    onTestFinished(served.stop);
    const { id } = await addProvider(app, admin, { id: randomUUID(), name: `Swift ${randomUUID()}`, ...permit });
    await saveProviderFeed(app, admin, id, { url: served.address + query });
    if (isOn) await switchVehicleFeed(app, admin, id, { isOn });
    return Object.assign(served, { id });
  };
  /** Moves the clock on, and makes every poll that is then due. */
  const after = async (wait) => {
    app.skip(wait);
    for (let polls = await startDuePolls(app); polls.length > 0; polls = await startDuePolls(app))
      await Promise.all(polls);
  };
  const read = (query = "", actor = admin) => readVehicles(app, actor, new URLSearchParams(query));
  const standing = async ({ id }, actor = admin) => (await read("", actor)).providers.find((each) => each.id === id);
  return { app, boundary, zone, rule, operator, after, read, standing };
}
