import { expect, test } from "vitest";
import { createNamedDates } from "@/lib/named-dates/create";
import { checkUnsavedRules } from "@/lib/policies/check-draft";
import { createPolicy } from "@/lib/policies/create";
import { listRules } from "@/lib/policies/list-rules";
import { deleteNamedDates, listNamedDates } from "@/lib/policies/named-dates";
import { readOverview } from "@/lib/policies/overview";
import { readPolicyDetails } from "@/lib/policies/read";
import { readSpot } from "@/lib/policies/read-spot";
import { cancelProposal, rescheduleProposal } from "@/lib/proposals/amend";
import { listProposals } from "@/lib/proposals/list";
import { previewSketch } from "@/lib/proposals/preview";
import { publishAtOnce } from "@/lib/proposals/publish";
import { createSet } from "@/lib/sets/create";
import { updateSettings } from "@/lib/settings/update";
import { FIXED_WORDS } from "@/lib/words/messages";
import { ruleInFile } from "@/testing/gbfs";
import { addJurisdiction } from "@/testing/jurisdictions";
import { presetRules } from "@/testing/policies";
import { approve, propose, publishingRule } from "@/testing/proposals";
import { draftPolicy, publishedPolicy, publishPolicy, readFeed } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { rulesAt } from "@/testing/timeline/clock-reader";
import { appAt, readProviderFeeds } from "@/testing/timeline/feeds";
import { admin, person, planner, publishedZone } from "@/testing/zones";

const TIME_ZONE = "America/New_York";
const SCHOOL = [-77.0295, 38.9005];
const span = (first, last = first) => ({ first, last });

const SCHOOL_DAYS = {
  name: "School days",
  terms: [span("2036-09-02", "2036-12-19"), span("2037-01-05", "2037-06-19")],
  holidays: [
    span("2036-10-13"),
    span("2036-11-27", "2036-11-28"),
    span("2037-01-19"),
    span("2037-04-06", "2037-04-10"),
    span("2037-05-25"),
  ],
};

async function schools() {
  const app = await appAt(Date.parse("2036-08-01T12:00Z"));
  await updateSettings(app, admin, { timeZone: TIME_ZONE });
  const zone = await publishedZone(app, { geography_json: square(-77.03, 38.9, 0.001) });
  const set = await createSet(app, planner, { name: "Schools", zoneIds: [zone.id] });
  const dates = await createNamedDates(app, planner, SCHOOL_DAYS);
  const hours = { from: "07:30", until: "09:00", moreTimes: [{ days: [], from: "14:30", until: "16:00" }] };
  const fieldsFor = (limit) => ({
    name: "School zones",
    named_dates: dates.id,
    rules: presetRules("slow-zone", { zones: [set.id], limit, unit: "mph", ...hours }),
  });
  const policy = await publishedPolicy(app, [], fieldsFor(8));
  return { app, dates, policy, fieldsFor };
}

/** The speed limit at a school, in mph, as a provider reads it then from every MDS list and from GBFS. Null is none. */
async function limitAt(app, time) {
  const at = Date.parse(time);
  app.setClock(at);
  const { lists } = await readProviderFeeds(app);
  const inMds = Object.values(lists).map((policies) => rulesAt(policies, at, TIME_ZONE).map(({ maximum }) => maximum));
  const [limit = null] = inMds[0];
  expect(inMds, time).toEqual(inMds.map(() => (limit ? [limit] : [])));
  const { body } = await readFeed(app, "/gbfs/geofencing_zones.json");
  // GBFS has whole km/h.
  expect(ruleInFile(body, SCHOOL, { at }).speed, time).toBe(limit ? Math.floor(limit * 1.609344) : Infinity);
  return limit;
}

async function limitsAt(app, expected) {
  const found = {};
  for (const time of Object.keys(expected)) found[time] = await limitAt(app, time);
  expect(found).toEqual(expected);
}

const holiday = ({ id }, day) => ({ action: "change-dates", kind: "dates", id, add: { holidays: [span(day)] } });

test("the review of a rule on school days gives its first and last days, and no count of its records", async () => {
  const { app, fieldsFor } = await schools();
  const draft = await draftPolicy(app, [], { ...fieldsFor(5), name: "Crawl" });
  const { consequences } = await previewSketch(app, admin, { changes: [publishingRule(draft)] });
  expect(consequences.flatMap(({ sentences }) => sentences)).toEqual([
    "“Crawl” applies on School days first from 2 Sep to 10 Oct 2036, and last from 26 May to 19 Jun 2037.",
  ]);
});

test("an undated rule on school days is a decision of the first, which can be moved or called off until then", async () => {
  const { app, fieldsFor } = await schools();
  const coming = async () => (await listProposals(app, admin, { view: "coming" })).proposals;
  app.setClock(Date.parse("2036-08-10T12:00Z"));
  const [decision] = await coming();
  expect(decision.date).toBe(Date.parse("2036-09-02T00:00-04:00"));
  const monday = Date.parse("2036-09-08T00:00-04:00");
  await rescheduleProposal(app, admin, decision.id, { effective_date: monday });
  expect(await coming()).toMatchObject([{ id: decision.id, date: monday }]);
  await limitsAt(app, { "2036-09-05T08:00-04:00": null, "2036-09-08T08:00-04:00": 8 });

  app.setClock(Date.parse("2036-12-22T12:00Z"));
  const [{ id }] = await listRules(app, admin);
  await publishedPolicy(app, [], { ...fieldsFor(5), prev_policies: [id] });
  app.setClock(Date.parse("2036-12-28T12:00Z"));
  const [slower] = await coming();
  expect(slower.date).toBe(Date.parse("2037-01-05T00:00-05:00"));
  await cancelProposal(app, admin, slower.id);
  await limitsAt(app, { "2037-01-05T08:00-05:00": 8, "2037-06-18T08:00-04:00": 8 });
});

