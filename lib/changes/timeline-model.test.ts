import inPolygon from "@turf/boolean-point-in-polygon";
import { expect, test } from "vitest";
import { COMMAND_LINE } from "@/lib/access/actor";
import { createToken } from "@/lib/access/tokens/create";
import { listRules } from "@/lib/policies/list-rules";
import { schema20 } from "@/testing/mds-schemas";
import { readFeed } from "@/testing/published-policies";
import { gbfsRuleAt, readGbfs, readRuleMap } from "@/testing/rule-views";
import { hasShared } from "@/testing/shared";
import { HOUR, MINUTE } from "@/testing/time";
import { Council } from "@/testing/timeline/council";
import { appAt, EVERY_POLICY, readProviderFeeds } from "@/testing/timeline/feeds";
import { datesOfJurisdictions, Intentions, jurisdictionsAt, NOTICE, tidy, zonesAt } from "@/testing/timeline/model";
import { bindingAt, datesIn, geographiesAt, geographiesOf } from "@/testing/timeline/provider";
import { CELLS, middleOf, PROVIDERS } from "@/testing/timeline/staff";
import { admin } from "@/testing/zones";

// For a longer search: TIMELINE_SEEDS=500 TIMELINE_FIRST_SEED=100 npx vitest run timeline-model
const FIRST_SEED = Number(process.env.TIMELINE_FIRST_SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.TIMELINE_SEEDS ?? 4) }, (_, index) => FIRST_SEED + index);
const TURNS = 24;

const ZONE_ACTIONS = ["draw", "redraw", "merge", "split", "retire", "cancelZone", "moveZone", "overtakeZone"];
const RULE_ACTIONS = ["publish", "repeat", "close", "revise", "cancel", "move", "changeEnd", "end", "moveEnding"];
const PROPOSAL_ACTIONS = ["propose", "propose", "moveProposal", "moveProposal", "moveProposal", "callOffProposal"];
const ACTIONS = [...ZONE_ACTIONS, ...RULE_ACTIONS, ...RULE_ACTIONS.slice(3), ...PROPOSAL_ACTIONS, ...PROPOSAL_ACTIONS];

function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

const covers = (zone, cell) => zone.geography_json.features.some((feature) => inPolygon(middleOf(cell), feature));
const linesOf = (rules) => rules.map(({ name, limit, cells }) => `${name} ${limit} [${cells}]`).sort();

const isFor = (providers, providerId) => providers?.includes(providerId) ?? true;

/** The public, and each provider with its token. */
async function readersOf(app) {
  const readers = [{ name: "the public", headers: {} }];
  for (const [index, providerId] of PROVIDERS.entries()) {
    const name = `provider ${index + 1}`;
    const { token } = await createToken(app, COMMAND_LINE, { name, scopes: ["policies:read"], providerId });
    readers.push({ name, providerId, headers: { authorization: `Bearer ${token}` } });
  }
  return readers;
}

