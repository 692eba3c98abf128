import { randomUUID } from "node:crypto";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import { createNamedDates } from "@/lib/named-dates/create";
import { createSet } from "@/lib/sets/create";
import { addJurisdiction, jurisdiction } from "../jurisdictions";
import { presetRules } from "../policies";
import { approve, ending, propose, publishingRule, publishingZone, retiring } from "../proposals";
import { draftPolicy, publishedPolicy } from "../published-policies";
import { bowTie, square } from "../shapes";
import { HOUR } from "../time";
import { admin, draftZone, person, publishedZone } from "../zones";

/** Asks for every change, and is the author of its drafts. */
export const author = person("admin", "Author");

let serial = 0;
export const freshShape = () => square(-77 + ++serial / 500, 38.9, 0.001);

const inHours = (app, hours) => app.now() + hours * HOUR;
const zone = (app, fields = {}) => publishedZone(app, { geography_json: freshShape(), ...fields });
const rule = async (app, fields = {}) =>
  publishedPolicy(app, [await zone(app)], { name: `Rule ${++serial}`, ...fields });
const town = async (app) => (await addJurisdiction(app, `town-${++serial}`)).jurisdiction_id;
const ofTown = (action, id, more = {}) => ({ action, kind: "jurisdiction", id, ...more });
const ofPolicy = (action, { policy_id: id }, more = {}) => ({ action, kind: "policy", id, ...more });
const ofZone = (action, { id }, more = {}) => ({ action, kind: "geography", id, ...more });

async function namedSet(app) {
  const { id } = await createSet(app, admin, { name: `Bays ${++serial}`, zoneIds: [(await zone(app)).id] });
  const draft = await draftPolicy(app, [{ id }], { name: `Rule ${++serial}` });
  await publishPolicies(app, admin, { drafts: [draft], acknowledged: true });
  return { action: "change-members", kind: "set", id };
}

function dayIn(app, days) {
  const day = new Date(inHours(app, 24 * days)).toISOString().slice(0, 10);
  return [{ first: day, last: day }];
}

async function namedDates(app) {
  const { id } = await createNamedDates(app, admin, { name: `Match days ${++serial}`, singles: dayIn(app, 30) });
  await rule(app, { named_dates: id });
  return { action: "change-dates", kind: "dates", id };
}

async function decision(app, effective_date) {
  const draft = await draftPolicy(app, [await zone(app)], { name: `Rule ${++serial}` });
  const id = await propose(app, [publishingRule(draft)], { effective_date });
  await approve(app, id);
  return id;
}

async function spentDecision(app) {
  const id = await decision(app, undefined);
  app.skip(HOUR);
  return id;
}

const TIME_ZONES = ["Europe/Rome", "Europe/Lisbon", "Europe/Athens", "Asia/Tokyo", "America/Chicago", "America/Denver"];
let timeZoneChanges = 0;

/**
 * Every kind of change. `sound` makes one that can be published and `faulty` one that cannot. With `owesNotice`, the
 * sound one starts sooner than a notice period of five days allows. All belong to the whole agency.
 */