test("a year of school days is one rule, which MDS and GBFS say alike", async () => {
  const { app, policy } = await schools();
  const { policies } = (await readFeed(app, "/mds/2.0/policies")).body;
  expect(policies.map(({ rules }) => rules.map(({ days, start_time }) => `${days} ${start_time}`))).toEqual(
    Array(7).fill(["mon,tue,wed,thu,fri 07:30:00", "mon,tue,wed,thu,fri 14:30:00"]),
  );
  const said = expect.stringMatching(/8 mph in Schools on School days, 07:30 to 09:00 and 14:30 to 16:00\.$/);
  expect(await listRules(app, admin)).toMatchObject([{ id: policy.policy_id, sentences: [said] }]);

  await limitsAt(app, {
    "2036-09-01T08:00-04:00": null,
    "2036-09-02T08:00-04:00": 8,
    "2036-09-02T12:00-04:00": null,
    "2036-09-02T15:00-04:00": 8,
    "2036-09-06T08:00-04:00": null,
    "2036-10-13T08:00-04:00": null,
    // The clocks go back on 2 November, within one policy.
    "2036-10-31T07:30-04:00": 8,
    "2036-11-03T07:29-05:00": null,
    "2036-11-03T08:59-05:00": 8,
  });
  const overview = await readOverview(app, app.now(), FIXED_WORDS);
  expect(overview).toMatchObject({ inForce: [{ sentences: [said] }], coming: [] });
  const { rules } = await readSpot(app, SCHOOL, app.now());
  expect(rules).toMatchObject({ now: [{ sentence: expect.stringContaining("here on School days, 07:30") }] });
  expect([rules.coming, rules.earlier]).toEqual([[], []]);
  expect((await readPolicyDetails(app, admin, policy.policy_id)).status).toBe("live");

  // They go forward on 8 March.
  await limitsAt(app, { "2037-03-09T07:30-04:00": 8, "2037-03-09T09:00-04:00": null, "2037-06-22T08:00-04:00": null });
});

test("its speed is changed by one draft, and it follows a proposal that adds a holiday", async () => {
  const { app, dates, policy, fieldsFor } = await schools();
  app.setClock(Date.parse("2036-10-20T12:00-04:00"));
  await publishPolicy(app, await draftPolicy(app, [], { ...fieldsFor(5), prev_policies: [policy.policy_id] }));
  expect(await listRules(app, admin)).toHaveLength(1);

  const before = await app.db.read.policy.count();
  await approve(app, await propose(app, [holiday(dates, "2036-11-11")]));
  expect((await app.db.read.policy.count()) - before).toBe(2);
  await limitsAt(app, {
    "2036-10-20T15:00-04:00": 5,
    "2036-11-11T08:00-05:00": null,
    "2036-11-12T08:00-05:00": 5,
    "2037-06-19T08:00-04:00": 5,
  });
  await expect(deleteNamedDates(app, admin, dates.id)).rejects.toThrow("A rule names “School days”");
});

test("the form and the confirmation both warn of a time that never meets the dates", async () => {
  const { app, dates } = await schools();
  const hours = { days: ["mon"], moreTimes: [{ days: ["sat"], from: "10:00", until: "12:00" }] };
  const rules = presetRules("no-parking", { zones: [(await publishedZone(app)).id], ...hours });
  const fields = { name: "Market", rules, named_dates: dates.id };
  const warned = [{ code: "days-miss-dates", message: expect.stringContaining("Saturday") }];
  expect(await checkUnsavedRules(app, planner, fields)).toMatchObject(warned);
  const changes = [publishingRule(await draftPolicy(app, [], fields))];
  expect((await previewSketch(app, admin, { changes })).cautions).toMatchObject(warned);
});

test("named dates keep to their jurisdiction, and a planner changes them alone only while no policy follows", async () => {
  const app = await appAt(Date.parse("2036-08-01T12:00Z"));
  for (const key of ["north", "south"]) await addJurisdiction(app, key);
  const northerner = person("planner", "Northerner", ["north"]);
  const ofAgency = await createNamedDates(app, admin, SCHOOL_DAYS);
  const ofSouth = await createNamedDates(app, admin, { ...SCHOOL_DAYS, jurisdiction: "south" });
  const own = await createNamedDates(app, northerner, SCHOOL_DAYS);
  await expect(createNamedDates(app, northerner, { name: "school DAYS" })).rejects.toMatchObject({ code: "bad_param" });
  expect((await listNamedDates(app, northerner)).map(({ id }) => id).sort()).toEqual([ofAgency.id, own.id].sort());

  const zone = await publishedZone(app);
  const fields = { name: "Ban", description: "-", rules: presetRules("no-riding", { zones: [zone.id] }) };
  const forbidden = { code: "forbidden" };
  await expect(createPolicy(app, northerner, { ...fields, named_dates: ofSouth.id })).rejects.toMatchObject(forbidden);
  const change = async (dates, day) => {
    const sketch = { changes: [holiday(dates, day)] };
    const { basis } = await previewSketch(app, northerner, sketch);
    return (await publishAtOnce(app, northerner, { ...sketch, basis })).published;
  };
  await expect(change(ofAgency, "2036-11-11")).rejects.toMatchObject(forbidden);
  expect(await change(own, "2036-11-11")).toBe(true);
  await publishPolicy(app, await createPolicy(app, northerner, { ...fields, named_dates: own.id }));
  expect(await change(own, "2036-11-12")).toBe(false);
});
