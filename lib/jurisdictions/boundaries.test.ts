import { expect, test } from "vitest";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { previewRetirement, retireGeographies } from "@/lib/adapters/retire-zones";
import { jurisdictionsAt } from "@/lib/db/revisions";
import { selectZones } from "@/lib/feeds/geography-selection";
import { readGeography } from "@/lib/geographies/read";
import { importFiles } from "@/lib/imports/import-files";
import { jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { testApp } from "@/testing/app";
import { addJurisdiction } from "@/testing/jurisdictions";
import { file } from "@/testing/map-files";
import { square } from "@/testing/shapes";
import { DAY } from "@/testing/time";
import { admin, draftZone, person, planner, publish, publishedZone } from "@/testing/zones";
import { assignGeographies } from "./assign";

test("a jurisdiction follows its boundary to the successor when that takes effect, and loses it at retirement", async () => {
  const app = await testApp();
  const old = await publishedZone(app);
  const { jurisdiction_id: id } = await addJurisdiction(app, "miami", { geography_id: old.id });
  const follow = [{ kind: "jurisdiction", id }];
  const starts = app.now() + DAY;
  const next = await draftZone(app, { prev_geographies: [old.id], effective_date: starts });
  await publishGeographies(app, admin, { drafts: [next], acknowledged: true, follow });
  await retireGeographies(app, admin, { ids: [next.id], retire_date: starts + DAY, follow });

  const boundaryAt = async (time) => (await jurisdictionsAt(app.db.read, time))[0].geography_id;
  expect(await Promise.all([starts - 1, starts, starts + DAY].map(boundaryAt))).toEqual([old.id, next.id, undefined]);
});

test("an admin is told of another's jurisdiction on the same boundary, and cannot move it", async () => {
  const app = await testApp();
  await addJurisdiction(app, "miami");
  const zone = await publishedZone(app, { jurisdiction: "miami" });
  const { jurisdiction_id: id } = await addJurisdiction(app, "county", { geography_id: zone.id });
  const limited = person("admin", "Miami admin", ["miami"]);
  const { dependents } = await previewRetirement(app, limited, { ids: [zone.id] });
  expect(dependents).toMatchObject([{ name: "county", canFollow: false }]);
  await expect(
    retireGeographies(app, limited, { ids: [zone.id], follow: [{ kind: "jurisdiction", id }] }),
  ).rejects.toMatchObject({ code: "conflict" });
});

test("moving zones to a jurisdiction changes its filtered feed and the boundary that drafts are checked against", async () => {
  const app = await testApp();
  const boundary = await publishedZone(app, { geography_json: square(-80.2, 25.7) });
  await addJurisdiction(app, "miami", { geography_id: boundary.id });
  const miami = await jurisdictionParameter(app, new URLSearchParams("jurisdiction=miami"));
  const zone = await publishedZone(app);
  const draft = await draftZone(app, { geography_json: square(-77.1) });
  const select = async () =>
    selectZones({ app, head: await app.cache.watch.current() }, app.now(), { activeOnly: false, jurisdiction: miami });
  const before = await select();

  const move = (actor, ids) => assignGeographies(app, actor, { ids, jurisdiction: "miami" });
  await expect(move(planner, [draft.id, zone.id])).rejects.toMatchObject({ code: "forbidden" });
  await expect(move(person("admin", "Miami admin", ["miami"]), [zone.id])).rejects.toMatchObject({ code: "forbidden" });
  expect(await move(admin, [draft.id, zone.id])).toBe(2);

  const after = await select();
  expect([before.zones.length, after.zones.length]).toEqual([1, 2]);
  expect(after.lastUpdated).toBeGreaterThan(before.lastUpdated);
  await expect(publish(app, draft)).rejects.toMatchObject({ data: { reason: "stale" } });
  expect((await publish(app, { id: draft.id }))[0].warnings).toMatchObject([{ code: "outside-boundary" }]);
});

test("what a city's admin imports is checked against that city's boundary without their saying so", async () => {
  const app = await testApp();
  const boundary = await publishedZone(app, { geography_json: square(-80.2, 25.7) });
  await addJurisdiction(app, "miami", { geography_id: boundary.id });
  const files = [file(square(-80.3, 25.7), "elsewhere.geojson")];
  const { entries } = await importFiles(app, person("admin", "Miami admin", ["miami"]), files, { publish: true });
  expect(JSON.stringify(entries)).toContain("outside-boundary");
  expect((await readGeography(app, admin, entries[0].id)).jurisdictionKey).toBe("miami");
});
