import Papa from "papaparse";
import { expect, test } from "vitest";
import { requestChange } from "@/lib/adapters/requests";
import { readHistory } from "@/lib/changes/read-history";
import { expand } from "@/lib/notices/expand";
import { cancelProposal, rescheduleProposal } from "@/lib/proposals/amend";
import { addLink } from "@/lib/proposals/documents";
import { createSet } from "@/lib/sets/create";
import { updateSettings } from "@/lib/settings/update";
import { FIXED_WORDS } from "@/lib/words/messages";
import { addJurisdiction } from "@/testing/jurisdictions";
import { presetRules } from "@/testing/policies";
import { approve, ending, propose, publishingRule, publishingZone, retiring } from "@/testing/proposals";
import { draftPolicy, publishedPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { appAt } from "@/testing/timeline/feeds";
import { admin, draftZone, person, planner, publishedZone } from "@/testing/zones";
import { exportHistory } from "./export";
import { headingOf } from "./heading";
import { inJurisdiction } from "./in-jurisdiction";
import { readPeriod } from "./period";
import { listDecisions, readEntry } from "./read";

const PROVIDER = { id: "11111111-1111-4111-8111-111111111111", name: "Wheels" };
const day = (date) => Date.parse(`2036-${date}T00:00Z`);

async function city() {
  const app = await appAt(day("03-01"));
  return { app, zone: await publishedZone(app) };
}

async function entries(app, actor = null, period = {}) {
  const all = [];
  for (const decision of await listDecisions(app, actor, period)) {
    const entry = await readEntry(app, decision, { actor, words: FIXED_WORDS });
    all.push({ ...entry, heading: headingOf(entry, entry.lines, FIXED_WORDS) });
  }
  return all;
}

const latest = async (app, actor = null) => (await entries(app, actor))[0];
const cap = (zone, limit) => ({ name: "Fleet cap", rules: presetRules("fleet-cap", { zones: [zone.id], limit }) });
const labelsOf = (drawing) => drawing.labels.map(({ text }) => text);

test("a new version says its figures, and is told the same after the next has replaced it", async () => {
  const { app, zone } = await city();
  const first = await publishedPolicy(app, [], cap(zone, 2500));
  app.setClock(day("03-05"));
  const second = await publishedPolicy(app, [], { ...cap(zone, 3000), prev_policies: [first.policy_id] });
  app.setClock(day("03-09"));
  const draft = await draftPolicy(app, [], { ...cap(zone, 900), prev_policies: [second.policy_id] });
  await approve(
    app,
    await propose(app, [publishingRule(draft)], { reference: "Ord. 9", effective_date: day("04-01") }),
  );

  const all = await entries(app);
  expect(all.map(({ heading }) => heading)).toEqual([
    "Ordinance, Ord. 9",
    "Fleet cap 2,500 → 3,000",
    "New rule: Fleet cap",
    "New zone: Old Town",
  ]);
  expect(all[0].lines).toMatchObject([{ verb: "changed", figures: "3,000 → 900", notes: ["From 1 Apr 2036"] }]);
  expect(all[1].lines[0].before).toEqual(["Each provider may have at most 2,500 vehicles in Old Town."]);

  const headingsIn = async (query) =>
    (await entries(app, null, readPeriod(new URLSearchParams(query), "UTC"))).map(({ heading }) => heading);
  expect(await headingsIn("from=2036-03-05&to=2036-03-05")).toEqual(["Fleet cap 2,500 → 3,000"]);
  expect(await headingsIn("from=2036-04-01")).toEqual(["Ordinance, Ord. 9"]);
});

test.each([
  ["from=2036-02-30", "from"],
  ["to=yesterday", "to"],
  ["from=2036-03-01T9", "from"],
  ["from=2036-03-02&to=2036-03-01", "order"],
])("the period %s is refused", (query, fault) => {
  expect(readPeriod(new URLSearchParams(query), "UTC")).toBe(fault);
});

test("prolonging, ending and cancelling one date each say so, under the rule's own name", async () => {
  const { app, zone } = await city();
  const works = await publishedPolicy(app, [zone], { name: "Works", start_date: day("03-02"), end_date: day("03-10") });
  app.setClock(day("03-05"));
  await requestChange(app, admin, {
    wish: { action: "reschedule", kind: "policy", id: works.policy_id, end: day("03-20") },
  });
  expect((await latest(app)).lines).toMatchObject([
    { verb: "prolonged", name: "Works", before: ["2 to 9 Mar 2036"], after: ["2 to 19 Mar 2036"] },
  ]);

  const ban = await publishedPolicy(app, [zone], { name: "Ban", start_date: day("03-06") });
  app.setClock(day("03-07"));
  await approve(app, await propose(app, [ending(ban)], { effective_date: day("04-01") }));
  const ended = await latest(app);
  expect(ended.lines).toMatchObject([{ verb: "ends", name: "Ban", after: ["6 to 31 Mar 2036"] }]);
  expect([labelsOf(ended.sides.before), labelsOf(ended.sides.after)]).toEqual([["Old Town"], []]);
  expect((await readHistory(app)).items[0].changes).toMatchObject([{ verb: "Ended", name: "Ban" }]);

  const dates = ["05", "06", "07"].map((month) => ({ start_date: day(`${month}-01`), end_date: day(`${month}-02`) }));
  const market = await publishedPolicy(app, [zone], { name: "Market", dates });
  expect((await latest(app)).lines).toMatchObject([
    { verb: "newRule", notes: [expect.any(String), "1 May 2036; 1 Jun 2036; 1 Jul 2036"] },
  ]);
  await requestChange(app, admin, { wish: { action: "cancel", kind: "policy", id: market.policy_id } });
  expect((await latest(app)).lines).toMatchObject([
    { verb: "datesCancelled", name: "Market", notes: ["No longer applies: 1 May 2036", "Its other dates stand."] },
  ]);
  expect((await readHistory(app)).items[0].changes).toMatchObject([{ verb: "Cancelled", name: "Market" }]);
});

test("moving an ordinance and calling it off tell of its version alone, and not of the one that resumes", async () => {
  const { app, zone } = await city();
  const first = await publishedPolicy(app, [], cap(zone, 2500));
  const draft = await draftPolicy(app, [], { ...cap(zone, 3000), prev_policies: [first.policy_id] });
  const plaza = await draftZone(app, { name: "Plaza", geography_json: square(-77.1) });
  const id = await propose(app, [publishingRule(draft), publishingZone(plaza)], { effective_date: day("04-01") });
  await approve(app, id);

  await rescheduleProposal(app, admin, id, { effective_date: day("05-01") });
  expect(await latest(app)).toMatchObject({
    heading: "New date: Ordinance",
    lines: [
      { verb: "postponed", before: ["From 1 Apr 2036"], after: ["From 1 May 2036"] },
      { verb: "datesChanged", name: "Plaza", notes: ["From 1 May 2036, 00:00 UTC", "No end date"] },
    ],
  });
  await cancelProposal(app, admin, id);
  const [calledOff, , original] = await entries(app);
  expect(calledOff).toMatchObject({
    heading: "Called off: Ordinance",
    lines: [
      { verb: "cancelled", notes: ["Was planned: From 1 May 2036"] },
      { verb: "cancelled", name: "Plaza" },
    ],
  });
  expect(original.calledOffAt).toBe(calledOff.publishedAt);
});

test("putting off a zone's retirement says its new end, and calling that off says that it has none", async () => {
  const { app, zone } = await city();
  const id = await propose(app, [retiring(zone)], { effective_date: day("04-01") });
  await approve(app, id);
  await rescheduleProposal(app, admin, id, { effective_date: day("05-01") });
  await cancelProposal(app, admin, id);
  expect((await entries(app)).slice(0, 3).map(({ lines }) => lines)).toMatchObject([
    [{ verb: "prolonged", notes: ["No end date"] }],
    [{ verb: "prolonged", notes: ["Until the end of 30 Apr 2036"] }],
    [{ verb: "retired", notes: ["Until the end of 31 Mar 2036"] }],
  ]);
});

test("a rule's new end is told as what it does", async () => {
  const { app, zone } = await city();
  const { policy_id: id } = await publishedPolicy(app, [zone], { name: "Fair", end_date: day("04-01") });
  for (const end of [day("05-01"), day("04-15"), null])
    await requestChange(app, admin, { wish: { kind: "policy", id, action: "reschedule", end } });
  expect((await entries(app)).slice(0, 3).map(({ heading }) => heading)).toEqual([
    "Made open-ended: Fair",
    "Shortened: Fair",
    "Prolonged: Fair",
  ]);
});

test("a change of time zone is dated by the clock that it replaces", async () => {
  const { app, zone } = await city();
  await publishedPolicy(app, [], { rules: presetRules("no-riding", { zones: [zone.id], days: ["sat"] }) });
  const change = { action: "change", kind: "time-zone", timeZone: "America/Chicago" };
  await approve(app, await propose(app, [change], { effective_date: day("04-01") }, admin));
  expect((await latest(app)).lines).toMatchObject([{ name: "America/Chicago", notes: ["From 1 Apr 2036, 00:00 UTC"] }]);
});

test("a set that gains and loses a zone is one change, whose maps name only those zones", async () => {
  const { app, zone } = await city();
  const north = await publishedZone(app, { name: "North", geography_json: square(-77.1, 39) });
  const south = await publishedZone(app, { name: "South", geography_json: square(-77.1, 38.8) });
  const set = await createSet(app, planner, { name: "Parks", zoneIds: [zone.id, north.id] });
  await publishedPolicy(app, [set]);
  app.setClock(day("03-05"));
  const joining = { action: "change-members", kind: "set", id: set.id, add: [south.id] };
  await approve(app, await propose(app, [joining, retiring(north)], { effective_date: day("04-01") }));
  const { lines, sides } = await latest(app);
  expect(lines).toMatchObject([
    { verb: "zonesChanged", notes: ["Zones added: South", "Zones removed: North", "From 1 Apr 2036, 00:00 UTC"] },
    { verb: "retired", name: "North" },
  ]);
  expect([labelsOf(sides.before), labelsOf(sides.after)]).toEqual([["North"], ["South"]]);
});

test("a private decision has no word or date for the public or another city, and staff export who acknowledged it", async () => {
  const { app, zone } = await city();
  await addJurisdiction(app, "doral");
  await updateSettings(app, admin, { providers: [PROVIDER] });
  const draft = await draftPolicy(app, [zone], { name: "=Secret", private: true, provider_ids: [PROVIDER.id] });
  const id = await propose(app, [publishingRule(draft)], {
    title: "Secret",
    reference: "Secret",
    effective_date: day("06-01"),
  });
  await addLink(app, planner, id, { title: "Secret", url: "https://example.gov/" });
  await approve(app, id);
  await expand(app, await app.db.read.outbox.findFirstOrThrow({ orderBy: { at: "desc" } }));
  await app.db.write(admin, ({ tx }) =>
    tx.notice.updateMany({ data: { acknowledgedAt: day("03-02"), acknowledgedBy: "Dispatch" } }),
  );
  await rescheduleProposal(app, admin, id, { effective_date: day("07-01") });

  // Staff read first, so that what is kept for them would show if it were shared.
  expect((await latest(app, admin)).lines).toMatchObject([{ name: "=Secret" }]);
  for (const reader of [null, person("admin", "Doral's", ["doral"])]) {
    expect(JSON.stringify(await entries(app, reader))).not.toContain("Secret");
    expect(await entries(app, reader, { from: day("05-01") })).toEqual([]);
  }

  let text = "";
  for await (const piece of await exportHistory(app, admin, new URLSearchParams("from=2036-07-01"))) text += piece;
  expect(Papa.parse(text.slice(1), { header: true, skipEmptyLines: true }).data).toMatchObject([
    { decision: "New date: Secret", change: "Postponed" },
    { name: "'=Secret", private: "yes", acknowledged: "Wheels: Dispatch, 2036-03-02T00:00:00.000Z" },
  ]);
});

test("a jurisdiction's report leaves out decisions elsewhere, and does not tell the public where a private rule is", async () => {
  const app = await appAt(day("03-01"));
  for (const jurisdiction of ["doral", "miami"]) {
    await addJurisdiction(app, jurisdiction);
    const zone = await publishedZone(app, { name: `Park in ${jurisdiction}`, jurisdiction });
    await publishedPolicy(app, [zone], { name: `Ban in ${jurisdiction}`, jurisdiction });
    await publishedPolicy(app, [zone], { name: "Secret", jurisdiction, private: true, provider_ids: [PROVIDER.id] });
  }
  const exported = async (query) => {
    let text = "";
    for await (const piece of await exportHistory(app, admin, new URLSearchParams(query))) text += piece;
    return Papa.parse(text.slice(1), { header: true, skipEmptyLines: true }).data.map(({ name }) => name);
  };
  const names = ["Secret", "Ban in doral", "Park in doral", expect.stringContaining("doral")];
  expect(await exported("jurisdiction=doral")).toEqual(names);
  expect(await inJurisdiction(app, null, await listDecisions(app, null), "doral")).toHaveLength(3);
  await expect(exported("jurisdiction=nowhere")).rejects.toMatchObject({ code: "bad_param" });
});
