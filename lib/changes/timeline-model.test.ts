import inPolygon from "@turf/boolean-point-in-polygon";
import { expect, test } from "vitest";
import { listRules } from "@/lib/policies/list-rules";
import { schema20 } from "@/testing/mds-schemas";
import { HOUR, MINUTE } from "@/testing/published-policies";
import { gbfsRuleAt, readGbfs, readRuleMap } from "@/testing/rule-views";
import { hasShared } from "@/testing/shared";
import { appAt, EVERY_POLICY, readProviderFeeds } from "@/testing/timeline/feeds";
import { Intentions, NOTICE, tidy, zonesAt } from "@/testing/timeline/model";
import { bindingAt, datesIn, geographiesAt, geographiesOf } from "@/testing/timeline/provider";
import { CELLS, middleOf, Staff } from "@/testing/timeline/staff";
import { admin } from "@/testing/zones";

// For a longer search: TIMELINE_SEEDS=500 TIMELINE_FIRST_SEED=100 npx vitest run timeline-model
const FIRST_SEED = Number(process.env.TIMELINE_FIRST_SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.TIMELINE_SEEDS ?? 6) }, (_, index) => FIRST_SEED + index);
const TURNS = 30;

const ZONE_ACTIONS = ["draw", "redraw", "merge", "split", "retire", "cancelZone", "moveZone", "overtakeZone"];
const RULE_ACTIONS = ["publish", "repeat", "close", "revise", "cancel", "move", "changeEnd", "end", "moveEnding"];

function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

const covers = (zone, cell) => zone.geography_json.features.some((feature) => inPolygon(middleOf(cell), feature));
const linesOf = (rules) => rules.map(({ name, limit, cells }) => `${name} ${limit} [${cells}]`).sort();

/** What a provider that reads the feeds now will enforce, now and at every time up to the horizon. */
async function expectProvidersToAgree(app, intentions, staff, horizon) {
  const { lists, geographies } = await readProviderFeeds(app);
  for (const zone of geographies) zone.cells = CELLS.filter((cell) => covers(zone, cell));
  const read = (policy) => {
    const zones = geographiesOf(policy, geographies);
    const cells = CELLS.filter((cell) => zones.some((zone) => zone.cells.includes(cell)));
    return { name: policy.name, limit: policy.rules[0].maximum, cells };
  };
  const dates = [app.now(), ...intentions.datesAfter(app.now()), ...datesIn([...lists[EVERY_POLICY], ...geographies])];
  for (const at of [...new Set(dates)].filter((date) => date >= app.now() && date <= horizon).sort()) {
    const meant = linesOf(intentions.rulesAt(at)).join();
    for (const [address, policies] of Object.entries(lists)) {
      const enforced = linesOf(bindingAt(policies, at).map(read)).join();
      if (enforced !== meant) expect(enforced, `${address} for ${staff.timeOf(at)}`).toBe(meant);
    }
    // A cancelled zone is in force for one millisecond.
    const inForce = geographiesAt(geographies, at + 2);
    const drawn = inForce.map(({ name }) => name).filter((name) => !name.includes("closed area"));
    const meantZones = zonesAt(staff.model, at + 2).map(({ name }) => name);
    expect(drawn.sort().join(), `zones for ${staff.timeOf(at)}`).toBe(meantZones.sort().join());
    const named = bindingAt(lists[EVERY_POLICY], at + 2).flatMap((policy) => geographiesOf(policy, geographies));
    const dead = at < app.now() + NOTICE ? [] : named.filter((zone) => !inForce.includes(zone));
    expect(
      dead.map(({ name }) => name),
      `zones that are named and not in force at ${staff.timeOf(at)}`,
    ).toEqual([]);
  }
}

