import { randomUUID } from "node:crypto";
import { expect, it, onTestFinished, vi } from "vitest";
import { log } from "@/lib/log";
import { gbfsFile, gbfsRule, gbfsZone } from "@/testing/gbfs";
import { mailingApp } from "@/testing/notices";
import { presetRules } from "@/testing/policies";
import { adoptedPolicies, adoptedZones } from "@/testing/rule-views";
import { square } from "@/testing/shapes";
import { testReceiver } from "@/testing/temporary";
import { DAY, HOUR, MINUTE } from "@/testing/time";
import { admin } from "@/testing/zones";
import { addProvider, removeProvider } from "../save";
import { checkProvider } from "./check";
import { readProviderFeed, saveProviderFeed } from "./feed";
import { checkDueProviders } from "./keep-checking";

const header = { name: "X-API-Key", value: "header-key-4821" };
const banned = (west) => gbfsZone(square(west), [{ ...gbfsRule(false, false, false), vehicle_type_ids: ["7"] }]);

/** A city with one ban, and a provider whose gbfs.json, of version 2.3, leads to `theirs.zones`. */
async function watching() {
  const made = await mailingApp();
  const { app, send, mailbox, staff } = made;
  const { email } = await staff("Ada", "admin");
  const { id } = await addProvider(app, admin, { id: randomUUID(), name: "Swift" });
  const ban = async (west, fields = {}) => {
    const zones = await adoptedZones(app, [square(west).features[0].geometry]);
    await adoptedPolicies(app, [{ name: "Park", rules: presetRules("no-riding", { zones }), ...fields }]);
  };
  await ban(-77.04);
  const theirs = { zones: [banned(-77.04)], body: undefined };
  const elsewhere = await testReceiver((response) =>
    response.end(JSON.stringify({ data: { vehicle_types: [{ vehicle_type_id: "7", form_factor: "scooter" }] } })),
  );
  const server = await testReceiver((response, { url, headers }) => {
    if (headers["x-api-key"] !== header.value) return response.writeHead(401).end();
    const feeds = [
      { name: "geofencing_zones", url: `${server.url}/zones` },
      { name: "vehicle_types", url: elsewhere.url },
    ];
    response.end(
      theirs.body ?? JSON.stringify(url === "/zones" ? gbfsFile(theirs.zones) : { data: { en: { feeds } } }),
    );
  });
  await saveProviderFeed(app, admin, id, { url: `${server.url}/gbfs.json?key=query-key-9917`, header });
  /** Moves the clock on, and says how many checks that brought and what mail. */
  const after = async (wait) => {
    app.skip(wait);
    await Promise.all([checkDueProviders(app), checkDueProviders(app)]);
    await send();
    const checks = server.requests.splice(0).filter(({ url }) => url !== "/zones").length;
    const mail = mailbox.letters.splice(0).filter(({ recipients }) => recipients.includes(email));
    return [checks, ...mail.map(({ text }) => text)];
  };
  return { app, id, ban, theirs, server, elsewhere, after, feed: () => readProviderFeed(app, admin, id) };
}

it("checks daily and after a change takes effect, and tells staff of each new gap once", async () => {
  const { app, ban, theirs, after, feed } = await watching();
  expect(await after(0)).toEqual([1]);
  expect((await feed()).comparison).toMatchObject({ gaps: [], vehicleTypes: ["scooter_standing"] });
  expect(await after(23 * HOUR)).toEqual([0]);
  expect(await after(HOUR)).toEqual([1]);

  await ban(-77.02, { name: "Festival", start_date: app.now() + HOUR });
  expect(await after(HOUR + 5 * MINUTE)).toEqual([0]);
  const news = expect.stringMatching(/Allows riding where we ban it.*“Festival”.*not what their vehicles do/s);
  expect(await after(11 * MINUTE)).toEqual([1, news]);
  expect(await after(DAY)).toEqual([1]);
  theirs.zones.push(banned(-77.02));
  expect(await after(DAY)).toEqual([1]);
  theirs.zones.pop();
  expect(await after(DAY)).toEqual([1, news]);
});

