import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { closeArea } from "@/lib/adapters/close-area";
import { endPolicy } from "@/lib/adapters/end-policy";
import { deleteDrafts } from "@/lib/lifecycle/delete-drafts";
import { emptyForm, withTimes } from "@/lib/mds/policy/preset-form";
import { PRESET_NAMES, PRESETS } from "@/lib/mds/policy/presets";
import { DAYS } from "@/lib/mds/policy/vocabulary";
import { createNamedDates } from "@/lib/named-dates/create";
import { guessWholeCity } from "@/lib/policies/generated-fields";
import { deleteNamedDates } from "@/lib/policies/named-dates";
import { readPolicyDetails } from "@/lib/policies/read";
import { saveTable } from "@/lib/policies/save-table";
import { previewSketch } from "@/lib/proposals/preview";
import { publishAtOnce } from "@/lib/proposals/publish";
import { createSet } from "@/lib/sets/create";
import { reopenSchedule, timingToSave } from "@/lib/words/reopen-schedule";
import { expandSchedule, newSchedule } from "@/lib/words/schedule";
import { testApp } from "@/testing/app";
import { addJurisdiction } from "@/testing/jurisdictions";
import { presetRules, SCOOTERS } from "@/testing/policies";
import { publishingRule } from "@/testing/proposals";
import { draftPolicy, publishedPolicy, publishPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { DAY } from "@/testing/time";
import { admin, draftZone, person, planner, publishedZone } from "@/testing/zones";
import { startingSchedule } from "../when/starting-schedule";
import { rowsOf, tableOf } from "./draft-body";
import { missingFrom } from "./missing";
import { blankCopy, copyOf, duplicateOf, retiredZonesOf, withCaps } from "./working-copy";

const PROVIDERS = { [randomUUID()]: "Lime", [randomUUID()]: "Bird", [randomUUID()]: "Spin" };
const [LIME, BIRD, SPIN] = Object.keys(PROVIDERS);
const LATER = Date.UTC(2036, 2, 1);

/** An agency, and what its form does on saving and on opening. */
async function agency() {
  const app = await testApp();
  const town = await publishedZone(app);
  const city = await publishedZone(app, { name: "City", geography_json: square(-77.1, 38.85, 0.2) });
  const zoneName = (id) => (id === town.id ? "Old Town" : "City");
  const naming = { zoneName, providerName: (id) => PROVIDERS[id], currency: "USD" };
  const save = (copy, timing = {}, redrawn = []) =>
    saveTable(app, planner, JSON.parse(JSON.stringify(tableOf(copy, naming, timing, redrawn))));
  const read = (id) => readPolicyDetails(app, admin, id);
  const open = async (id) => copyOf(await read(id), app.now());
  const stored = () =>
    app.db.read.policy.findMany({
      select: { id: true, body: true, private: true, timeline: true },
      orderBy: { id: "asc" },
    });
  // Each save gives a table a new mark, which says only that its rows belong together.
  const contents = async () =>
    (await stored()).map((row) => ({
      ...row,
      body: JSON.parse(row.body),
      timeline: { ...JSON.parse(row.timeline), table: 0 },
    }));
  return { app, town, city, save, read, open, stored, contents };
}

const written = (preset, answers, details = {}) => {
  const blank = blankCopy(null);
  return { ...blank, form: { ...emptyForm(preset), ...answers }, details: { ...blank.details, ...details } };
};

const slowZone = (town, details) => written("slow-zone", { zones: [town.id], limit: 8, unit: "mph" }, details);

describe("saving, reopening and saving again changes nothing", () => {
  // The clocks go forward on 9 March 2036, which these dates lie around.
  const context = { earliest: LATER - DAY, timeZone: "America/New_York" };
  const clock = fc.constantFrom("00:00", "02:30", "07:30", "09:00", "16:00", "22:00", "23:59");
  const range = fc.uniqueArray(clock, { minLength: 2, maxLength: 2 }).map(([from, until]) => ({ from, until }));
  const window = fc
    .tuple(fc.subarray([...DAYS]), fc.option(range, { nil: {} }))
    .map(([days, hours]) => ({ days, ...hours }));
  const hours = (...kinds) =>
    fc
      .tuple(fc.constantFrom(...kinds), range, fc.constantFrom(0, 1.5, 2), fc.constantFrom(1, 3))
      .map(([kind, { from, until }, before, after]) => ({ kind, from, until, before, after }));
  const fixtures = (time) =>
    fc
      .subarray([2, 8, 15, 29], { minLength: 1 })
      .map((days) => days.map((day) => `${day} March 2036 ${time}`.trim()).join("\n"));
  const schedule = (kind, fields) => fc.record(fields).map((some) => ({ schedule: { ...newSchedule(kind), ...some } }));
  const instant = (from) =>
    fc.option(
      fc.nat(9999).map((minutes) => from + minutes * 60_000),
      { nil: undefined },
    );
  const ownDates = fc.record({ start_date: instant(LATER), end_date: instant(LATER + 30 * DAY) });
  const repeat = fc.record({
    every: fc.constantFrom("week", "year"),
    first: fc.constant("2036-03-01"),
    until: fc.constantFrom("2036-03-22", "2037-03-01"),
    days: fc.constantFrom(1, 2),
    skipped: fc.constantFrom([], [Date.parse("2036-03-08T00:00-05:00")]),
  });
  const TIMINGS = {
    once: () => ownDates.map((dates) => ({ schedule: newSchedule("once"), dates })),
    "several whole days or set hours": () =>
      schedule("several", { pasted: fixtures(""), hours: hours("whole-day", "same") }),
    "hours around each kick-off": () =>
      schedule("several", { pasted: fixtures("7:30 pm"), hours: hours("listed", "same") }),
    "a repeat": () => schedule("repeat", { repeat, hours: hours("whole-day", "same") }),
    "named dates": (datesId) => ownDates.map((dates) => ({ schedule: { ...newSchedule("named"), datesId }, dates })),
  };

  function copies(preset, town, city) {
    const { asks, units = [undefined] } = PRESETS[preset];
    const count = fc.record({ limit: fc.integer({ min: 1, max: 5000 }), isShare: fc.constant(false) });
    const share = fc.record({
      limit: fc.integer({ min: 1, max: 10_000 }).map((n) => n / 100),
      isShare: fc.constant(true),
    });
    const limit = asks.includes("share") ? fc.oneof(count, share) : count;
    const places = [
      { zones: [town.id] },
      asks.includes("around") ? { zones: [town.id], around: [city.id] } : { isWholeCity: true },
    ];
    const answers = fc.record({
      unit: fc.constantFrom(...units),
      amount: fc.integer({ min: 1, max: 100_000 }),
      tripEvent: fc.constantFrom("trip_start", "trip_end"),
      completeUnits: fc.boolean(),
      vehicleTypes: fc.constantFrom([], SCOOTERS, ["bicycle"]),
      messages: fc.constantFrom({}, { en: "Take care", es: "Cuidado" }),
    });
    const details = fc.record({
      name: fc.constantFrom("", "Ordinance 12"),
      description: fc.constantFrom("", "Vehicles may not be parked in Old Town on market days."),
      provider_ids: fc.constantFrom(undefined, [LIME], [BIRD, LIME]),
    });
    const caps =
      preset === "fleet-cap" ? fc.option(fc.record({ [LIME]: limit, [SPIN]: limit }), { freq: 2 }) : fc.constant(null);
    const times = fc.array(window, { minLength: 1, maxLength: 3 });
    return fc
      .record({ place: fc.constantFrom(...places), answers, limit, times, details, caps })
      .map((some) => ({
        ...written(preset, { ...some.place, ...some.answers, ...some.limit, ...withTimes(some.times) }, some.details),
        caps: some.caps,
      }))
      .filter((copy) => Object.keys(missingFrom(copy)).length === 0);
  }

  test.each(Object.keys(TIMINGS))("for every preset, with %s", async (kind) => {
    const { app, town, city, save, read, contents } = await agency();
    const named = await createNamedDates(app, planner, {
      name: "School days",
      terms: [{ first: "2036-03-03", last: "2036-06-20" }],
    });
    const timings = TIMINGS[kind](named.id).filter(({ schedule }) => !expandSchedule(schedule, context)?.problem);
    for (const [index, preset] of PRESET_NAMES.entries()) {
      const property = fc.asyncProperty(copies(preset, town, city), timings, async (copy, { schedule, dates }) => {
        const dated = { ...copy, details: { ...copy.details, ...dates } };
        const drafts = await save(dated, timingToSave(schedule, context));
        const first = await contents();
        const details = await read(drafts[0].id);
        const reopened = copyOf(details, app.now());
        const { name, description } = copy.details;
        expect(reopened).toMatchObject({ form: { preset }, caps: copy.caps, details: { name, description } });
        expect(missingFrom(reopened)).toEqual({});
        const reopenedSchedule = reopenSchedule(details, context);
        expect(reopenedSchedule).toMatchObject({ kind: schedule.kind, hours: schedule.hours });
        await save(reopened, timingToSave(reopenedSchedule, context));
        expect(await contents()).toEqual(first);
        await deleteDrafts(app, planner, "policy", { ids: drafts.map(({ id }) => id) });
      });
      await fc.assert(property, { seed: 25 + index + 100 * kind.length, numRuns: 3, endOnFailure: true });
    }
  });

  test("for every preset, with a new version for all dates to come", async () => {
    const { app, town, city, save, read, contents } = await agency();
    const several = { ...newSchedule("several"), pasted: "2 March 2036\n9 March 2036\n29 March 2036" };
    const [original] = await save(slowZone(town), timingToSave(several, context));
    await publishPolicy(app, original);
    const source = await read(original.id);
    const opened = copyOf(source, app.now());
    const forAll = startingSchedule({ source, isForAllDates: true }, context);
    expect(forAll.kind).toBe("all");
    const from = fc.constantFrom(null, LATER + 4 * DAY, LATER + 20 * DAY);
    for (const [index, preset] of PRESET_NAMES.entries()) {
      const edits = copies(preset, town, city).filter(({ caps }) => !caps);
      const property = fc.asyncProperty(edits, from, async ({ form, details: { name, description } }, chosen) => {
        const schedule = { ...forAll, from: chosen };
        const edited = { ...opened, form, details: { ...opened.details, name, description } };
        const [draft] = await save(edited, timingToSave(schedule, context));
        const first = await contents();
        const details = await read(draft.id);
        const reopened = copyOf(details, app.now());
        expect(reopened).toMatchObject({ form: { preset }, details: { name, description } });
        const reopenedSchedule = startingSchedule({ source: details }, context);
        expect(reopenedSchedule).toEqual(schedule);
        await save(reopened, timingToSave(reopenedSchedule, context));
        expect(await contents()).toEqual(first);
        await deleteDrafts(app, planner, "policy", { ids: [draft.id] });
      });
      await fc.assert(property, { seed: 25 + index, numRuns: 3, endOnFailure: true });
    }
  });
});

test("a speed limit for the whole city is not named as a zone, and its name follows its place", async () => {
  const { app, town, save, open } = await agency();
  await publishedZone(app, { geography_type: "municipal_boundary" });
  const citywide = written("slow-zone", { isWholeCity: true, limit: 15, unit: "mph" });
  const [draft] = await save(citywide);
  expect(draft.policy.name).toBe("Citywide speed limit");
  const reopened = await open(draft.id);
  const [moved] = await save({ ...reopened, form: slowZone(town).form });
  expect(moved.policy.name).toBe("Slow zone: Old Town");

  const { rules } = draft.policy;
  const earlier = await draftPolicy(app, [], { name: "Slow zone", rules });
  expect((await open(earlier.id)).details.name).toBe("");
});

test("a new version is for the whole city only if the last one was written so, whatever it is called", async () => {
  const { app, save, open } = await agency();
  const city = await publishedZone(app, { geography_type: "municipal_boundary" });
  const reopened = async (copy, name) => {
    const [draft] = await save({ ...copy, details: { ...copy.details, name } });
    await publishPolicy(app, draft);
    return (await open(draft.id)).form;
  };
  const citywide = written("slow-zone", { isWholeCity: true, limit: 15, unit: "mph" });
  expect(await reopened(citywide, "Council: speed")).toMatchObject({ isWholeCity: true, zones: [] });
  expect(await reopened(slowZone(city), "Citywide speed limit")).toMatchObject({
    isWholeCity: false,
    zones: [city.id],
  });

  // As an earlier release stored it.
  const record = { name: "Fleet cap", rules: [{ geographies: [city.id] }] };
  expect(guessWholeCity(record, ["name"], [city.id])).toBe(true);
  expect(guessWholeCity(record, [], [city.id])).toBe(false);
  expect(guessWholeCity(record, ["name"], ["another"])).toBe(false);
});

describe("a description", () => {
  const OWN = "Vehicles may not go faster than 8 mph in Old Town during the market.";
  const atTen = (copy) => ({ ...copy, form: { ...copy.form, limit: 10 } });

  test("that a person wrote is kept, however much it is like the generated one", async () => {
    const { app, town, save, open } = await agency();
    const [draft] = await save(slowZone(town, { description: OWN }));
    const [again] = await save(atTen(await open(draft.id)));
    expect(again.policy.description).toBe(OWN);
    await publishPolicy(app, again);
    expect((await open(draft.id)).details).toMatchObject({ name: "", description: OWN });
  });

  test("that was generated follows the rules, in a draft and in a new version", async () => {
    const { app, town, save, open } = await agency();
    const [draft] = await save(slowZone(town));
    await publishPolicy(app, draft);
    const [next] = await save(atTen(await open(draft.id)));
    expect(next.policy.description).toBe("Vehicles may not go faster than 10 mph in Old Town.");
  });

  test("of unknown origin follows the rules only if it is word for word the generated one", async () => {
    const { app, town, open } = await agency();
    const rules = presetRules("slow-zone", { zones: [town.id], limit: 8, unit: "mph" });
    const reopened = async (description) =>
      (await open((await draftPolicy(app, [], { rules, description })).id)).details;
    expect(await reopened(OWN)).toMatchObject({ name: "No riding", description: OWN });
    expect(await reopened("Vehicles may not go faster than 8 mph in Old Town.")).toMatchObject({ description: "" });
  });
});

test("a new version takes a start that was chosen, and not one that the twenty minutes gave", async () => {
  const { app, town, read, open } = await agency();
  const atOnce = await publishedPolicy(app, [town]);
  expect((await open(atOnce.policy_id)).details).not.toHaveProperty("start_date");
  // A browser's clock may be behind the server's.
  expect(copyOf(await read(atOnce.policy_id), app.now() - DAY).details).not.toHaveProperty("start_date");
  const planned = await publishedPolicy(app, [town], { name: "Planned", start_date: LATER });
  expect((await open(planned.policy_id)).details.start_date).toBe(LATER);
});

describe("using a rule again", () => {
  const bay = { name: "Bay", geography_json: square(-77.05, 38.88, 0.001) };
  const soon = (app) => ({ end_date: app.now() + DAY });
  const OVER = {
    "that was ended": async ({ app, town }) => {
      const { policy_id } = await publishedPolicy(app, [town]);
      await endPolicy(app, admin, policy_id, soon(app));
      return policy_id;
    },
    "whose zone was retired": async ({ app }) => {
      const zone = await publishedZone(app, { ...bay, retire_date: app.now() + DAY });
      return (await publishedPolicy(app, [zone], soon(app))).policy_id;
    },
    "whose zone was replaced": async ({ app, town }) => {
      const { policy_id } = await publishedPolicy(app, [town], soon(app));
      await publishedZone(app, { prev_geographies: [town.id], effective_date: app.now() + 1.5 * DAY });
      return policy_id;
    },
    "on a set": async ({ app, town }) => {
      const set = await createSet(app, planner, { name: "Bays", zoneIds: [town.id] });
      return (await publishedPolicy(app, [set], soon(app))).policy_id;
    },
    "that was a closure": async ({ app }) => {
      const closure = { ...soon(app), reason: "Fair", geography_json: bay.geography_json, acknowledged: true };
      return (await closeArea(app, admin, closure)).id;
    },
    "that was a cancelled closure": async ({ app }) => {
      const dates = { start_date: app.now() + 9 * DAY, end_date: app.now() + 10 * DAY };
      const closure = { ...dates, reason: "Fair", geography_json: bay.geography_json, acknowledged: true };
      const { id } = await closeArea(app, admin, closure);
      await endPolicy(app, admin, id, {});
      return id;
    },
  };

  test.each(Object.keys(OVER))("%s publishes it, on zones that are in force", async (kind) => {
    const made = await agency();
    const { app, read, save } = made;
    const id = await OVER[kind](made);
    app.skip(2 * DAY);
    const original = await read(id);
    const copy = duplicateOf(original);
    const [draft] = await save(copy, soon(app), retiredZonesOf(rowsOf(copy)[0].rules, original));
    const changes = [publishingRule(draft)];
    const { problems, basis } = await previewSketch(app, admin, { changes });
    expect(problems).toEqual([]);
    await publishAtOnce(app, admin, { changes, basis, acknowledged: true });
    app.skip(DAY / 2);
    const { status, deadZoneIds, policy, currentZones } = await read(draft.id);
    expect({ status, deadZoneIds }).toEqual({ status: "live", deadZoneIds: [] });
    expect(Object.values(currentZones).flat()).toHaveLength(kind === "on a set" ? 0 : 1);

    // A closure's zone goes with it.
    app.skip(DAY);
    expect(retiredZonesOf(policy.rules, await read(draft.id))).toHaveLength(kind.endsWith("closure") ? 1 : 0);
  });

  test("draws again no draft, no zone that it does not name, and nothing beyond its author's reach", async () => {
    const { app, town, city, save, stored } = await agency();
    const draft = await draftZone(app);
    await expect(save(slowZone(draft), {}, [draft.id])).rejects.toMatchObject({ code: "not_found" });
    await expect(save(slowZone(town), {}, [city.id])).rejects.toThrow("only zones that the rows name");
    await addJurisdiction(app, "doral");
    await addJurisdiction(app, "miami");
    const table = tableOf(slowZone(town, { jurisdiction: "miami" }), { zoneName: () => "Old Town" }, {}, [town.id]);
    const saving = saveTable(app, person("planner", "Doral's planner", ["doral"]), JSON.parse(JSON.stringify(table)));
    await expect(saving).rejects.toMatchObject({ code: "forbidden" });
    expect(await stored()).toEqual([]);
    expect(await app.db.read.geography.count({ where: { stage: "draft" } })).toBe(1);
  });

  test("keeps its named dates, and asks for others once they are deleted", async () => {
    const { app, town, read } = await agency();
    const day = new Date(app.now() + 2 * DAY).toISOString().slice(0, 10);
    const { id: datesId } = await createNamedDates(app, planner, {
      name: "Fair",
      singles: [{ first: day, last: day }],
    });
    const { policy_id } = await publishedPolicy(app, [town], { named_dates: datesId, end_date: app.now() + 4 * DAY });
    app.skip(5 * DAY);
    const schedule = async () =>
      startingSchedule({ original: await read(policy_id) }, { earliest: 0, timeZone: "UTC" });
    expect(await schedule()).toMatchObject({ kind: "named", datesId });
    await deleteNamedDates(app, admin, datesId);
    expect(await schedule()).toMatchObject({ kind: "named", datesId: null });
  });
});

describe("a table of caps", () => {
  const cap = (limit, isShare = false) => ({ limit, isShare });
  const table = (caps) => ({ ...written("fleet-cap", { isWholeCity: true }), caps });
  const summaryOf = (drafts) =>
    drafts.map(({ policy: { name, provider_ids, rules } }) => [name, provider_ids, rules[0].maximum]);

  test("is a draft for each provider, any of which opens it again", async () => {
    const { save, open, stored } = await agency();
    const drafts = await save(table({ [LIME]: cap(1000), [BIRD]: cap(750) }));
    expect(summaryOf(drafts)).toEqual([
      ["Fleet cap (Lime)", [LIME], 1000],
      ["Fleet cap (Bird)", [BIRD], 750],
    ]);
    const reopened = await open(drafts[1].id);
    expect(reopened.caps).toEqual({ [LIME]: cap(1000), [BIRD]: cap(750) });

    const changed = await save({ ...reopened, caps: { [LIME]: cap(900), [BIRD]: cap(750), [SPIN]: cap(300) } });
    expect(changed.map(({ id }) => id).slice(0, 2)).toEqual(drafts.map(({ id }) => id));
    const single = withCaps(await open(drafts[0].id), null);
    expect(summaryOf(await save(single))).toEqual([["Fleet cap", undefined, 900]]);
    expect(await stored()).toHaveLength(1);
  });

  test("is saved whole or not at all", async () => {
    const { save, open, stored } = await agency();
    const [lime, bird] = await save(table({ [LIME]: cap(1000), [BIRD]: cap(750) }));
    const stale = await open(lime.id);
    await save(await open(bird.id));
    const before = await stored();
    const caps = { [SPIN]: cap(1), ...stale.caps };
    await expect(save({ ...stale, caps })).rejects.toMatchObject({ code: "conflict" });
    expect(await stored()).toEqual(before);
  });
});

test("a new version of a rule for the whole city keeps its name, and one that named the boundary keeps that", async () => {
  const { app, save, read, open } = await agency();
  const boundary = await publishedZone(app, { name: "City", geography_type: "municipal_boundary" });
  for (const [ground, name] of [
    [{ isWholeCity: true }, "Fleet cap"],
    [{ zones: [boundary.id] }, "Fleet cap: City"],
  ]) {
    const [{ id }] = await save(written("fleet-cap", { ...ground, limit: 2500 }));
    await publishPolicy(app, { id });
    const copy = await open(id);
    const [next] = await save({ ...copy, form: { ...copy.form, limit: 1800 } });
    expect([(await read(id)).policy.name, (await read(next.id)).policy.name]).toEqual([name, name]);
  }
});