async function expectStaffListToAgree(app, intentions, model) {
  const rows = await listRules(app, admin);
  const live = rows.filter(({ status }) => status === "live").map(({ policy }) => policy.name);
  const meant = intentions.rulesAt(app.now());
  expect(rows, "rows of the staff list").toHaveLength(new Set(model.rules.map(({ row }) => row)).size);
  // Dates of one series that are in force together share their row.
  expect(
    meant.map(({ name }) => name),
    "live in the staff list",
  ).toEqual(expect.arrayContaining(live));
  const rowsMeant = new Set(meant.map(({ row }) => row));
  expect(live, "live in the staff list").toHaveLength(rowsMeant.size);
  expect(rows.flatMap(({ misleadingIds }) => misleadingIds)).toEqual([]);
}

async function expectMapsToAgree(app, intentions) {
  const [geofences, outcomesAt] = [await readGbfs(app), await readRuleMap(app)];
  const rules = intentions.rulesAt(app.now());
  for (const cell of CELLS) {
    const limit = Math.min(...rules.filter(({ cells }) => cells.includes(cell)).map((rule) => rule.limit));
    const geofence = gbfsRuleAt(geofences, middleOf(cell), "scooter_standing");
    const inGbfs = geofence.ride_through_allowed ? (geofence.maximum_speed_kph ?? Infinity) : 0;
    expect(inGbfs, `GBFS in cell ${cell}`).toBe(limit);
    const outcome = limit === Infinity ? undefined : limit === 0 ? "no-riding" : "slow";
    expect(outcomesAt(middleOf(cell))[0], `the map in cell ${cell}`).toBe(outcome);
  }
}

async function expectSoundPolicies(app) {
  const faultsOf = hasShared ? schema20("policy") : () => [];
  for (const policy of (await readProviderFeeds(app)).lists[EVERY_POLICY]) {
    expect(faultsOf(policy), policy.name).toEqual([]);
    expect(policy.start_date - policy.published_date, policy.name).toBeGreaterThanOrEqual(NOTICE);
    expect(policy.end_date ?? Infinity, policy.name).toBeGreaterThan(policy.start_date);
  }
}

test.each(SEEDS)("every feed says what staff meant, whatever they do (seed %i)", async (seed) => {
  const app = await appAt(Date.UTC(2030, 0, 7));
  const [random, intentions] = [seeded(seed), new Intentions()];
  const staff = new Staff(app, random);
  const expectAllToAgree = async () => {
    await expectProvidersToAgree(app, intentions, staff, app.now() + 6 * HOUR);
    await expectStaffListToAgree(app, intentions, staff.model);
    await expectMapsToAgree(app, intentions);
  };
  const waitUntil = async (time) => {
    for (const at of intentions.datesAfter(app.now()).filter((date) => date <= time)) {
      app.setClock(at);
      await expectAllToAgree();
    }
    app.setClock(time);
  };
  // Often to just before something happens, when the twenty minutes are in the way.
  const nextTurn = () => {
    const imminent = staff.pick(intentions.datesAfter(app.now() + HOUR).slice(0, 2)) ?? app.now() + HOUR;
    const time = staff.pick([imminent - 10 * MINUTE, app.now() + 3 * HOUR, ...Array(5).fill(app.now())]);
    return Math.floor(time / MINUTE) * MINUTE + MINUTE + 30_000;
  };

  try {
    const opening = ["draw", "draw", "publish"];
    for (let turn = 0; turn < TURNS; ) {
      const action = opening.shift() ?? staff.pick([...ZONE_ACTIONS, ...RULE_ACTIONS, ...RULE_ACTIONS.slice(3)]);
      if ((await staff[action]()) === false) continue;
      turn += 1;
      tidy(staff.model, app.now());
      intentions.note(staff.model, app.now());
      await expectProvidersToAgree(app, intentions, staff, Infinity);
      await waitUntil(nextTurn());
    }
    await waitUntil(intentions.datesAfter(app.now()).at(-1) ?? app.now());
    await expectSoundPolicies(app);
  } catch (error) {
    error.message += ` ${error.details ?? ""}\n${staff.diary.join("\n")}`;
    throw error;
  }
});
