import { describe, expect, test } from "vitest";
import { closeArea } from "@/lib/adapters/close-area";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { listRequests, publishRequest, requestChange } from "@/lib/adapters/requests";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { sendBack, submitForReview } from "@/lib/adapters/review";
import { updateJurisdiction } from "@/lib/adapters/update-jurisdiction";
import { jurisdictionsAt } from "@/lib/db/revisions";
import { readWithoutShape } from "@/lib/geographies/read";
import { deleteDrafts } from "@/lib/lifecycle/delete-drafts";
import { readPolicyDetails } from "@/lib/policies/read";
import { updatePolicy } from "@/lib/policies/update";
import { updateSettings } from "@/lib/settings/update";
import { addJurisdiction } from "@/testing/jurisdictions";
import { mailingApp } from "@/testing/notices";
import { presetRules } from "@/testing/policies";
import { approve, ending, propose, publishingRule, publishingZone, retiring } from "@/testing/proposals";
import { draftPolicy, publishedPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { DAY, MINUTE } from "@/testing/time";
import { appAt, enforcedAt, groundAt, zonesInForceAt } from "@/testing/timeline/feeds";
import { admin, draftZone, person, planner, publish, publishedZone } from "@/testing/zones";
import { cancelProposal, rescheduleProposal } from "./amend";
import { addChanges, removeChanges, withdrawProposal } from "./changes";
import { countWaiting, listProposals } from "./list";
import { previewProposal, previewSketch } from "./preview";
import { publishAtOnce, publishStoredProposal } from "./publish";
import { readProposal } from "./read";
import { rebaseProposal } from "./rebase";
import { sendProposalBack, submitProposal } from "./review";
import { updateProposal } from "./update";

const START = Date.UTC(2030, 0, 7);
const day = (days) => START + days * DAY;
const director = person("admin", "Director");
const plot = (index) => square(-77 + index / 50);
const requireSecondPerson = (app) => updateSettings(app, admin, { requireSecondPerson: true });
const titlesIn = async (app, view, actor = admin) =>
  (await listProposals(app, actor, { view })).proposals.map(({ title }) => title);

/** One old ban on one old zone. The ordinance retires that, ends a cap, and adds a slow zone. */
async function ordinanceIn(app, fields) {
  const market = await publishedZone(app, { name: "Market", geography_json: plot(0) });
  const centre = await publishedZone(app, { name: "Centre", geography_json: plot(1) });
  await publishedPolicy(app, [market], { name: "Old ban" });
  const cap = await publishedPolicy(app, [centre], { name: "Old cap" });
  const school = await draftZone(app, { name: "School", geography_json: plot(2) });
  const slow = await draftPolicy(app, [school], { name: "Slow" });
  return propose(app, [retiring(market), ending(cap), publishingRule(slow)], fields);
}

/** A retirement date can be set only once, so one that is brought forward is a successor that lasts a millisecond. */
async function expectHandOver(app, at, lag = 0) {
  expect(await enforcedAt(app, at - 1, at)).toEqual([["Old ban", "Old cap"], ["Slow"]]);
  expect(await zonesInForceAt(app, at - 1, at + lag)).toEqual([
    ["Centre", "Market"],
    ["Centre", "School"],
  ]);
}

describe("an ordinance", () => {
  test("changes hands at one instant, and is moved and called off whole", async () => {
    const app = await appAt(START);
    const id = await ordinanceIn(app, { effective_date: day(10) });
    expect((await previewProposal(app, planner, id)).changes.map(({ sentence }) => sentence)).toEqual([
      "Add the rule “Slow”.",
      "Add the zone “School”.",
      "Retire the zone “Market”.",
      "End the rule “Old cap”.",
    ]);
    await approve(app, id);
    await expectHandOver(app, day(10));

    for (const date of [day(20), day(5)]) {
      expect(await rescheduleProposal(app, admin, id, { effective_date: date })).toMatchObject({ published: true });
      await expectHandOver(app, date, date < day(10) ? 1 : 0);
      expect(await listProposals(app, admin, { view: "coming" })).toMatchObject({
        proposals: expect.arrayContaining([expect.objectContaining({ id, date })]),
      });
    }
    await cancelProposal(app, admin, id);
    expect(await enforcedAt(app, day(5), day(30))).toEqual(Array(2).fill(["Old ban", "Old cap"]));
    expect(await zonesInForceAt(app, day(30))).toEqual([["Centre", "Market"]]);
    expect(await readProposal(app, admin, id)).toMatchObject({
      status: "called-off",
      amendments: ["Postponed", "Brought forward", "Called off"].map((verb) => ({ title: `${verb}: Ordinance` })),
    });
    expect((await titlesIn(app, "past")).filter((title) => title.includes("Ordinance"))).toEqual(["Ordinance"]);
    await expect(cancelProposal(app, admin, id)).rejects.toMatchObject({ code: "conflict" });
  });

  test("whose date passed while it waited takes effect at the soonest instant, all together", async () => {
    const app = await appAt(START);
    const id = await ordinanceIn(app, { effective_date: day(1) });
    app.setClock(day(2));
    expect(await previewProposal(app, admin, id)).toMatchObject({
      isDateMoved: true,
      takesEffect: day(2) + 20 * MINUTE,
    });
    await approve(app, id);
    await expectHandOver(app, day(2) + 20 * MINUTE);
  });

  test("is one item to review, and one notice to each provider each time", async () => {
    const { app, send, provider } = await mailingApp();
    const id = await ordinanceIn(app, {
      title: "Downtown",
      reference: "Ord. 26-114",
      effective_date: app.now() + 9 * DAY,
    });
    await send();
    const operator = await provider("Operator");
    await requireSecondPerson(app);
    await submitProposal(app, planner, id, { note: "As voted" });
    expect(await countWaiting(app, director)).toBe(1);
    await sendProposalBack(app, director, id, { comment: "Check the school" });
    expect(await readProposal(app, planner, id)).toMatchObject({ status: "draft", reviewComment: "Check the school" });
    await submitProposal(app, planner, id, {});
    await approve(app, id, director);
    await send();

    const move = await rescheduleProposal(app, director, id, { effective_date: app.now() + 19 * DAY });
    expect(move.published).toBe(false);
    await expect(approve(app, move.id, director)).rejects.toMatchObject({ code: "forbidden" });
    await approve(app, move.id, admin);
    await send();
    expect(operator.notices().map(({ title }) => title)).toEqual([
      expect.stringMatching(/^Downtown.*Ord\. 26-114/),
      expect.stringMatching(/^Postponed: Downtown.*Ord\. 26-114/),
    ]);
  });

  test("with two changes that contradict each other names both, and publishes nothing", async () => {
    const app = await appAt(START);
    const market = await publishedZone(app, { name: "Market" });
    const larger = await draftZone(app, {
      name: "Larger market",
      geography_json: plot(1),
      prev_geographies: [market.id],
    });
    const id = await propose(app, [retiring(market), publishingZone(larger)], { effective_date: day(3) });
    const [problem] = (await previewProposal(app, admin, id)).problems;
    expect(problem.message).toContain("“Market”");
    expect(problem.message).toContain("“Larger market”");
    await expect(approve(app, id)).rejects.toMatchObject({ code: "conflict" });
    expect(await zonesInForceAt(app, day(4))).toEqual([["Market"]]);
  });

  test("takes rules along with their zone, unless staff untick them", async () => {
    const app = await appAt(START);
    const market = await publishedZone(app, { name: "Market" });
    await publishedPolicy(app, [market], { name: "Follows" });
    const kept = await publishedPolicy(app, [market], { name: "Stays" });
    const larger = await draftZone(app, { name: "Larger", geography_json: plot(1), prev_geographies: [market.id] });
    const id = await propose(app, [publishingZone(larger)], { effective_date: day(3) });
    await updateProposal(app, planner, id, { unfollowed: [{ kind: "policy", id: kept.policy_id }] });
    await approve(app, id);
    expect(await groundAt(app, day(3))).toEqual([["Larger", "Market"]]);
  });
});

describe("a draft in a proposal", () => {
  test("cannot be published alone until it is taken out, and outlives the proposal", async () => {
    const app = await appAt(START);
    const draft = await draftZone(app);
    const other = await draftZone(app, { geography_json: plot(1) });
    const id = await propose(app, [draft, other].map(publishingZone), { effective_date: day(3) });
    await submitProposal(app, planner, id, {});
    await expect(publish(app, draft)).rejects.toThrow("is part of “Ordinance”");
    await removeChanges(app, planner, id, { keys: [`publish:geography:${draft.id}`] });
    await publish(app, draft);
    await withdrawProposal(app, planner, id);
    expect(await readWithoutShape(app, planner, other.id)).toMatchObject({ stage: "draft" });
  });

  test("moves when it is added to another, and goes when it is deleted", async () => {
    const app = await appAt(START);
    const moved = await draftZone(app);
    const deleted = await draftZone(app, { geography_json: plot(1) });
    const first = await propose(app, [moved, deleted].map(publishingZone));
    const second = await propose(app, [publishingZone(moved)]);
    await deleteDrafts(app, planner, "geography", { ids: [deleted.id] });
    expect(await previewProposal(app, admin, first)).toMatchObject({
      changes: [],
      problems: [{ message: "It holds no changes yet." }],
    });
    expect((await previewProposal(app, admin, second)).changes).toMatchObject([{ id: moved.id }]);
  });

  test("makes whoever adds it, or sets the date, an author of the proposal", async () => {
    const app = await appAt(START);
    await requireSecondPerson(app);
    const id = await propose(app, [publishingZone(await draftZone(app))]);
    await updateProposal(app, admin, id, { effective_date: day(2) });
    await addChanges(app, director, id, {
      changes: [publishingZone(await draftZone(app, { geography_json: plot(1) }))],
    });
    for (const actor of [admin, director])
      await expect(approve(app, id, actor)).rejects.toMatchObject({ code: "forbidden" });
    await approve(app, id, person("admin", "Third"));
  });
});

describe("what used to go wrong", () => {
  test("1: retiring an operating area takes a second person, and the server asks about the ban on the whole city", async () => {
    const app = await appAt(START);
    const city = await publishedZone(app, {
      name: "City",
      geography_type: "municipal_boundary",
      geography_json: square(-77, 38.9, 0.1),
    });
    const area = await publishedZone(app, { name: "Operating area", geography_json: square(-77, 38.9, 0.09) });
    await publishedPolicy(app, [], {
      name: "Stay inside",
      rules: presetRules("operating-area", { zones: [area.id], around: [city.id] }),
    });
    app.setClock(day(1));
    await requireSecondPerson(app);
    for (const actor of [admin, { ...admin, kind: "token" }]) {
      await expect(retireGeographies(app, actor, { ids: [area.id] }, "all")).rejects.toMatchObject({
        code: "forbidden",
      });
    }
    const sketch = { changes: [retiring(area)] };
    const { id, published } = await publishAtOnce(app, admin, {
      ...sketch,
      basis: (await previewSketch(app, admin, sketch)).basis,
    });
    expect(published).toBe(false);
    const { basis } = await previewProposal(app, director, id);
    await expect(publishStoredProposal(app, director, id, { basis })).rejects.toMatchObject({
      code: "bad_param",
      details: [expect.stringContaining("a ban on about 100% of the agency's area")],
    });
    expect(await zonesInForceAt(app, day(2))).toEqual([["City", "Operating area"]]);
  });

  test("2: cancelling a policy leaves an ordinary zone that starts with it, and takes a closure's", async () => {
    const app = await appAt(START);
    const zone = await publishedZone(app, { name: "Ordinary", effective_date: day(3) });
    const { policy_id } = await publishedPolicy(app, [zone], { start_date: day(3) });
    const closure = await closeArea(app, admin, {
      reason: "Fair",
      geography_json: plot(1),
      start_date: day(3),
      end_date: day(5),
    });
    for (const id of [policy_id, closure.id])
      await requestChange(app, admin, { wish: { action: "cancel", kind: "policy", id } });
    expect(await zonesInForceAt(app, day(4))).toEqual([["Ordinary"]]);
    expect(await titlesIn(app, "coming")).toEqual(["Ordinary"]);
  });

  test("3: an emergency that is rewritten as an ordinary rule owes notice", async () => {
    const app = await appAt(START);
    await updateSettings(app, admin, { noticePeriod: { days: 5, workingDays: false } });
    const { id } = await closeArea(app, planner, { reason: "Gas leak", geography_json: plot(0), end_date: day(1) });
    const [{ id: proposalId }] = (await listProposals(app, admin, {})).proposals;
    const codes = async () => (await previewProposal(app, admin, proposalId)).cautions.map(({ code }) => code);
    const { policy } = await readPolicyDetails(app, planner, id);
    await updatePolicy(app, planner, id, { ...policy, name: "Gas leak on Main Street", end_date: day(2) });
    expect(await codes()).toEqual([]);

    const rules = presetRules("slow-zone", { zones: policy.rules[0].geographies, limit: 10, unit: "kph" });
    await updatePolicy(app, planner, id, { ...policy, rules });
    expect(await codes()).toEqual(["short-notice"]);
    expect(await readProposal(app, admin, proposalId)).toMatchObject({ emergency: false });
    await approve(app, proposalId);
    expect(await readProposal(app, admin, proposalId)).toMatchObject({ emergency: false });
  });

  test("4: a second person's request leaves the first waiting", async () => {
    const app = await appAt(START);
    const { policy_id: id } = await publishedPolicy(app, [await publishedZone(app)], { start_date: day(3) });
    const moveTo = (start) => ({ wish: { action: "reschedule", kind: "policy", id, start } });
    await requestChange(app, planner, moveTo(day(4)));
    await requestChange(app, planner, moveTo(day(5)));
    await requestChange(app, person("planner", "Colleague"), moveTo(day(6)));
    await requestChange(app, admin, moveTo(day(7)));
    const requests = await listRequests(app, admin);
    expect(requests.map(({ authorName, wish }) => [authorName, wish.start])).toEqual([
      ["planner", day(5)],
      ["Colleague", day(6)],
    ]);
    await publishRequest(app, admin, requests[1].id, {});
    expect(await enforcedAt(app, day(6) - 1, day(6))).toEqual([[], ["No riding"]]);
  });

  test.each([
    ["later", 9],
    ["earlier", 3],
  ])("4: a second scheduled change to a jurisdiction, dated %s, keeps the first", async (_, days) => {
    const app = await appAt(START);
    const { jurisdiction_id: id, timestamp: _timestamp, ...today } = await addJurisdiction(app, "north");
    const rename = { action: "revise", kind: "jurisdiction", id, fields: { agency_name: "North Side" } };
    await approve(app, await propose(app, [rename], { effective_date: day(6) }, admin));
    await updateJurisdiction(
      app,
      admin,
      id,
      { ...today, description: "Wider", timestamp: day(days) },
      { keepsPlanned: true },
    );
    expect(await jurisdictionsAt(app.db.read, day(10))).toMatchObject([
      { agency_name: "North Side", description: "Wider" },
    ]);
    const [between] = await jurisdictionsAt(app.db.read, day(days > 6 ? 7 : 4));
    expect([between.agency_name, between.description]).toEqual(
      days > 6 ? ["North Side", today.description] : [undefined, "Wider"],
    );
  });

  test("5: after quick fixes to what it changes, a waiting proposal says who made them and goes on from there", async () => {
    const app = await appAt(START);
    const park = await publishedZone(app, { name: "Park" });
    const quay = await publishedZone(app, { name: "Quay", geography_json: plot(1) });
    const ban = await publishedPolicy(app, [park], { name: "Ban" });
    const cap = await publishedPolicy(app, [park], { name: "Cap" });
    app.setClock(day(1));
    const version = await draftPolicy(app, [park], { name: "Ban 2", prev_policies: [ban.policy_id] });
    const redrawn = await draftZone(app, { name: "Quay 2", geography_json: plot(2), prev_geographies: [quay.id] });
    const id = await propose(app, [publishingRule(version), publishingZone(redrawn), ending(cap)], {
      effective_date: day(9),
    });
    await submitProposal(app, planner, id, {});

    const fixZone = async ({ id: old, name }, index) => {
      const draft = await draftZone(app, {
        name: `${name} fixed`,
        geography_json: plot(index),
        prev_geographies: [old],
      });
      await publishGeographies(app, director, { drafts: [draft], acknowledged: true });
    };
    for (const { policy_id, name } of [ban, cap]) {
      const fix = await draftPolicy(app, [park], { name: `${name} fixed`, prev_policies: [policy_id] });
      await publishPolicies(app, director, { drafts: [fix], acknowledged: true });
    }
    await fixZone(quay, 3);
    await fixZone(park, 4);
    app.setClock(day(2));
    const { problems } = await previewProposal(app, admin, id);
    expect(problems).toEqual(
      Array(4).fill(
        expect.objectContaining({ canRebase: true, message: expect.stringContaining("Director changed that on") }),
      ),
    );

    await rebaseProposal(app, planner, id);
    await approve(app, id);
    expect(await enforcedAt(app, day(9) - 1, day(9))).toEqual([["Ban fixed", "Cap fixed"], ["Ban 2"]]);
    expect(await zonesInForceAt(app, day(9))).toEqual([["Park fixed", "Quay 2"]]);
    expect(await groundAt(app, day(9))).toEqual([["Park fixed"]]);
  });

  test("7: a closure's zone moves with its draft's dates", async () => {
    const app = await appAt(START);
    const { id } = await closeArea(app, planner, {
      reason: "Fair",
      geography_json: plot(0),
      start_date: day(3),
      end_date: day(4),
    });
    const { policy } = await readPolicyDetails(app, planner, id);
    await updatePolicy(app, planner, id, { ...policy, start_date: day(10), end_date: day(11) });
    await approve(app, (await listProposals(app, admin, {})).proposals[0].id);
    expect(await zonesInForceAt(app, day(3), day(10), day(11))).toEqual([[], ["Fair (closed area)"], []]);
  });

  test("7: policies that are submitted together are one item, from which one can still be sent back or published", async () => {
    const app = await appAt(START);
    const zone = await publishedZone(app);
    const drafts = [];
    for (let number = 1; number <= 12; number++)
      drafts.push(await draftPolicy(app, [zone], { name: `Rule ${number}` }));
    await submitForReview(app, planner, "policy", { ids: drafts.map(({ id }) => id) });
    expect(await titlesIn(app, "waiting")).toEqual(["Rule 1, and 11 more"]);

    await sendBack(app, admin, "policy", { ids: [drafts[11].id], comment: "Not this one" });
    await publishPolicies(app, admin, { drafts: [drafts[10]], acknowledged: true });
    expect(await countWaiting(app, admin)).toBe(1);
    await approve(app, (await listProposals(app, admin, {})).proposals.find(({ status }) => status === "review").id);
    expect((await enforcedAt(app, day(1)))[0]).toHaveLength(11);
    expect(await titlesIn(app, "waiting")).toEqual(["Rule 12"]);
  });
});

test("a dated rule that is published with its new zone is a decision of the rule's date, and is moved from that", async () => {
  const app = await appAt(START);
  const draft = await draftPolicy(app, [await draftZone(app)], { start_date: day(30) });
  const sketch = { changes: [publishingRule(draft)] };
  const { basis, takesEffect } = await previewSketch(app, admin, sketch);
  expect(takesEffect).toBe(day(30));
  const { id } = await publishAtOnce(app, admin, { ...sketch, basis, acknowledged: true });
  const dates = async (view) => (await listProposals(app, admin, { view })).proposals.map(({ date }) => date);
  expect(await dates("coming")).toEqual([day(30)]);

  app.setClock(day(1));
  await rescheduleProposal(app, admin, id, { effective_date: day(40) });
  expect(await enforcedAt(app, day(40) - 1, day(40))).toEqual([[], ["No riding"]]);
  app.setClock(day(50));
  expect(await dates("past")).toEqual([day(40)]);
});

test("someone limited to a city sees the decisions that lie wholly within it", async () => {
  const app = await appAt(START);
  for (const key of ["north", "south"]) await addJurisdiction(app, key);
  const inCity = async (jurisdiction, index) =>
    publishingZone(await draftZone(app, { jurisdiction, geography_json: plot(index) }));
  const own = await propose(app, [await inCity("north", 0)], { title: "North" });
  const shared = await propose(app, [await inCity("north", 1), await inCity("south", 2)], { title: "Both" });
  const northerner = person("admin", "Northerner", ["north"]);
  expect(await titlesIn(app, "waiting", northerner)).toEqual(["North"]);
  await expect(previewProposal(app, northerner, shared)).rejects.toMatchObject({ code: "forbidden" });
  await approve(app, own, northerner);
  await approve(app, shared);
  expect(await titlesIn(app, "coming", northerner)).toEqual(["North"]);
  await expect(cancelProposal(app, northerner, shared)).rejects.toMatchObject({ code: "forbidden" });
});

test("what a decision cancels is done at once, and calling the decision off says that it stays so", async () => {
  const app = await appAt(START);
  const cancelling = async (name, index) => {
    const { id } = await publishedZone(app, { name, geography_json: plot(index), effective_date: day(9) });
    return { action: "cancel", kind: "geography", id };
  };
  const alone = await propose(app, [await cancelling("Fair", 0)], { effective_date: day(3) });
  const mixed = await propose(app, [await cancelling("Race", 1), publishingZone(await draftZone(app))], {
    effective_date: day(3),
  });
  for (const id of [alone, mixed]) await approve(app, id);
  expect(await readProposal(app, admin, alone)).toMatchObject({ status: "past" });
  expect((await previewSketch(app, admin, { amends: { id: mixed, effective_date: null } })).cautions).toMatchObject([
    { message: "What it cancelled of “Race” stays cancelled." },
  ]);
});
