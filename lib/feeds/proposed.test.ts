import { expect, test } from "vitest";
import { requestChange } from "@/lib/adapters/requests";
import { addComment } from "@/lib/consultation/add-comment";
import { readShared } from "@/lib/consultation/read-shared";
import { readProposedSpot } from "@/lib/consultation/read-spot";
import { updateGeography } from "@/lib/geographies/update";
import { createSet } from "@/lib/sets/create";
import { readingFor } from "@/lib/settings/languages";
import { FIXED_WORDS, wordsFor } from "@/lib/words/messages";
import { at, box } from "@/testing/boxes";
import { share } from "@/testing/consultation";
import { ruleInFile } from "@/testing/gbfs";
import { addJurisdiction } from "@/testing/jurisdictions";
import { schema20 } from "@/testing/mds-schemas";
import { mailingApp } from "@/testing/notices";
import { presetRules, SCOOTERS } from "@/testing/policies";
import { approve, ending, propose, publishingRule, publishingZone, retiring } from "@/testing/proposals";
import { draftPolicy, publishedPolicy, readFeed } from "@/testing/published-policies";
import { hasShared } from "@/testing/shared";
import { DAY, HOUR } from "@/testing/time";
import { rulesAt } from "@/testing/timeline/clock-reader";
import { appAt } from "@/testing/timeline/feeds";
import { geographiesAt } from "@/testing/timeline/provider";
import { admin, draftZone, planner, publishedZone } from "@/testing/zones";

const NOW = Date.UTC(2036, 3, 1, 9);
const MAY = Date.UTC(2036, 4, 1);
const PROVIDER = "11111111-1111-4111-8111-111111111111";
const GBFS = "/gbfs/geofencing_zones.json";

const rulesOf = (preset, zones, answers = {}) => presetRules(preset, { zones: zones.map(({ id }) => id), ...answers });

/** A city with rules, and an ordinance for 1 May that makes every kind of change to them. */
async function cityWithOrdinance() {
  const app = await appAt(NOW);
  await addJurisdiction(app, "north");
  const zone = (name, shape, fields = {}) => publishedZone(app, { name, geography_json: shape, ...fields });
  const draft = (name, shape, fields = {}) => draftZone(app, { name, geography_json: shape, ...fields });
  const live = (name, rules, fields = {}) => publishedPolicy(app, [], { name, rules, ...fields });
  const drafted = async (name, rules, fields = {}) =>
    publishingRule(await draftPolicy(app, [], { name, rules, ...fields }));

  const centre = await zone("Centre", box(0, 0, 400, 400));
  const market = await zone("Market", box(500, 0, 700, 200));
  const pier = await zone("Pier", box(800, 0, 1000, 200));
  const park = await zone("Park", box(500, 300, 700, 500), { jurisdiction: "north" });
  const fair = await zone("Fair", box(800, 300, 1000, 500), { effective_date: MAY - 5 * DAY });
  const bays = [await zone("Bay 1", box(0, 0, 100, 100)), await zone("Bay 2", box(200, 0, 300, 100))];
  const set = await createSet(app, planner, { name: "Bays", zoneIds: bays.map(({ id }) => id) });
  await live("Park in bays", rulesOf("park-only-here", [set], { around: [centre.id] }));
  const slowCentre = await live("Slow centre", rulesOf("slow-zone", [centre], { limit: 20, unit: "kph" }));
  await live("Market ban", rulesOf("no-parking", [market]));
  const pierBan = await live("Pier ban", rulesOf("no-riding", [pier]));
  const slow = await live("Slow park", rulesOf("slow-zone", [park], { limit: 15, unit: "kph" }), {
    jurisdiction: "north",
  });
  await live("Fair ban", rulesOf("no-riding", [fair]), { start_date: MAY - 5 * DAY });
  app.setClock(NOW + DAY);
  // Another decision, which takes effect while the ordinance waits.
  const closure = { zoneIds: [bays[1].id], start: MAY - DAY, end: MAY + DAY };
  await requestChange(app, admin, { wish: { action: "change-members", kind: "set", id: set.id, close: closure } });

  const school = await draft("School", box(0, 600, 300, 900));
  const newBay = await draft("Bay 3", box(0, 200, 100, 300));
  const changes = [
    publishingZone(await draft("Market", box(500, 0, 800, 300), { prev_geographies: [market.id] })),
    publishingZone(newBay),
    { action: "change-members", kind: "set", id: set.id, add: [newBay.id], remove: [bays[0].id] },
    { action: "reschedule", kind: "geography", id: fair.id, start: MAY + 2 * DAY },
    ending(pierBan),
    await drafted("Slow centre", slowCentre.rules, { prev_policies: [slowCentre.policy_id] }),
    retiring(pier),
    await drafted("Slow park", rulesOf("slow-zone", [park], { limit: 10, unit: "kph" }), {
      prev_policies: [slow.policy_id],
      jurisdiction: "north",
    }),
    await drafted(
      "School hours",
      rulesOf("no-riding", [school], { from: "08:00", until: "09:00", vehicleTypes: SCOOTERS }),
    ),
    await drafted("No parking: School", rulesOf("no-parking", [school]), { provider_ids: [PROVIDER] }),
    await drafted("Secret", rulesOf("no-riding", [centre]), { provider_ids: [PROVIDER], private: true }),
  ];
  const id = await propose(app, changes, { effective_date: MAY });
  return { app, id, school, ...(await share(app, id)) };
}

