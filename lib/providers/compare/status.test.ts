import { expect, it } from "vitest";
import { gapFeatures } from "@/lib/gbfs/gap-words";
import { updateSettings } from "@/lib/settings/update";
import { gbfsFile, gbfsRule, gbfsZone, jsonFile } from "@/testing/gbfs";
import { addJurisdiction } from "@/testing/jurisdictions";
import { mailingApp } from "@/testing/notices";
import { presetRules } from "@/testing/policies";
import { publishedPolicy } from "@/testing/published-policies";
import { adoptedPolicies, adoptedZones } from "@/testing/rule-views";
import { square } from "@/testing/shapes";
import { testReceiver } from "@/testing/temporary";
import { DAY, HOUR, MINUTE } from "@/testing/time";
import { admin, person, publishedZone } from "@/testing/zones";
import { readProvider } from "../read";
import { addProvider, changeProvider } from "../save";
import { checkProvider, checkProviderFile } from "./check";
import { readProviderFeed, readWording, saveProviderFeed } from "./feed";
import { checkDueProviders } from "./keep-checking";
import { verdictOn } from "./verdict";

const BAN = gbfsRule(false, false, false);
const DATED = expect.stringMatching(/^on .*\d{4}.*\d:\d\d/);

/** A city at noon UTC, with a boundary, and a provider whose address serves `theirs.zones`. */
async function watching() {
  const { app, send, mailbox, staff } = await mailingApp();
  await staff("Ada", "admin");
  await updateSettings(app, admin, { timeZone: "UTC", units: "metric" });
  app.skip(2 * DAY - (app.now() % DAY) + 12 * HOUR);
  const midnight = app.now() - (app.now() % DAY);
  const zoneAt = async (...place) => adoptedZones(app, [square(...place).features[0].geometry]);
  await adoptedZones(app, [square(-77.1, 38.85, 0.15).features[0].geometry], { type: "municipal_boundary" });
  const { id } = await addProvider(app, admin, { name: "Swift" });
  const theirs = { zones: [], status: 200 };
  const server = await testReceiver((response) =>
    response.writeHead(theirs.status).end(JSON.stringify(gbfsFile(theirs.zones))),
  );
  await saveProviderFeed(app, admin, id, { url: server.url });
  const ban = async (name, west, { hours, ...fields } = {}) => {
    const rules = presetRules("no-riding", { zones: await zoneAt(west) }).map((rule) => ({ ...rule, ...hours }));
    await adoptedPolicies(app, [{ name, rules, ...fields }]);
  };
  const verdict = async () => {
    const { zones } = await readProvider(app, admin, id);
    return verdictOn(zones, await readWording(app.db.read)).map(({ text }) => text);
  };
  const check = async () => {
    await checkProvider(app, admin, id);
    return verdict();
  };
  const mail = async () => {
    await send();
    return mailbox.letters.find(({ subject }) => subject.includes("differ from your rules"))?.text;
  };
  const feed = (actor = admin) => readProviderFeed(app, actor, id);
  return { app, id, midnight, theirs, server, zoneAt, ban, verdict, check, mail, feed };
}

it("finds a rule that is missed outside the boundary, and lets them be stricter there", async () => {
  const { app, theirs, zoneAt, check, feed } = await watching();
  const rules = presetRules("no-parking", { zones: await zoneAt(-77.3) });
  await adoptedPolicies(app, [{ name: "Airport", rules }]);
  expect(await check()).toEqual(["Laxer on 0.963 km²", DATED]);
  expect((await feed()).comparison.gaps).toMatchObject([{ policies: [{ name: "Airport" }] }]);
  theirs.zones = [gbfsZone(square(-77.31, 38.89, 0.05), [BAN])];
  expect(await check()).toEqual(["Match our rules", DATED]);
});

it("finds a rule for the whole city that is missed, though their zones end just at its boundary", async () => {
  const { app, theirs, zoneAt, check } = await watching();
  const city = [-77.1, 38.85, 0.15];
  await adoptedPolicies(app, [{ rules: presetRules("no-riding", { zones: await zoneAt(...city) }) }]);
  theirs.zones = [gbfsZone(square(...city), [gbfsRule(true, true, true)]), gbfsZone(square(-78, 38, 2), [BAN])];
  expect(await check()).toEqual(["Laxer on 217 km²", DATED]);
});

