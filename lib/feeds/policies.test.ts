import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { COMMAND_LINE } from "@/lib/access/actor";
import { createToken } from "@/lib/access/tokens/create";
import { testApp } from "@/testing/app";
import { schema1x, schema20 } from "@/testing/mds-schemas";
import { presetRules } from "@/testing/policies";
import { draftPolicy, publishedPolicy, readFeed } from "@/testing/published-policies";
import { hasShared } from "@/testing/shared";
import { HOUR, MINUTE } from "@/testing/time";
import { publishedZone } from "@/testing/zones";

const bearing = async (app, fields) => ({
  authorization: `Bearer ${(await createToken(app, COMMAND_LINE, { name: "Test", scopes: ["policies:read"], ...fields })).token}`,
});

test("the clock hides a replaced policy from each version when it should, and moves only Last-Modified", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const old = await publishedPolicy(app, [zone], { name: "Old", end_date: app.now() + 9 * HOUR });
  const end_date = app.now() + 10 * HOUR;
  const fee = presetRules("trip-fee", { zones: [zone.id], amount: 25 });
  const next = await publishedPolicy(app, [], {
    name: "Fee",
    rules: fee,
    prev_policies: [old.policy_id],
    start_date: app.now() + HOUR,
    end_date,
  });
  const addresses = [
    "/policies",
    "/mds/1.2/policy/policies/",
    "/mds/2.0/policies",
    "/mds/2.0/policies?active_only=true",
    `/policies/${old.policy_id}`,
  ];
  const read = () => Promise.all(addresses.map((address) => readFeed(app, address)));

  const before = await read();
  expect(before.map(({ names }) => names.join())).toEqual(["Old", "Old,Fee", "Old,Fee", "Old,Fee", "Old"]);
  expect(before.map(({ headers }) => headers["Zonebook-Omitted-Policies"])).toEqual([
    "1",
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
  expect(before[0].body).toMatchObject({ version: "0.4.1", updated: next.published_date });
  app.skip(2 * HOUR);
  const after = await read();
  expect(after.map(({ names }) => names.join())).toEqual(["", "Fee", "Old,Fee", "Fee", "Old"]);
  expect(after[3].body.last_updated).toBe(before[3].body.last_updated);
  expect((await readFeed(app, addresses[3], { "if-modified-since": before[3].headers["Last-Modified"] })).status).toBe(
    200,
  );

  const header = { version: "2.0.2", last_updated: next.published_date, end_date };
  expect((await readFeed(app, "/mds/2.0/policies?last_updated=true")).body).toEqual(header);
  expect((await readFeed(app, "/policies.json")).body).toEqual({ ...header, policies: [old, next] });
});

test("date ranges select by overlap, and ever-different dates neither grow the cache nor rebuild the list", async () => {
  const app = await testApp();
  const start = app.now() + 24 * HOUR;
  const end = start + 24 * HOUR;
  const policy = await publishedPolicy(app, [await publishedZone(app)], { start_date: start, end_date: end });
  const count = async (query) => (await readFeed(app, `/policies?${query}`)).names.length;
  const ranges = [
    `start_date=${end - 1}`,
    `start_date=${end}`,
    `end_date=${start + 1}`,
    `end_date=${start}`,
    `start_date=${end}&id=${policy.policy_id}`,
  ];
  expect(await Promise.all(ranges.map(count))).toEqual([1, 0, 1, 0, 1]);
  const { bytes, builds } = app.cache;
  expect(Math.min(bytes, builds)).toBeGreaterThan(0);
  for (let step = 1; step <= 200; step++) {
    expect([
      await count(`start_date=${app.now() + step}&end_date=${end + step}`),
      await count(`start_date=${end + step}`),
    ]).toEqual([1, 0]);
  }
  expect([app.cache.bytes, app.cache.builds]).toEqual([bytes, builds]);

  const draft = await draftPolicy(app, []);
  const bad = {
    "start_date=1800000000": 400,
    [`start_date=${end}&end_date=${start}`]: 400,
    "active_only=maybe": 400,
    "policy_id=x": 400,
    [`policy_id=${draft.id}`]: 404,
    unpublished: 401,
  };
  for (const [query, status] of Object.entries(bad))
    expect((await readFeed(app, `/policies?${query}`)).status, query).toBe(status);
});

test("a private policy reaches its provider and leaves no trace for anyone else", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const providerId = randomUUID();
  const own = await bearing(app, { providerId });
  const rival = await bearing(app, { providerId: randomUUID() });
  const author = await bearing(app, {});
  const addresses = [
    "/policies",
    "/policies.json",
    "/policies?last_updated",
    "/gbfs/geofencing_zones.json",
    `/gbfs/geofencing_zones.json?provider_id=${providerId}`,
  ];
  const seenByOthers = () =>
    Promise.all(addresses.flatMap((address) => [readFeed(app, address), readFeed(app, address, rival)]));
  app.skip(HOUR);
  const before = await seenByOthers();
  const policy = await publishedPolicy(app, [zone], { name: "Penalty", private: true, provider_ids: [providerId] });
  app.skip(HOUR);

  const mine = await readFeed(app, "/policies?unpublished", own);
  expect(mine).toMatchObject({
    names: ["Penalty"],
    headers: { "Cache-Control": "private, no-cache" },
    body: { version: "0.4.1", updated: policy.published_date },
  });
  expect(await readFeed(app, "/policies", author)).toMatchObject({ names: ["Penalty"], body: { version: "2.0.2" } });
  expect(await seenByOthers()).toEqual(before);
  const statuses = [];
  for (const sent of [own, rival, {}])
    statuses.push((await readFeed(app, `/policies/${policy.policy_id}`, sent)).status);
  expect(statuses).toEqual([200, 404, 404]);
});

