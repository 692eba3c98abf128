import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { CACHE_BYTES } from "@/lib/cache/cache";
import { openTestApp, testApp } from "@/testing/app";
import { addJurisdiction } from "@/testing/jurisdictions";
import { askFeed, publishedPolicy, readFeed } from "@/testing/published-policies";
import { admin, draftZone, publish, publishedZone } from "@/testing/zones";

const bytesOf = async (app, query = "") => (await askFeed(app, `/geographies?${query}`)).pieces;

test("the list is built once for all, and again only for a change that its readers can see", async () => {
  const app = await testApp();
  const { createdAt } = await app.cache.watch.current();
  expect((await readFeed(app, "/geographies")).body).toEqual({
    version: "2.0.2",
    last_updated: createdAt,
    geographies: [],
  });
  await publishedZone(app);
  const [built, ...others] = await Promise.all([bytesOf(app), bytesOf(app), bytesOf(app, "junk=1&summary=false")]);
  const draft = await draftZone(app);
  for (const pieces of [...others, await bytesOf(app)]) expect(pieces).toBe(built);
  await publish(app, draft);
  expect((await readFeed(app, "/geographies")).body.geographies).toHaveLength(2);
});

test("ever-different requests stay within the bound and never evict the list", async () => {
  const app = await testApp();
  const built = await bytesOf(app);
  const text = "x".repeat(2 ** 20);
  for (let n = 0; n < 200; n++) {
    await app.cache.response(
      {
        key: `junk ${n}`,
        topics: [],
        minor: true,
        build: async () => ({ texts: [text], changeTimes: [] }),
      },
      await app.cache.watch.current(),
    );
  }
  expect(app.cache.bytes).toBeLessThan(CACHE_BYTES.minor + 2 ** 20);
  expect(await bytesOf(app)).toBe(built);
});

test("changes within one second never yield a false 304", async () => {
  const base = await testApp();
  let now = Math.ceil(Date.now() / 1000) * 1000 + 5000;
  const app = await openTestApp(base.config, () => now);
  const status = async (date) => (await readFeed(app, "/geographies", { "if-modified-since": date })).status;
  const date = async () => (await readFeed(app, "/geographies")).headers["Last-Modified"];

  const seen = [];
  for (let change = 0; change < 3; change++) {
    now += 100;
    await publishedZone(app);
    for (const earlier of seen) expect(await status(earlier)).toBe(200);
    seen.push(await date());
    expect(Date.parse(seen.at(-1))).toBeLessThanOrEqual(now);
    if (change === 0) expect(await status(seen[0])).toBe(304);
  }
  now += 5000;
  for (const earlier of seen) expect(await status(earlier)).toBe(200);
  expect(await status(await date())).toBe(304);
});

test("the clock changes a body and Last-Modified, and leaves last_updated alone", async () => {
  const app = await testApp();
  const { id } = await publishedZone(app);
  await retireGeographies(app, admin, { ids: [id], retire_date: app.now() + 60_000 });
  app.skip(30_000);
  const before = await readFeed(app, "/geographies?active_only=true");
  expect(before.body.geographies).toHaveLength(1);
  app.skip(60_000);
  const after = await readFeed(app, "/geographies?active_only=true", {
    "if-modified-since": before.headers["Last-Modified"],
  });
  expect(after.body).toEqual({ ...before.body, geographies: [] });
});

test("another instance picks up a publication, with the same ETag", async () => {
  const app = await testApp();
  const other = await openTestApp(app.config);
  await readFeed(other, "/geographies");
  await publishedZone(app);
  await sleep(150);
  expect((await readFeed(other, "/geographies")).headers.ETag).toBe((await readFeed(app, "/geographies")).headers.ETag);
});

test("a body is never older than its dates, though another instance writes while it is built", async () => {
  const app = await testApp();
  const other = await openTestApp(app.config);
  await addJurisdiction(app, "miami");
  await publishedZone(app, { jurisdiction: "miami" });
  await readFeed(other, "/map/zones.json?jurisdiction=miami");
  const lookedBefore = vi.spyOn(other.cache.watch, "current").mockResolvedValue(await other.cache.watch.current());
  await publishedZone(app, { jurisdiction: "miami" });
  await addJurisdiction(app, "doral");

  const addresses = [
    "/geographies",
    "/geographies?jurisdiction=miami",
    "/jurisdictions",
    "/map/zones.json",
    "/changes",
  ];
  const early = await Promise.all(addresses.map((address) => readFeed(other, address)));
  lookedBefore.mockRestore();
  await sleep(150);
  for (const [index, address] of addresses.entries()) {
    const { body } = early[index];
    const late = (await readFeed(other, address)).body;
    expect(late, address).not.toEqual(body);
    if (body.last_updated) expect(late.last_updated, address).toBeGreaterThan(body.last_updated);
  }
});

test("what is built from old knowledge during an outage is built again after it", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  await readFeed(app, "/mds/2.0/policies");
  await publishedPolicy(app, [zone]);
  await readFeed(app, "/geographies");
  const outage = vi.spyOn(app.cache.watch, "stale", "get").mockReturnValue(true);
  expect((await readFeed(app, "/mds/1.2/policies")).names).toEqual([]);
  outage.mockRestore();
  expect((await readFeed(app, "/mds/1.2/policies")).names).toEqual(["No riding"]);
});