it("keeps the last comparison while their server fails, tries hourly, and says so once", async () => {
  const { theirs, after, feed } = await watching();
  await after(0);
  theirs.body = `{"error": ${header.value} is not a key}`;
  expect([await after(DAY), await after(HOUR)]).toEqual([[1], [1]]);
  const [, mail] = await after(HOUR);
  expect(mail).toContain("tried again every hour");
  expect(await after(HOUR)).toEqual([1]);
  expect(await feed()).toMatchObject({ problem: expect.stringContaining("127.0.0.1"), comparison: { gaps: [] } });
  expect(mail + JSON.stringify(await feed())).not.toContain("header-k");
  theirs.body = undefined;
  await after(HOUR);
  expect((await feed()).problem).toBeNull();
});

const ONLY_VEHICLES = JSON.stringify({ data: { feeds: [{ name: "vehicle_status", url: "http://127.0.0.1/v" }] } });

it("looks daily at a gbfs.json that never listed zones, and mails nobody", async () => {
  const { theirs, after, feed } = await watching();
  theirs.body = ONLY_VEHICLES;
  expect([await after(0), await after(HOUR), await after(HOUR)]).toEqual([[1], [0], [0]]);
  for (let day = 0; day < 4; day++) expect(await after(DAY + HOUR)).toEqual([1]);
  expect((await feed()).status).toMatchObject({ hasProblem: false, listsNoZones: true });
  theirs.body = undefined;
  await after(DAY);
  expect(await feed()).toMatchObject({ comparison: { gaps: [] }, status: { listsNoZones: false } });
});

it("says once that a gbfs.json has stopped listing zones, and again if a new address fails too", async () => {
  const { app, id, theirs, server, after } = await watching();
  await after(0);
  theirs.body = ONLY_VEHICLES;
  const fourTries = async () => [await after(DAY), await after(HOUR), await after(HOUR), await after(HOUR)];
  expect(await fourTries()).toEqual([[1], [1], [1, expect.stringContaining("lists no geofencing_zones")], [1]]);
  await saveProviderFeed(app, admin, id, { url: `${server.url}/other.json`, header: null });
  expect(await fourTries()).toEqual([[1], [1], [1, expect.stringContaining("401")], [1]]);
});

it("sends a key only to the server that it was given for, and stores and shows none", async () => {
  const { app, id, server, elsewhere, feed } = await watching();
  await saveProviderFeed(app, admin, id, { toleranceMetres: 5 });
  await checkProvider(app, admin, id);
  expect(server.requests[0].url).toBe("/gbfs.json?key=query-key-9917");
  expect(await feed()).toMatchObject({ problem: null, headerName: header.name, comparison: { toleranceMetres: 5 } });
  const { providerFeed, auditEvent } = app.db.read;
  expect(elsewhere.requests).toHaveLength(1);
  const seen = [await feed(), elsewhere.requests, await providerFeed.findMany(), await auditEvent.findMany()];
  expect(JSON.stringify(seen)).not.toMatch(/header-key|query-key/);

  await expect(saveProviderFeed(app, admin, id, { url: elsewhere.url })).rejects.toThrow("must be given again");
  await saveProviderFeed(app, admin, id, { header: null });
  await checkProvider(app, admin, id);
  expect((await feed()).problem).toContain("401");
  await removeProvider(app, admin, id);
  expect(await providerFeed.count()).toBe(0);
});

it("logs no fault when a provider is removed just as its check begins", async () => {
  const { app, id, server } = await watching();
  const faults = vi.spyOn(log, "error");
  onTestFinished(() => faults.mockRestore());
  const write = app.db.write.bind(app.db);
  // The first write takes the lease.
  vi.spyOn(app.db, "write").mockImplementationOnce(async (...call) => {
    const leased = await write(...call);
    await removeProvider(app, admin, id);
    return leased;
  });
  await checkDueProviders(app);
  expect(server.requests).toEqual([]);
  expect(faults).not.toHaveBeenCalled();
});
