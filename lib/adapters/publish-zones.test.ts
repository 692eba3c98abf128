import { expect, test } from "vitest";
import { submitForReview } from "@/lib/adapters/review";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { readGeography } from "@/lib/geographies/read";
import { startVersion } from "@/lib/geographies/start-version";
import { updateGeography } from "@/lib/geographies/update";
import { inForceAt } from "@/lib/geographies/zone";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { bowTie, polygon, square } from "@/testing/shapes";
import { DAY } from "@/testing/time";
import { admin, draftZone, person, planner, publish, publishedZone } from "@/testing/zones";
import { previewPublication } from "./previews";
import { publishGeographies } from "./publish-zones";
import { retireGeographies } from "./retire-zones";

const codesOf = (zone) => zone.warnings.map(({ code }) => code);
const statusOf = async (app, { id }) => (await currentZoneCatalog(app)).get(id)?.status;
const drawnAt = async (app, at) =>
  [...(await currentZoneCatalog(app)).values()].filter((zone) => inForceAt(zone, at)).map(({ name }) => name);

test("status follows the dates with no write, and an early effective date moves up", async () => {
  const app = await testApp();
  const late = await publishedZone(app, { effective_date: app.now() - DAY });
  expect(late.effectiveDate).toBe(late.publishedDate);

  const start = app.now() + DAY;
  const zone = await publishedZone(app, { name: "Festival", effective_date: start, retire_date: start + DAY });
  const statuses = [];
  for (let day = 0; day < 3; day++, app.skip(DAY)) statuses.push(await statusOf(app, zone));
  expect(statuses).toEqual(["scheduled", "live", "retired"]);
  const edges = [start - 1, start, start + DAY - 1, start + DAY];
  expect(edges.map((at) => inForceAt(zone, at))).toEqual([false, true, true, false]);
});

test("a predecessor is live, and drawn, until a successor takes effect", async () => {
  const app = await testApp();
  const first = await publishedZone(app, { name: "First" });
  const second = await publishedZone(app, {
    name: "Second",
    prev_geographies: [first.id],
    effective_date: app.now() + 9 * DAY,
  });
  expect(await statusOf(app, first)).toBe("live");
  expect(await drawnAt(app, second.effectiveDate - 1)).toEqual(["First"]);
  expect(await drawnAt(app, second.effectiveDate)).toEqual(["Second"]);

  const third = await publishedZone(app, {
    name: "Third",
    prev_geographies: [second.id],
    effective_date: app.now() + DAY,
  });
  expect(await drawnAt(app, third.effectiveDate)).toEqual(["Third"]);
  expect(await drawnAt(app, second.effectiveDate)).toEqual(["Third"]);
});

test("a batch with one error publishes nothing", async () => {
  const app = await testApp();
  const good = await draftZone(app);
  const faults = {
    geography_json: [{ geography_json: bowTie() }, { geography_json: { type: "FeatureCollection", features: [] } }],
    retire_date: [
      { effective_date: app.now() + 2 * DAY, retire_date: app.now() + DAY },
      { retire_date: app.now() - DAY },
    ],
    prev_geographies: [{ prev_geographies: [good.id] }],
  };
  for (const [field, cases] of Object.entries(faults)) {
    for (const fields of cases) {
      await expect(publish(app, good, await draftZone(app, fields))).rejects.toMatchObject({
        code: "bad_param",
        details: [expect.stringMatching(`^${field}: `)],
      });
    }
  }
  expect((await currentZoneCatalog(app)).size).toBe(0);
});

test("a ring that rounding breaks is refused", async () => {
  const app = await testApp();
  const pinched = polygon([
    [0, 0],
    [0.01, 0],
    [0.01, 0.01],
    [0.005, 0.00000001],
    [0, 0.01],
  ]);
  await expect(publishedZone(app, { geography_json: pinched })).rejects.toMatchObject({ code: "bad_param" });
});