it("names the rules that do not bind now, with when they next do, and remembers one that was missed", async () => {
  const { app, midnight, ban, check, mail, feed } = await watching();
  await ban("Nights", -77.04, { hours: { start_time: "22:00:00", end_time: "04:00:00" } });
  await ban("Festival", -77.02, { start_date: midnight + 5 * DAY });
  await ban("Mopeds", -77.06, { hours: { vehicle_types: ["moped"] }, start_date: midnight + 5 * DAY });
  await ban("Over by dusk", -77.08, { hours: { start_time: "20:00:00" }, end_date: midnight + 18 * HOUR });
  expect(await check()).toEqual(["No differences found", "2 rules not compared", DATED]);
  expect((await feed()).status.later).toMatchObject([
    { name: "Nights", nextAt: midnight + 22 * HOUR },
    { name: "Festival", nextAt: midnight + 5 * DAY },
  ]);

  app.skip(11 * HOUR);
  expect(await check()).toEqual(["Laxer on 0.963 km²", "1 rule not compared", DATED]);
  expect(await mail()).toMatch(/Compared: Their 0 zones \(127.*1 rule.* on .*23:00 UTC.*“Festival” next binds on /s);
  const { at } = (await feed()).comparison;
  app.skip(6 * HOUR);
  expect(await check()).toEqual(["No differences found", "1 rule missed at other hours", "1 rule not compared", DATED]);
  expect((await feed()).status.later[0]).toMatchObject({ name: "Nights", missedAt: at });
});

it("does not call it a match while an exception's hours lift a ban", async () => {
  const { app, midnight, zoneAt, check, feed } = await watching();
  const zones = await zoneAt(-77.04);
  const [exception, rule] = presetRules("park-only-here", { zones, around: zones });
  const rules = [{ ...exception, start_time: "09:00:00", end_time: "17:00:00" }, rule];
  await adoptedPolicies(app, [{ name: "Market", rules }]);
  expect(await check()).toEqual(["No differences found", "1 rule not compared", DATED]);
  expect((await feed()).status.later).toMatchObject([{ name: "Market", nextAt: midnight + 17 * HOUR }]);
});

it("stops calling it a match once our rules change or their address fails, and keeps its date", async () => {
  const { app, theirs, ban, check, verdict } = await watching();
  const [, date] = await check();
  expect(await verdict()).toEqual(["Match our rules", DATED]);
  await ban("Park", -77.04, { start_date: app.now() + HOUR });
  expect(await verdict()).toEqual(["No differences found", "1 rule not compared", date]);
  app.skip(2 * HOUR);
  expect(await verdict()).toEqual(["Out of date", "No differences found", date]);

  theirs.zones = [gbfsZone(square(-77.04), [BAN])];
  const [result, newDate] = await check();
  expect([result, newDate === date]).toEqual(["Match our rules", false]);
  theirs.status = 503;
  app.skip(HOUR);
  expect(await check()).toEqual(["Could not be fetched", "No differences found", newDate]);
});

it("dates a result that an earlier release stored, and makes it again", async () => {
  const { app, id, verdict } = await watching();
  const totals = { laxer: 0, stricter: 0 };
  const old = {
    at: app.now(),
    source: "a",
    toleranceMetres: 10,
    vehicleTypes: [],
    rulesKey: "old",
    notes: [],
    gaps: [],
  };
  const data = { triedAt: old.at, totals: JSON.stringify(totals), comparison: JSON.stringify({ ...old, totals }) };
  await app.db.write(admin, ({ tx }) => tx.providerFeed.updateMany({ where: { providerId: id }, data }));
  expect(await verdict()).toEqual(["Out of date", "No differences found", DATED]);
  app.skip(20 * MINUTE);
  await checkDueProviders(app);
  expect(await verdict()).toEqual(["Match our rules", DATED]);
});

it("gives speeds, areas and distances in the agency's units", async () => {
  const { app, theirs, zoneAt, check, mail, feed } = await watching();
  await updateSettings(app, admin, { units: "imperial" });
  await adoptedPolicies(app, [
    { rules: presetRules("slow-zone", { zones: await zoneAt(-77.04), limit: 8, unit: "mph" }) },
  ]);
  theirs.zones = [gbfsZone(square(-77.04), [gbfsRule(true, true, true, 20)])];
  expect(await check()).toEqual(["Laxer on 238 acres", DATED]);
  const text = await mail();
  expect(text).toMatch(/Top speed 12.4 mph where ours is 8 mph \(laxer\), on 238 acres.*to within 32.8 ft/s);
  expect(text).not.toMatch(/km|m²/);
  const [{ properties }] = gapFeatures((await feed()).comparison.gaps, "imperial").features;
  expect(properties).toMatchObject({ description: expect.stringContaining("8 mph"), our_speed_kph: 12 });
});

it("checks only while the permit is in force, and keeps the last result", async () => {
  const { app, id, server, verdict } = await watching();
  await changeProvider(app, admin, id, { startsAt: app.now() + DAY, endsAt: app.now() + 3 * DAY });
  for (const [wait, count] of [
    [0, 0],
    [DAY + HOUR, 1],
    [2 * DAY, 0],
  ]) {
    app.skip(wait);
    await checkDueProviders(app);
    expect(server.requests.splice(0)).toHaveLength(count);
  }
  expect(await verdict()).toEqual(["No longer checked", "No differences found", DATED]);
  await expect(checkProvider(app, admin, id)).rejects.toThrow("has ended");
  await expect(checkProviderFile(app, admin, id, jsonFile(gbfsFile([])))).rejects.toThrow("has ended");
  await expect(saveProviderFeed(app, admin, id, {})).rejects.toThrow("has ended");
});

it("compares a provider only where it serves, for that city's staff too", async () => {
  const { app, id, theirs, check, feed } = await watching();
  const zoneAt = (west, side, jurisdiction) =>
    publishedZone(app, { name: `At ${west}`, geography_json: square(west, 38.9, side), jurisdiction });
  for (const [key, west] of [
    ["north", -77.09],
    ["south", -77.03],
  ]) {
    await addJurisdiction(app, key, { agency_name: `City of ${key}`, geography_id: (await zoneAt(west, 0.05)).id });
    await publishedPolicy(app, [await zoneAt(west + 0.01, 0.01, key)], { name: `Of ${key}`, jurisdiction: key });
    await publishedPolicy(app, [await zoneAt(west + 0.03, 0.01)], { name: `County's in ${key}` });
  }
  app.skip(HOUR);
  const missed = async (actor) =>
    (await feed(actor)).comparison.gaps.map(({ policies }) => policies[0]?.name ?? "none").sort();
  await check();
  expect(await missed()).toHaveLength(4);

  const cityAdmin = person("admin", "Nora", ["north"]);
  await expect(feed(cityAdmin)).rejects.toMatchObject({ code: "forbidden" });
  await changeProvider(app, admin, id, { jurisdictions: ["north"] });
  expect(await feed(cityAdmin)).toMatchObject({ comparison: null, status: { isWithheld: true } });
  theirs.zones = [gbfsZone(square(-77.025, 38.93), [BAN])];
  await saveProviderFeed(app, cityAdmin, id, { toleranceMetres: 5 });
  await checkProvider(app, cityAdmin, id);
  expect(await missed(cityAdmin)).toEqual(["County's in north", "Of north"]);
  expect((await feed(person("viewer", "Vic", ["north"]))).comparison.coverage.served).toEqual(["City of north"]);

  await publishedPolicy(app, [await zoneAt(-77.085, 0.002)], { name: "Secret", private: true, provider_ids: [id] });
  expect(JSON.stringify(await feed(cityAdmin))).not.toContain("Secret");
  expect(JSON.stringify(await feed())).toContain("Secret");
});

it("refuses settings from a form that was opened before someone added a key", async () => {
  const { app, id, feed } = await watching();
  const { headerName, toleranceMetres } = await feed();
  await saveProviderFeed(app, admin, id, { header: { name: "X-Key", value: "a key" } });
  const stale = { header: null, toleranceMetres: 5, seen: { headerName, toleranceMetres } };
  await expect(saveProviderFeed(app, admin, id, stale)).rejects.toMatchObject({ code: "conflict" });
  expect(await feed()).toMatchObject({ headerName: "X-Key", toleranceMetres });
});