/** The middle of each square of 100 m, so none is on a border. */
const PLACES = Array.from({ length: 121 }, (_, index) =>
  at((index % 11) * 100 + 50, Math.floor(index / 11) * 100 - 50),
);

/** Every zone here is a rectangle. */
function covers({ geography_json }, [x, y]) {
  const [ring] = geography_json.features[0].geometry.coordinates;
  const between = (value, axis) =>
    ring.some((corner) => corner[axis] < value) && ring.some((corner) => corner[axis] > value);
  return between(x, 0) && between(y, 1);
}

/** What a provider makes of the files under a path at each place, by readers that share no code with the product. */
async function readAsProvider(app, path, time, query = "") {
  const read = async (file, more = "") => {
    const { status, body } = await readFeed(app, `${path}${file}?${query}${more}`);
    expect(status, JSON.stringify(body)).toBe(200);
    return body;
  };
  const { policies } = await read("/policies.json");
  const { geographies } = await read("/geographies.json");
  const inForce = geographiesAt(geographies, time);
  const files = [];
  for (const fleet of [
    "",
    "&vehicle_type=bicycle",
    "&vehicle_type=scooter_standing",
    `&provider_id=${PROVIDER}`,
    "&jurisdiction=north",
  ]) {
    files.push(await read(GBFS, fleet));
  }
  const places = PLACES.map((place) => {
    const here = inForce.filter((zone) => covers(zone, place));
    const rules = rulesAt(policies, time, "UTC").filter((rule) =>
      here.some((zone) => rule.geographies.includes(zone.geography_id)),
    );
    return {
      zones: here.map(({ name }) => name).sort(),
      mds: rules.map(({ rule_id: _id, geographies: _zones, ...rule }) => JSON.stringify(rule)).sort(),
      gbfs: files.map((file) => ruleInFile(file, place, { at: time })),
    };
  });
  // A cancellation starts as soon as it can, which depends on when it is published.
  const outline = ({ name, start_date, end_date }) => JSON.stringify([name, Math.max(start_date, MAY), end_date]);
  const ofNorth = (await read("/policies.json", "&jurisdiction=north")).policies;
  return {
    places,
    policies: policies.map(outline).sort(),
    ofNorth: ofNorth.map(outline).sort(),
    zoneCount: geographies.length,
  };
}

test("a proposal's files say the same at every place as the real feeds do once it is in force", async () => {
  const { app, id, path } = await cityWithOrdinance();
  const later = [MAY + 8.5 * HOUR, MAY + 3 * DAY];
  const withoutIt = await readAsProvider(app, "", MAY);
  const previews = [await readAsProvider(app, path, MAY)];
  for (const time of later) previews.push(await readAsProvider(app, path, time, `at=${time}`));
  expect(await readAsProvider(app, "", MAY), "a preview changed the real feeds").toEqual(withoutIt);

  await approve(app, id);
  for (const [index, time] of [MAY, ...later].entries()) {
    app.setClock(time);
    expect(previews[index], new Date(time).toISOString()).toEqual(await readAsProvider(app, "", time));
  }
  // The comparison could fail: the ordinance and each later time change what both kinds of file say.
  for (const kind of ["mds", "gbfs"]) {
    const readings = [withoutIt, ...previews].map(({ places }) => JSON.stringify(places.map((place) => place[kind])));
    expect(new Set(readings).size, kind).toBe(4);
  }
  expect((await readFeed(app, `${path}/policies.json`)).status).toBe(409);
});

test.runIf(hasShared)("a proposal's records pass the official schemas", async () => {
  const { app, path } = await cityWithOrdinance();
  const { policies } = (await readFeed(app, `${path}/policies.json`)).body;
  const { geographies } = (await readFeed(app, `${path}/geographies.json`)).body;
  expect(policies.map(({ name }) => name)).toContain("School hours");
  expect([...policies.flatMap(schema20("policy")), ...geographies.flatMap(schema20("geography"))]).toEqual([]);
});