test("warnings must be acknowledged, and are recorded", async () => {
  const app = await testApp();
  await publishedZone(app, { geography_type: "municipal_boundary", geography_json: square(-77.1, 38.85, 0.1) });
  expect(codesOf(await publishedZone(app))).toEqual([]);
  expect(codesOf(await publishedZone(app))).toEqual(["twin"]);

  const outside = await draftZone(app, { geography_json: square(-76) });
  await expect(publishGeographies(app, admin, { drafts: [outside] })).rejects.toThrow(/acknowledged/);
  const [{ warnings }] = await publish(app, outside);
  expect(warnings).toMatchObject([{ code: "outside-boundary" }]);
  expect((await readGeography(app, admin, outside.id)).findings).toEqual(warnings);
});

test("only the revision that was reviewed is published, by an admin, and by a second person where required", async () => {
  const app = await testApp();
  const { id } = await draftZone(app);
  await submitForReview(app, planner, "geography", { ids: [id] });
  const [reviewed] = (await previewPublication(app, admin, { ids: [id] })).drafts;
  const changed = await updateGeography(app, admin, id, { name: "Larger", geography_json: square(-77.04, 38.9, 0.5) });
  await expect(publish(app, reviewed)).rejects.toMatchObject({ code: "conflict", data: { reason: "stale" } });
  await expect(publishGeographies(app, planner, { drafts: [changed] })).rejects.toMatchObject({ code: "forbidden" });

  await updateSettings(app, admin, { requireSecondPerson: true });
  await expect(publish(app, changed)).rejects.toThrow(/someone else/);
  await publishGeographies(app, person("admin", "Second admin"), { drafts: [changed] });
  const trail = await app.db.read.auditEvent.findMany({ where: { subjectId: id }, orderBy: { at: "asc" } });
  expect(trail.map(({ actorName, action }) => `${actorName} ${action}`)).toEqual([
    "planner create",
    "planner submit",
    "admin update",
    "Second admin publish",
  ]);
});

test("zones merge into one, and one splits into several that publish together", async () => {
  const app = await testApp();
  const halves = [await publishedZone(app), await publishedZone(app, { geography_json: square(-77.03) })];
  const [merged] = await publish(app, ...(await startVersion(app, planner, { ids: halves.map(({ id }) => id) })));
  expect(merged.area / (halves[0].area + halves[1].area)).toBeCloseTo(1, 3);
  expect([await statusOf(app, halves[0]), await statusOf(app, halves[1])]).toEqual(["superseded", "superseded"]);

  const [latecomer] = await startVersion(app, planner, { ids: [merged.id] });
  const line = [
    [-77.025, 38.8],
    [-77.025, 39],
  ];
  const parts = await publish(app, ...(await startVersion(app, planner, { ids: [merged.id], split: { line } })));
  expect(parts.map(({ area }) => Math.round((100 * area) / merged.area)).sort()).toEqual([25, 75]);
  await expect(publish(app, latecomer)).rejects.toMatchObject({ code: "conflict" });
});

test("a retirement is set once, not in the past, and after the zone takes effect", async () => {
  const app = await testApp();
  const live = await publishedZone(app);
  const scheduled = await publishedZone(app, { effective_date: app.now() + 5 * DAY });
  app.skip(2 * DAY);
  const retire = (zones, retire_date) => retireGeographies(app, admin, { ids: zones.map(({ id }) => id), retire_date });
  await expect(retire([live], app.now() - DAY)).rejects.toThrow("retire_date: must not be in the past");
  await expect(retire([live, scheduled], scheduled.effectiveDate)).rejects.toThrow(/must be after/);
  await expect(retire([await draftZone(app)])).rejects.toMatchObject({ code: "conflict" });
  expect(await statusOf(app, live)).toBe("live");
  await retire([live]);
  expect(await statusOf(app, live)).toBe("retired");
  await expect(retire([live])).rejects.toMatchObject({ code: "conflict" });
});

test("ground that two parts cover counts once in a zone's area and perimeter", async () => {
  const app = await testApp();
  const features = [square(), square(-77.038, 38.902, 0.005)].flatMap((shape) => shape.features);
  const alone = await draftZone(app);
  const nested = await draftZone(app, { geography_json: { type: "FeatureCollection", features } });
  expect(nested).toMatchObject({ area: expect.closeTo(alone.area), perimeter: expect.closeTo(alone.perimeter) });
});
