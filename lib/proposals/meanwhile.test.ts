import { expect, test } from "vitest";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { requestChange } from "@/lib/adapters/requests";
import { submitForReview } from "@/lib/adapters/review";
import { jurisdictionsAt } from "@/lib/db/revisions";
import { createSet } from "@/lib/sets/create";
import { addJurisdiction } from "@/testing/jurisdictions";
import { approve, ending, propose, publishingRule, publishingZone } from "@/testing/proposals";
import { draftPolicy, publishedPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { HOUR } from "@/testing/time";
import { appAt, groundAt, zonesInForceAt } from "@/testing/timeline/feeds";
import { admin, draftZone, person, planner, publish, publishedZone } from "@/testing/zones";
import { cancelProposal, rescheduleProposal } from "./amend";
import { withdrawProposal } from "./changes";
import { listProposals } from "./list";
import { previewSketch } from "./preview";
import { publishAtOnce } from "./publish";
import { readProposal } from "./read";
import { updateProposal } from "./update";

// What becomes of a proposal when other things happen around it.

const START = Date.UTC(2030, 0, 7);
const day = (days) => START + days * 24 * HOUR;
const ON_THE_TENTH = { effective_date: day(10) };
let plots = 0;
const zoneFields = (name, fields = {}) => ({ name, geography_json: square(-77 + ++plots / 50), ...fields });
const versionOf = (app, { id }, name, fields = {}) =>
  draftZone(app, zoneFields(name, { prev_geographies: [id], ...fields }));
const publishFollowed = async (app, draft) =>
  (await publishGeographies(app, admin, { drafts: [draft], acknowledged: true }, { following: "all" })).zones[0];
const waitingTitles = async (app, actor) => (await listProposals(app, actor, {})).proposals.map(({ title }) => title);

/** A ban on the market, and a draft that enlarges the market. */
async function market() {
  const app = await appAt(START);
  const zone = await publishedZone(app, zoneFields("Market"));
  return { app, zone, ban: await publishedPolicy(app, [zone]), larger: await versionOf(app, zone, "Larger") };
}

test("a correction of a scheduled zone is moved and called off with its decision", async () => {
  const { app, larger } = await market();
  const id = await propose(app, [publishingZone(larger)], ON_THE_TENTH);
  await approve(app, id);
  await publishFollowed(app, await versionOf(app, larger, "Corrected", ON_THE_TENTH));
  const { dependents } = await previewSketch(app, admin, { amends: { id, effective_date: day(20) } });
  expect(dependents).toMatchObject([{ effect: expect.stringContaining("for the new version, from 27 Jan 2030") }]);
  await rescheduleProposal(app, admin, id, { effective_date: day(20) });
  expect(await groundAt(app, day(19), day(20))).toEqual([["Market"], ["Corrected"]]);
  await cancelProposal(app, admin, id);
  expect(await groundAt(app, day(21))).toEqual([["Market"]]);
});

test("so is a correction of a jurisdiction's scheduled change", async () => {
  const app = await appAt(START);
  const { jurisdiction_id } = await addJurisdiction(app, "north");
  const rename = async (agency_name) => {
    const change = { action: "revise", kind: "jurisdiction", id: jurisdiction_id, fields: { agency_name } };
    return (await approve(app, await propose(app, [change], ON_THE_TENTH, admin))).id;
  };
  const namesAt = async (...times) =>
    Promise.all(times.map(async (at) => (await jurisdictionsAt(app.db.read, at))[0].agency_name));
  const id = await rename("Nroth");
  await rename("North");
  await rescheduleProposal(app, admin, id, { effective_date: day(20) });
  expect(await namesAt(day(19), day(20))).toEqual([undefined, "North"]);
  await cancelProposal(app, admin, id);
  expect(await namesAt(day(21))).toEqual([undefined]);
});

test("a rule that staff unticked stays behind when the decision is postponed", async () => {
  const { app, ban, larger } = await market();
  const id = await propose(app, [publishingZone(larger)], ON_THE_TENTH);
  await updateProposal(app, planner, id, { unfollowed: [{ kind: "policy", id: ban.policy_id }] });
  await approve(app, id);
  await rescheduleProposal(app, admin, id, { effective_date: day(20) });
  expect(await groundAt(app, day(25))).toEqual([["Market"]]);
});

test("a part that was brought forward alone neither sets the decision's date nor makes it seem called off", async () => {
  const app = await appAt(START);
  const early = await draftZone(app, zoneFields("Early"));
  const other = await draftZone(app, zoneFields("Other"));
  const id = await propose(app, [early, other].map(publishingZone), ON_THE_TENTH);
  await approve(app, id);
  const change = ({ id: zoneId }, wish) =>
    requestChange(app, admin, { wish: { kind: "geography", id: zoneId, ...wish } });
  await change(early, { action: "reschedule", start: day(5) });
  await rescheduleProposal(app, admin, id, { effective_date: day(20) });
  expect(await zonesInForceAt(app, day(14), day(15), day(20))).toEqual([[], ["Early"], ["Early", "Other"]]);
  await change(other, { action: "cancel" });
  app.setClock(day(16));
  expect(await readProposal(app, admin, id)).toMatchObject({ status: "past" });
});

test("a removal from a set that waits while its zone is redrawn removes the new version", async () => {
  const app = await appAt(START);
  const first = await publishedZone(app, zoneFields("First"));
  const kept = await publishedZone(app, zoneFields("Kept"));
  const set = await createSet(app, admin, { name: "Bays", zoneIds: [first.id, kept.id] });
  await publishedPolicy(app, [set]);
  const second = await publishFollowed(app, await versionOf(app, first, "Second"));
  const id = await propose(
    app,
    [{ action: "change-members", kind: "set", id: set.id, remove: [second.id] }],
    ON_THE_TENTH,
  );
  app.setClock(day(1));
  await publishFollowed(app, await versionOf(app, second, "Third"));
  app.setClock(day(2));
  await approve(app, id);
  expect(await groundAt(app, day(9), day(10))).toEqual([["Kept", "Third"], ["Kept"]]);
});

test("a draft zone that a proposal's rule names cannot be published alone", async () => {
  const { app, larger } = await market();
  await propose(app, [publishingRule(await draftPolicy(app, [larger], { name: "Slow" }))], ON_THE_TENTH);
  await expect(publish(app, larger)).rejects.toThrow("“Larger” is part of “Ordinance”");
});

test("an ending that came before its rule's start is said to stay a cancellation", async () => {
  const { app, zone, larger } = await market();
  const planned = await publishedPolicy(app, [zone], { name: "Planned", start_date: day(15) });
  const id = await propose(app, [ending(planned), publishingZone(larger)], ON_THE_TENTH);
  await approve(app, id);
  const { cautions } = await previewSketch(app, admin, { amends: { id, effective_date: day(20) } });
  expect(cautions).toMatchObject([{ message: "What it cancelled of “Planned” stays cancelled." }]);
});

test("what is left of drafts that were submitted together is not called after one that has gone", async () => {
  const { app, zone } = await market();
  for (const key of ["north", "south"]) await addJurisdiction(app, key);
  const secret = { name: "Secret", jurisdiction: "south", private: true, provider_ids: [crypto.randomUUID()] };
  const drafts = [
    await draftPolicy(app, [zone], secret),
    await draftPolicy(app, [zone], { name: "Open", jurisdiction: "north" }),
  ];
  await submitForReview(app, planner, "policy", { ids: drafts.map(({ id }) => id) });
  await publishPolicies(app, admin, { drafts: [drafts[0]], acknowledged: true });
  expect(await waitingTitles(app, person("planner", "Northerner", ["north"]))).toEqual(["Open"]);
});

test("someone's request to end a rule leaves their request to move it", async () => {
  const { app, zone } = await market();
  const { policy_id: id } = await publishedPolicy(app, [zone], { name: "Planned", start_date: day(3) });
  for (const change of [
    { action: "reschedule", start: day(5) },
    { action: "end", at: day(30) },
  ]) {
    await publishAtOnce(app, planner, { changes: [{ kind: "policy", id, ...change }], basis: "" });
  }
  expect(await waitingTitles(app, admin)).toHaveLength(2);
});

test("a planner cannot redate or drop a change that only an admin may ask for", async () => {
  const app = await appAt(START);
  const id = await propose(
    app,
    [{ action: "change", kind: "time-zone", timeZone: "Europe/Rome" }],
    ON_THE_TENTH,
    admin,
  );
  await expect(updateProposal(app, planner, id, { effective_date: day(2) })).rejects.toMatchObject({
    code: "forbidden",
  });
  await expect(withdrawProposal(app, planner, id)).rejects.toMatchObject({ code: "forbidden" });
});