test("its changes are told in a reader's language, and a spot is answered for both sides", async () => {
  const { app, link } = await cityWithOrdinance();
  const { rules, others, isIncomplete } = (await readShared(app, link, FIXED_WORDS)) as never;
  expect(isIncomplete).toBe(false);
  expect(rules.map(({ change, name }) => `${change}: ${name}`)).toEqual([
    "new: No parking: School",
    "new: School hours",
    "changed: Fair ban",
    "changed: Slow park",
    "ends: Pier ban",
    "follows: Market ban",
    "follows: Park in bays",
    "stays: Slow centre",
  ]);
  expect(rules.find(({ name }) => name === "Slow park")).toMatchObject({
    stops: [{ sentences: ["Vehicles may not go faster than 15 km/h in Park."], when: "From 1 May 2036" }],
    starts: [{ sentences: ["Vehicles may not go faster than 10 km/h in Park."], when: "From 1 May 2036" }],
  });
  expect(others).toEqual([
    "2 new zones from 1 May 2036, 00:00 UTC: Bay 3 and School.",
    "A zone gets a new version from 1 May 2036, 00:00 UTC: Market.",
    "A zone is retired on 1 May 2036, 00:00 UTC: Pier.",
    "The dates of a zone change: Fair.",
  ]);
  const inFrench = JSON.stringify(await readShared(app, link, wordsFor(readingFor(["fr"], null))));
  expect(inFrench).toContain("2 nouvelles zones");
  expect(inFrench).not.toMatch(/Vehicles|From |No parking/);

  const parking = async (place) => {
    const { today, without, after, isChanged } = await readProposedSpot(app, link, place);
    return [today.summary?.parking, without?.summary?.parking, after.summary?.parking, isChanged];
  };
  expect(await parking(at(50, 250)), "the new bay").toEqual(["banned", undefined, "free", true]);
  expect(await parking(at(750, 250)), "the larger market").toEqual([undefined, undefined, "banned", true]);
  expect(await parking(at(350, 350)), "reissued alike").toEqual(["banned", undefined, "banned", false]);
  expect(await parking(at(250, 50)), "closed by another decision").toEqual(["free", "banned", "banned", false]);
});

test("visitors share one plan, which only a change by staff or the clock makes again", async () => {
  const { app, path, link, school } = await cityWithOrdinance();
  // Each plan gives its reissues new ids, so equal bytes mean that it was not made again.
  const tag = async () => (await readFeed(app, `${path}/policies.json`)).headers.ETag;
  const first = await Promise.all([tag(), tag(), tag()]);
  await readFeed(app, path + GBFS);
  await addComment(app, link, { text: "No" }, "192.0.2.1");
  const { builds } = app.cache;
  await readFeed(app, `${path}${GBFS}?provider_id=${crypto.randomUUID()}&at=${MAY + 1234}&other=1`);
  expect(new Set([...first, await tag()]).size).toBe(1);
  expect(app.cache.builds).toBe(builds);
  expect((await readFeed(app, `${path}/policies.json`, { "if-none-match": first[0] })).status).toBe(304);

  const mayRide = async () => {
    const { body } = await readFeed(app, `${path}${GBFS}?vehicle_type=scooter_standing&at=${MAY + 8.5 * HOUR}`);
    return ruleInFile(body, at(350, 650), {}).through;
  };
  expect(await mayRide()).toBe(true);
  await updateGeography(app, planner, school.id, { name: "School", geography_json: box(0, 600, 400, 900) });
  expect(await mayRide()).toBe(false);
  const second = await tag();
  app.setClock(NOW + 2 * DAY);
  expect(new Set([first[0], second, await tag()]).size).toBe(3);
  for (const query of ["active_only=true", "at=1", "at=soon"]) {
    expect((await readFeed(app, `${path}/policies.json?${query}`)).status, query).toBe(400);
  }
});

test("reading a proposal's files with a provider's token is never a fetch", async () => {
  const { app, send, provider } = await mailingApp();
  const { headers } = await provider("Swift");
  const zone = await publishedZone(app);
  await publishedPolicy(app, [zone]);
  app.skip(HOUR);
  const draft = await draftPolicy(app, [zone], { name: "Slow", rules: rulesOf("slow-zone", [zone], { limit: 9 }) });
  const { path } = await share(app, await propose(app, [publishingRule(draft)]));
  const fetched = async () => {
    await send();
    const { policyFetch, notice } = app.db.read;
    return (await policyFetch.count()) + (await notice.count({ where: { fetchedAt: { not: null } } }));
  };
  await send();
  for (const file of ["/policies.json", "/geographies.json", GBFS]) {
    expect((await readFeed(app, path + file, headers)).status).toBe(200);
  }
  expect(await fetched()).toBe(0);
  expect((await readFeed(app, "/policies.json", headers)).names).toEqual(["No riding"]);
  expect(await fetched()).toBeGreaterThan(0);
});