test("the GBFS feed follows the clock, and its ttl never reaches past the next change", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const providerId = randomUUID();
  const { start_date } = await publishedPolicy(app, [zone], { end_date: app.now() + HOUR });
  await publishedPolicy(app, [], {
    name: "Slow",
    provider_ids: [providerId],
    rules: presetRules("slow-zone", { zones: [zone.id], limit: 10 }),
  });
  const read = async (query = "") => {
    const { body } = await readFeed(app, `/gbfs/geofencing_zones.json${query}`);
    return { ...body, zones: body.data.geofencing_zones.features.map((feature) => feature.properties.name[0].text) };
  };
  expect(await read()).toMatchObject({ ttl: 60, zones: [] });
  app.skip(start_date - app.now() - 30_000);
  const asked = app.now();
  const { ttl } = await read();
  expect(ttl > 0 && asked + ttl * 1000 <= start_date).toBe(true);
  app.skip(MINUTE);
  const live = await read();
  expect(live).toMatchObject({ ttl: 60, zones: ["No riding"] });
  expect(Date.parse(live.last_updated)).toBe(start_date - (start_date % 1000));
  app.skip(HOUR);
  expect([(await read()).zones, (await read(`?provider_id=${providerId}`)).zones]).toEqual([[], ["10 km/h"]]);
});

describe.skipIf(!hasShared)("the official schemas", () => {
  test("accept each version's feed, with an ending in it", async () => {
    const app = await testApp();
    const { policy_id } = await publishedPolicy(app, [await publishedZone(app)]);
    await publishedPolicy(app, [], { rules: [], prev_policies: [policy_id] });
    const { policies } = (await readFeed(app, "/mds/2.0/policies")).body;
    expect([policies.length, ...policies.flatMap(schema20("policy"))]).toEqual([2]);
    for (const version of ["1.0", "1.1", "1.2"]) {
      const { body } = await readFeed(app, `/mds/${version}/policies`);
      const renamed = version === "1.2" ? body : { ...body, data: { policy: body.data.policies } };
      expect([body.data.policies.length, ...schema1x(`${version}/policy.json`)(renamed)]).toEqual([2]);
    }
  });
});

test("a range that starts now is dated anew when its end passes and empties it", async () => {
  const app = await testApp();
  await publishedPolicy(app, [await publishedZone(app)]);
  const address = `/mds/2.0/policies?end_date=${app.now() + 2 * HOUR}`;
  app.skip(HOUR);
  const { names, headers } = await readFeed(app, address);
  expect(names).toHaveLength(1);
  app.skip(2 * HOUR);
  const after = await readFeed(app, address, { "if-modified-since": headers["Last-Modified"] });
  expect(after).toMatchObject({ status: 200, names: [] });
});
