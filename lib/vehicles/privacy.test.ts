import { randomUUID } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { importPolicies } from "@/lib/adapters/import-policies";
import { backUp } from "@/lib/backup/back-up";
import { SERVER } from "@/lib/db/write";
import { testApp } from "@/testing/app";
import { rawSql } from "@/testing/database";
import { addJurisdiction } from "@/testing/jurisdictions";
import { presetRules } from "@/testing/policies";
import { readFeed } from "@/testing/published-policies";
import { MINUTE } from "@/testing/time";
import { box, crowd, watchedCity } from "@/testing/watched-city";
import { admin, person } from "@/testing/zones";
import { withFigures } from "./day-counts";
import { exportDays } from "./export-days";
import { providersOverLimit } from "./over-limit";
import { readBays } from "./read-bays";
import { readDays } from "./read-days";
import { saveVehicleSettings } from "./settings";

test("only the latest positions are stored, and no reading touches the ledger or a feed", async () => {
  const { app, operator, after } = await watchedCity();
  const swift = await operator({ vehicles: crowd(1, 200, 200, { vehicle_id: "first-vehicle" }) });
  const [{ lat }] = swift.vehicles;
  const publicState = async () => {
    const paths = ["/mds/2.0/policies", "/geographies", "/gbfs/geofencing_zones.json", "/map/rules.json", "/changes"];
    const answers = await Promise.all(paths.map((path) => readFeed(app, path)));
    const { writes: _writes, writtenAt: _at, ...head } = await app.db.read.head.findFirst();
    return { head, etags: answers.map(({ headers }) => new Headers(headers).get("etag").toString()) };
  };
  const everythingStored = async () => gunzipSync(await buffer(backUp(app.config.database, app.now()))).toString();
  const before = await publicState();
  await after(0);
  expect(await everythingStored()).toContain(String(lat));
  swift.vehicles = crowd(1, 900, 900, { vehicle_id: "second-vehicle" });
  await saveVehicleSettings(app, admin, { toleranceMetres: 20 });
  await after(MINUTE);
  const stored = await everythingStored();
  expect(["first-vehicle", String(lat), "second-vehicle"].map((text) => stored.includes(text))).toEqual([
    false,
    false,
    true,
  ]);
  expect(await publicState()).toEqual(before);
});

test("limited staff see a fleet that is all theirs, and of a wider one only what their own rules say", async () => {
  const { app, zone, rule, boundary, operator, after, read } = await watchedCity();
  for (const key of ["miami", "doral"]) await addJurisdiction(app, key);
  const [miami, doral] = ["miami", "doral"].map((key) => person("viewer", key, [key]));
  const county = await operator({ vehicles: [...crowd(1, 900, 900), ...crowd(2, 200, 200), ...crowd(4, 1800, 200)] });
  const vehicles = [...crowd(1, 200, 200), ...crowd(2, 1800, 200)];
  const local = await operator({ vehicles }, { name: "Local", jurisdictions: ["miami"] });
  const zones = [await zone("Beach", box(800, 800, 200), { jurisdictionKey: "miami" })];
  const dates = { published_date: 1.6e12, start_date: 1.7e12 };
  const beach = { policy_id: randomUUID(), name: "Beach ban", description: "A test", ...dates };
  const document = { policies: [{ ...beach, rules: presetRules("no-parking", { zones }) }] };
  await importPolicies(app, admin, { document, adopt: true, jurisdiction: "miami" });
  await rule("Secret cap", "fleet-cap", { zones: [boundary], limit: 1 }, { private: true, provider_ids: [local.id] });
  await after(0);

  const all = async (actor) => {
    const csv = Buffer.from((await exportDays(app, actor, new URLSearchParams())).bytes).toString();
    const days = await readDays(app, actor, new URLSearchParams({ provider: local.id }));
    return JSON.stringify([await read("show=all", actor), days, await providersOverLimit(app, actor), csv]);
  };
  expect(await all(admin)).toMatch(/Secret cap/);
  expect(await all(miami)).not.toMatch(/Secret cap/);
  expect(await all(doral)).not.toMatch(/Secret cap|Beach ban|Local|Parked vehicles|-77\.0/);
  const { providers, dots } = await read("show=all", miami);
  expect(providers).toMatchObject([
    { id: county.id, canUpload: false, counts: { fleet: null, banned: 1 } },
    { id: local.id, counts: { fleet: 3, banned: 1 } },
  ]);
  expect(dots).toHaveLength(4);
  const token = { ...admin, kind: "token", providerId: county.id };
  for (const reader of [readDays, readBays, providersOverLimit])
    await expect(reader(app, token)).rejects.toThrow("Only staff");
});

test("a year of counts for ten providers under 200 rules each takes less than 50 MB", async () => {
  const app = await testApp();
  const { database } = app.config;
  const sizeQuery = {
    sqlite: "SELECT page_count * page_size AS bytes FROM pragma_page_count(), pragma_page_size()",
    postgresql: `SELECT pg_total_relation_size('"VehicleDay"') AS bytes`,
  }[database.engine];
  const size = async () => Number((await rawSql(database, sizeQuery))[0].bytes);
  // Every figure is in the thousands, and in breach at each of a day's 1,440 readings.
  let day = null;
  for (let minute = 0; minute < 1440; minute++) {
    const figureOf = (_, rule) => ({
      key: `${10_000 + rule}.0`,
      value: 3000 + ((minute * rule) % 999),
      isBreached: true,
    });
    day = withFigures(day, Array.from({ length: 200 }, figureOf), 10);
  }
  const counts = JSON.stringify(day);
  const providerIds = Array.from({ length: 10 }, () => randomUUID());
  const dates = Array.from({ length: 366 }, (_, index) =>
    new Date(Date.UTC(2028, 0, 1 + index)).toISOString().slice(0, 10),
  );
  const before = await size();
  const rows = dates.flatMap((date) => providerIds.map((providerId) => ({ day: date, providerId, counts })));
  await app.db.write(SERVER, ({ insert }) => insert("VehicleDay", rows));
  const megabytes = ((await size()) - before) / 1e6;
  expect(megabytes).toBeGreaterThan(1);
  expect(megabytes).toBeLessThan(50);
});
