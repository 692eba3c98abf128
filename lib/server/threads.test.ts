import { expect, test } from "vitest";
import { COMMAND_LINE } from "@/lib/access/actor";
import { authenticateToken } from "@/lib/access/tokens/authenticate";
import { createToken } from "@/lib/access/tokens/create";
import { answerPoll, findFeed } from "@/lib/feeds/answer";
import { recordFetches } from "@/lib/notices/record-fetches";
import { openTestApp, testApp } from "@/testing/app";

async function bothThreads() {
  const { config, now } = await testApp();
  const feeds = await openTestApp(config, now, { thread: "feeds" });
  const pages = await openTestApp(config, now, { thread: "pages", writes: feeds.db.writes });
  return { feeds, pages };
}

test("the feed thread keeps what providers poll, and hands on maps, layers and other dates", async () => {
  const { feeds } = await bothThreads();
  const isKept = async (address) => {
    const { pathname, searchParams: query } = new URL(address, "http://localhost");
    return (await answerPoll(feeds, findFeed(pathname), { pathname, query, header: () => undefined }))?.status === 200;
  };
  for (const address of [
    "/geographies",
    "/mds/2.0/policies",
    "/jurisdictions",
    "/gbfs/geofencing_zones.json",
    "/changes",
  ])
    expect(await isKept(address), address).toBe(true);
  for (const address of [
    "/map/zones.json",
    "/map/rules.json?at=0",
    "/gis/zones.geojson",
    "/ogc/collections/zones/items",
  ])
    expect(await isKept(address), address).toBe(false);
});

test("the feed thread never writes, and sees the other's writes at once", async () => {
  const { feeds, pages } = await bothThreads();
  const before = await feeds.cache.watch.current();
  const { token } = await createToken(pages, COMMAND_LINE, { name: "Script", scopes: ["policies:read"] });
  expect((await feeds.cache.watch.current()).writes).toBe(before.writes + 1);
  expect(() => feeds.db.write(COMMAND_LINE, async () => undefined)).toThrow("must not write");

  await authenticateToken(feeds, `Bearer ${token}`);
  await recordFetches(pages, feeds.fetches.take());
  await expect.poll(async () => (await pages.db.read.token.findFirst()).lastUsedAt).not.toBeNull();
});
