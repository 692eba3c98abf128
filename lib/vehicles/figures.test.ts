import { randomUUID } from "node:crypto";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { adoptGeographies } from "@/lib/adapters/adopt-zones";
import { prepareDraft } from "@/lib/geographies/draft-input";
import { presetRules } from "@/testing/policies";
import { publishedPolicy } from "@/testing/published-policies";
import { adoptedPolicies } from "@/testing/rule-views";
import { DAY, HOUR, MINUTE } from "@/testing/time";
import { box, crowd, spot, watchedCity } from "@/testing/watched-city";
import { admin } from "@/testing/zones";
import { exportDays } from "./export-days";
import { readBays } from "./read-bays";
import { readDays } from "./read-days";

const linesOf = ({ counts }) => counts.figures.map(({ text, isBreached }) => (isBreached ? `${text}!` : text)).sort();

test("the first matching rule of a policy takes a vehicle, and each policy counts for itself", async () => {
  const { app, boundary, zone, rule, operator, after, standing } = await watchedCity();
  const downtown = await zone("Downtown", box(1000, 1000, 400));
  const equity = await zone("Equity areas", box(400, 1400, 400));
  const cap = (zones, limit) => presetRules("fleet-cap", { zones, limit });
  await adoptedPolicies(app, [{ rules: [...cap([downtown], 500), ...cap([boundary], 2000)] }]);
  await rule("Cap", "fleet-cap", { zones: [boundary], limit: 3000 });
  await rule("Bikes", "fleet-cap", { zones: [boundary], limit: 5, vehicleTypes: ["bicycle"] });
  // MDS has no shares, so one cannot be adopted.
  await publishedPolicy(app, [], {
    rules: presetRules("equity-minimum", { zones: [equity], limit: 20, isShare: true }),
  });
  app.skip(HOUR);
  await rule("Fewest", "equity-minimum", { zones: [equity], limit: 460 });
  await rule("Another's", "fleet-cap", { zones: [boundary], limit: 1 }, { provider_ids: [randomUUID()] });
  await rule("Over", "fleet-cap", { zones: [boundary], limit: 2 }, { end_date: app.now() - HOUR });
  const dropOffs = { ...cap([downtown], 3)[0], states: { available: ["provider_drop_off"] } };
  await adoptedPolicies(app, [{ rules: [dropOffs] }]);
  const swift = await operator({
    vehicles: [
      ...crowd(501, 1200, 1200),
      ...crowd(460, 600, 1600),
      ...crowd(40, 600, 1600, { is_disabled: true }),
      ...crowd(1702, 1800, 200),
      ...crowd(5, 1800, 200, { vehicle_type_id: "2" }),
      ...crowd(2, 1800, 200, { vehicle_type_id: "unlisted" }),
      // The feed covers the next town too.
      ...crowd(900, 5000, 200),
    ],
  });
  await after(0);
  const shown = await standing(swift);
  expect(linesOf(shown)).toEqual([
    "17% in Equity areas, needs 20%!",
    "2,209 of 2,000!",
    "2,710 of 3,000",
    "460 in Equity areas, needs 460",
    "5 of 5",
    "501 of 500!",
    "Cannot tell",
  ]);
  expect(shown.counts.figures.find(({ text }) => text === "5 of 5").note).toContain("2 more may count");

  swift.vehicles = [...crowd(199, 600, 1600), ...crowd(801, 1800, 200)];
  await after(MINUTE);
  expect(linesOf(await standing(swift))).toContain("19.9% in Equity areas, needs 20%!");
});

test("a time limit is told only of vehicles that keep their id and their place", async () => {
  const { zone, rule, operator, after, standing, read } = await watchedCity();
  await rule("Two hours", "parking-limit", {
    zones: [await zone("Centre", box(800, 800, 400))],
    limit: 2,
    unit: "hours",
  });
  const [stays, drifts, moves, returns] = crowd(4, 900, 900);
  const swift = await operator({ version: "1.1", vehicles: [stays, drifts, moves, returns, ...crowd(1, 1800, 900)] });
  const renaming = await operator();
  const anHourOn = async (wait = HOUR) => {
    renaming.vehicles = crowd(3, 900, 900);
    await after(wait);
    return [linesOf(await standing(swift)), linesOf(await standing(renaming))].flat();
  };
  expect(await anHourOn(0)).toEqual(["Cannot tell", "Cannot tell"]);
  [drifts.lon, drifts.lat] = spot(908, 900);
  [moves.lon, moves.lat] = spot(1100, 900);
  swift.vehicles.splice(3, 1);
  expect(await anHourOn()).toEqual(["Cannot tell", "Cannot tell"]);
  swift.vehicles.push(returns);
  expect(await anHourOn(HOUR + MINUTE)).toEqual(["2 parked over 2 hours!", "Cannot tell"]);
  expect((await read("show=overstaying")).list.rows.map(({ id }) => id)).toEqual([stays.vehicle_id, drifts.vehicle_id]);
  expect(await anHourOn(5 * HOUR), "after a gap in the readings").toEqual(["Cannot tell", "Cannot tell"]);
});