/** What a provider that reads the feeds now will enforce, now and at every time up to the horizon. */
async function expectProvidersToAgree(app, intentions, staff, horizon, { name: reader, providerId, headers }) {
  const { lists, geographies } = await readProviderFeeds(app, headers);
  // The public reads every public policy, whomever it binds. A provider enforces those that bind it.
  const isMeant = ({ providers, isPrivate }) => (providerId ? isFor(providers, providerId) : !isPrivate);
  const isEnforced = ({ provider_ids }) => !providerId || isFor(provider_ids, providerId);
  for (const zone of geographies) zone.cells = CELLS.filter((cell) => covers(zone, cell));
  const read = (policy) => {
    const zones = geographiesOf(policy, geographies);
    const cells = CELLS.filter((cell) => zones.some((zone) => zone.cells.includes(cell)));
    return { name: policy.name, limit: policy.rules[0].maximum, cells };
  };
  const dates = [app.now(), ...intentions.datesAfter(app.now()), ...datesIn([...lists[EVERY_POLICY], ...geographies])];
  for (const at of [...new Set(dates)].filter((date) => date >= app.now() && date <= horizon).sort()) {
    const rules = intentions.rulesAt(at).filter(isMeant);
    for (const [address, policies] of Object.entries(lists)) {
      // The file is the same for everyone.
      const meant = linesOf(rules.filter(({ isPrivate }) => !isPrivate || address !== "/policies.json")).join();
      const enforced = linesOf(bindingAt(policies, at).filter(isEnforced).map(read)).join();
      if (enforced !== meant) expect(enforced, `${address} to ${reader} for ${staff.timeOf(at)}`).toBe(meant);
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

async function expectJurisdictionsToAgree(app, staff) {
  const { geographies } = (await readFeed(app, "/mds/2.0/geographies")).body;
  const dates = new Set([app.now(), ...datesOfJurisdictions(staff.model).filter((date) => date > app.now())]);
  // A revision that stands in for another is dated a few milliseconds off.
  for (const at of [...dates].flatMap((date) => [date + 5, Math.max(date - 1000, app.now() + 5)])) {
    const meant = jurisdictionsAt(staff.model, at);
    const { jurisdictions } = (await readFeed(app, `/mds/2.0/jurisdictions?effective=${at}`)).body;
    const boundaryOf = ({ agency_key, geography_id }) => {
      if (!geography_id || meant.find(({ key }) => key === agency_key)?.isUnknown) return undefined;
      return (
        geographiesAt(geographies, at).find((zone) => zone.geography_id === geography_id)?.name ??
        "a zone that is not in force"
      );
    };
    expect(
      jurisdictions
        .map((each) => `${each.agency_key} ${each.agency_name} ${each.description} ${boundaryOf(each)}`)
        .sort(),
      `jurisdictions for ${staff.timeOf(at)}`,
    ).toEqual(
      meant
        .map(
          ({ key, name, description, boundary, isUnknown }) =>
            `${key} ${name} ${description} ${isUnknown ? undefined : boundary}`,
        )
        .sort(),
    );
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

async function expectMapsToAgree(app, intentions, { providerId }) {
  const query = providerId ? `?provider_id=${providerId}` : "";
  const geofences = await readGbfs(app, query);
  const outcomesAt = await readRuleMap(app);
  const rules = intentions.rulesAt(app.now()).filter(({ isPrivate }) => !isPrivate);
  const forEveryone = rules.filter(({ providers }) => !providers);
  const own = rules.filter(({ providers }) => isFor(providers, providerId));
  const limitIn = (cell, some) =>
    Math.min(...some.filter(({ cells }) => cells.includes(cell)).map(({ limit }) => limit));
  for (const cell of CELLS) {
    const geofence = gbfsRuleAt(geofences, middleOf(cell), "scooter_standing");
    const inGbfs = geofence.ride_through_allowed ? (geofence.maximum_speed_kph ?? Infinity) : 0;
    expect(inGbfs, `GBFS in cell ${cell}`).toBe(limitIn(cell, own));
    // The map shows every public rule, whomever it binds.
    const limit = limitIn(cell, rules);
    const ban = limitIn(cell, forEveryone) === 0 ? "no-riding" : "no-riding-for-some";
    const outcome = limit === Infinity ? undefined : limit === 0 ? ban : "slow";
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
  const random = seeded(seed);
  const intentions = new Intentions();
  const staff = new Council(app, random);
  const readers = await readersOf(app);
  app.setClock(app.now() + MINUTE);
  // After each change every reader looks at all of the future. As time passes they take turns.
  const expectAllToAgree = async () => {
    const reader = staff.pick(readers);
    await expectProvidersToAgree(app, intentions, staff, app.now() + 6 * HOUR, reader);
    await expectStaffListToAgree(app, intentions, staff.model);
    await expectMapsToAgree(app, intentions, reader);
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
    const opening = ["draw", "draw", "publish", "propose"];
    for (let turn = 0; turn < TURNS; ) {
      const action = opening.shift() ?? staff.pick(ACTIONS);
      if ((await staff[action]()) === false) continue;
      turn += 1;
      tidy(staff.model, app.now());
      intentions.note(staff.model, app.now());
      for (const reader of readers) await expectProvidersToAgree(app, intentions, staff, Infinity, reader);
      await expectJurisdictionsToAgree(app, staff);
      await waitUntil(nextTurn());
    }
    await waitUntil(intentions.datesAfter(app.now()).at(-1) ?? app.now());
    await expectSoundPolicies(app);
  } catch (error) {
    error.message += ` ${error.details ?? ""}\n${staff.diary.join("\n")}`;
    throw error;
  }
});