export const KINDS = {
  "publish geography": {
    sound: async (app) => publishingZone(await draftZone(app, { geography_json: freshShape() }, author)),
    faulty: async (app) => publishingZone(await draftZone(app, { geography_json: bowTie() }, author)),
  },
  "publish policy": {
    owesNotice: true,
    sound: async (app) =>
      publishingRule(await draftPolicy(app, [await zone(app)], { name: `Rule ${++serial}` }, author)),
    faulty: async (app) => {
      const rules = presetRules("no-riding", { zones: [randomUUID()] });
      return publishingRule(await draftPolicy(app, [], { rules }, author));
    },
  },
  "retire geography": {
    sound: async (app) => retiring(await zone(app)),
    faulty: async (app) => retiring(await zone(app, { retire_date: inHours(app, 9) })),
  },
  "end policy": {
    sound: async (app) => {
      const running = await rule(app);
      app.skip(HOUR);
      return ending(running);
    },
    faulty: async (app) => {
      const over = await rule(app, { end_date: inHours(app, 1) });
      app.skip(2 * HOUR);
      return ending(over);
    },
  },
  "cancel policy": {
    sound: async (app) => ofPolicy("cancel", await rule(app, { start_date: inHours(app, 48) })),
    faulty: async (app) => {
      const running = await rule(app);
      app.skip(HOUR);
      return ofPolicy("cancel", running);
    },
  },
  "cancel geography": {
    sound: async (app) => ofZone("cancel", await zone(app, { effective_date: inHours(app, 48) })),
    faulty: async (app) => ofZone("cancel", await zone(app)),
  },
  "cancel jurisdiction": {
    sound: async (app) => {
      const { jurisdiction_id: id } = await addJurisdiction(app, `town-${++serial}`, { timestamp: inHours(app, 48) });
      return ofTown("cancel", id);
    },
    faulty: async (app) => ofTown("cancel", await town(app)),
  },
  "reschedule policy": {
    owesNotice: true,
    sound: async (app) =>
      ofPolicy("reschedule", await rule(app, { start_date: inHours(app, 400) }), { start: inHours(app, 24) }),
    faulty: async (app) =>
      ofPolicy("reschedule", await rule(app, { start_date: inHours(app, 48) }), { end: inHours(app, 24) }),
  },
  "reschedule geography": {
    sound: async (app) =>
      ofZone("reschedule", await zone(app, { effective_date: inHours(app, 48) }), { start: inHours(app, 72) }),
    faulty: async (app) => ofZone("reschedule", await zone(app), { start: inHours(app, 72) }),
  },
  "reschedule jurisdiction": {
    sound: async (app) => {
      const { jurisdiction_id: id } = await addJurisdiction(app, `town-${++serial}`, { timestamp: inHours(app, 48) });
      return ofTown("reschedule", id, { start: inHours(app, 72) });
    },
    faulty: async (app) => ofTown("reschedule", await town(app), { start: inHours(app, 72) }),
  },
  "correct policy": {
    // Only an adopted chain can mislead: its last link overtakes a planned one without naming what that replaced.
    sound: async (app, adopt) => {
      const rules = presetRules("no-riding", { zones: [(await zone(app)).id] });
      const [first, planned, last] = [-9, 90, -3].map((hours) => ({
        ...{ policy_id: randomUUID(), name: `Rule ${++serial}`, description: "Adopted", rules },
        ...{ published_date: inHours(app, -20), start_date: inHours(app, hours) },
      }));
      await adopt([
        first,
        { ...planned, prev_policies: [first.policy_id] },
        { ...last, prev_policies: [planned.policy_id] },
      ]);
      return ofPolicy("correct", first);
    },
    faulty: async (app) => ofPolicy("correct", await rule(app)),
  },
  "change-members set": {
    owesNotice: true,
    sound: async (app) => ({ ...(await namedSet(app)), add: [(await zone(app)).id] }),
    faulty: async (app) => {
      const close = { zoneIds: [(await zone(app)).id], start: inHours(app, 9), end: inHours(app, 3) };
      return { ...(await namedSet(app)), close };
    },
  },
  "change-dates dates": {
    owesNotice: true,
    sound: async (app) => ({ ...(await namedDates(app)), add: { singles: dayIn(app, 2) } }),
    faulty: async (app) => ({ ...(await namedDates(app)), remove: { singles: dayIn(app, 30) } }),
  },
  "create jurisdiction": {
    sound: () => ofTown("create", randomUUID(), { fields: jurisdiction(`town-${++serial}`) }),
    faulty: () => ofTown("create", randomUUID(), { fields: jurisdiction("elsewhere") }),
  },
  "revise jurisdiction": {
    sound: async (app) => ofTown("revise", await town(app), { fields: { description: "Revised" } }),
    faulty: async (app) => ofTown("revise", await town(app), { fields: { geography_id: randomUUID() } }),
  },
  "delete jurisdiction": {
    sound: async (app) => ofTown("delete", await town(app)),
    faulty: () => ofTown("delete", randomUUID()),
  },
  "change time-zone": {
    owesNotice: true,
    sound: () => ({ action: "change", kind: "time-zone", timeZone: TIME_ZONES[timeZoneChanges++] }),
    faulty: () => ({ action: "change", kind: "time-zone", timeZone: "Mars/Olympus" }),
  },
  "move decision": {
    owesNotice: true,
    sound: async (app) => ({
      amends: { id: await decision(app, inHours(app, 400)), effective_date: inHours(app, 24) },
    }),
    faulty: async (app) => ({ amends: { id: await spentDecision(app), effective_date: inHours(app, 24) } }),
  },
  "call off decision": {
    sound: async (app) => ({ amends: { id: await decision(app, inHours(app, 48)), effective_date: null } }),
    faulty: async (app) => ({ amends: { id: await spentDecision(app), effective_date: null } }),
  },
};