test("bays count all providers' vehicles, each once, and remember that they were used", async () => {
  const { app, boundary, rule, operator, after, standing } = await watchedCity();
  const bays = [];
  for (const [index, capacity] of [10, 2, 10, 10].entries()) {
    const geography_json = { type: "Feature", properties: { capacity }, geometry: box(1000, 1000 + 12 * index, 10, 2) };
    const draft = await prepareDraft({ geography_id: randomUUID(), name: `Bay ${index + 1}`, geography_json });
    bays.push({ ...draft, publishedDate: Date.UTC(2020, 0, 1), findings: [] });
  }
  await adoptGeographies(app, admin, bays);
  await rule("Bays", "park-only-here", { zones: bays.map(({ id }) => id), around: [boundary] });
  const listed = async (order) =>
    (await readBays(app, admin, new URLSearchParams({ order }))).list.rows.map(
      ({ name, count, capacity }) => `${name}: ${count} of ${capacity}`,
    );
  expect(await listed("unused"), "before any reading").toEqual([]);

  const swift = await operator({
    vehicles: [...crowd(4, 1005, 1001), ...crowd(1, 1005, 1025), ...crowd(1, 1040, 1001)],
  });
  const other = await operator({ vehicles: [...crowd(3, 1005, 1006), ...crowd(3, 1005, 1008)] });
  await after(0);
  expect(await listed("fullest")).toEqual(["Bay 2: 3 of 2", "Bay 1: 7 of 10", "Bay 3: 1 of 10"]);
  expect([(await standing(swift)).counts.banned, (await standing(other)).counts.nearEdge]).toEqual([1, 6]);

  swift.vehicles = crowd(4, 1005, 1001);
  other.vehicles = [];
  await after(MINUTE);
  expect([await listed("fullest"), await listed("unused")]).toEqual([["Bay 1: 4 of 10"], ["Bay 4: 0 of 10"]]);
  expect((await readBays(app, admin)).missing).toEqual([(await standing(other)).name]);
});

test("each figure is kept by day through a rule's versions, and a day with no reading says so", async () => {
  const { app, boundary, rule, operator, after } = await watchedCity();
  const today = new Date();
  const noon = Date.UTC(today.getUTCFullYear(), today.getUTCMonth() + 1, 1, 12);
  const first = await rule("=Cap", "fleet-cap", { zones: [boundary], limit: 3 });
  const later = { prev_policies: [first.policy_id], start_date: noon + DAY };
  await rule("=Cap", "fleet-cap", { zones: [boundary], limit: 9 }, later);
  const swift = await operator({ vehicles: crowd(2, 900, 900) });
  await after(noon - app.now());
  swift.vehicles = crowd(5, 200, 200);
  await after(MINUTE);
  await after(2 * DAY);

  const { series } = await readDays(app, admin);
  expect(series.map(({ name }) => name)).toEqual(["Where parking is banned", "Parked vehicles", "Park", "=Cap"]);
  expect(series[3].points).toMatchObject([
    { readings: 2, mean: 3.5, lowest: 2, highest: 5, breaches: 1, most: 3 },
    null,
    { readings: 1, mean: 5, breaches: 0, most: 9 },
  ]);
  const { bytes } = await exportDays(app, admin, new URLSearchParams());
  const { data } = Papa.parse(Buffer.from(bytes).toString(), { header: true, skipEmptyLines: true });
  expect(data.slice(0, 5)).toMatchObject([
    { figure: "Where parking is banned", highest: "5", tolerance_metres: "10", provider_id: swift.id },
    { figure: "Parked vehicles", mean: "3.5" },
    { figure: "Park", readings_in_breach: "1", tolerance_metres: "10" },
    { figure: "'=Cap", at_most: "3", policy_id: first.policy_id },
    { date: new Date(noon + DAY).toISOString().slice(0, 10), figure: "No data", readings: "0", mean: "" },
  ]);
  await expect(exportDays(app, admin, new URLSearchParams("month=2026-13"))).rejects.toThrow("month: must be");
});
