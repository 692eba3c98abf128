import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { updateJurisdiction } from "@/lib/adapters/update-jurisdiction";
import { backUp } from "@/lib/backup/back-up";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { listRevisions } from "@/lib/jurisdictions/history";
import { verifyLedger } from "@/lib/ledger/verify";
import { generatedWords } from "@/lib/mds/policy/generated-words";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { listRules } from "@/lib/policies/list-rules";
import { updateSettings } from "@/lib/settings/update";
import { addJurisdiction, jurisdiction } from "@/testing/jurisdictions";
import { presetRules } from "@/testing/policies";
import { draftPolicy, publishedPolicy, readFeed } from "@/testing/published-policies";
import { restoredApp } from "@/testing/restored";
import { square } from "@/testing/shapes";
import { HOUR, MINUTE } from "@/testing/time";
import { appAt, enforcedAt, groundAt, readProviderFeeds, zonesInForceAt } from "@/testing/timeline/feeds";
import { bindingAt } from "@/testing/timeline/provider";
import { admin, draftZone, person, planner, publishedZone } from "@/testing/zones";
import { changeThroughApi, previewChange } from "./change-dates";
import { closeArea, previewClosure } from "./close-area";
import { endPolicy } from "./end-policy";
import { previewPolicies, previewPublication } from "./previews";
import { publishGeographies } from "./publish-zones";
import { listRequests, publishRequest, requestChange, sendRequestBack, withdrawRequest } from "./requests";
import { retireGeographies } from "./retire-zones";

const OPENING = Date.UTC(2030, 2, 31);
/** `day(3)` is the start of 3 April 2030, and `day(3.5)` its noon. */
const day = (number) => OPENING + number * 24 * HOUR;
const onDay = (number) => ({ start_date: day(number), end_date: day(number + 1) });
const days = (...numbers) => numbers.map(day);

const change = (app, wish, actor = admin) => requestChange(app, actor, { wish });
const cancel = (app, kind, id, more = {}) => change(app, { action: "cancel", kind, id, ...more });
const reschedule = (app, kind, id, dates) => change(app, { action: "reschedule", kind, id, ...dates });
const sentencesOf = ({ outcome }) => outcome.consequences.flatMap(({ sentences }) => sentences).join(" ");

const close = (app, dates) => closeArea(app, admin, { reason: "Match", geography_json: square(), dates });
const MATCH = "Closure: Match";
const STADIUM = "Match (closed area)";

async function redraw(app, zones, fields) {
  const draft = await draftZone(app, { prev_geographies: zones.map(({ id }) => id), ...fields });
  await publishGeographies(app, admin, { drafts: [draft], acknowledged: true }, { following: "all" });
  return draft;
}

/** On 1 April, with "Ban" in force in "Park". */
async function cityWithBan(fields = {}) {
  const app = await appAt(OPENING);
  const park = await publishedZone(app, { name: "Park" });
  app.setClock(OPENING + MINUTE);
  const { policy_id: ban } = await publishedPolicy(app, [park], { name: "Ban", ...fields });
  app.setClock(day(1));
  return { app, park, ban };
}

async function boundariesAt(app, ...times) {
  const catalog = await currentZoneCatalog(app);
  const boundaryAt = async (at) => {
    const [{ geography_id }] = (await readFeed(app, `/mds/2.0/jurisdictions?effective=${at}`)).body.jurisdictions;
    return catalog.get(geography_id)?.name;
  };
  return Promise.all(times.map(boundaryAt));
}

describe("a closure on the wrong day", () => {
  test("is moved with its zone, and the confirmation names both days", async () => {
    const app = await appAt(OPENING);
    const { id } = await close(app, [onDay(3)]);
    const wish = { action: "reschedule", kind: "policy", id, start: day(10), end: day(11) };
    expect(sentencesOf(await previewChange(app, admin, { wish }))).toMatch(
      /no longer applies on 3 Apr.*applies on 10 Apr/,
    );
    await change(app, wish);
    expect(await enforcedAt(app, ...days(3.5, 10.5, 11))).toEqual([[], [MATCH], []]);
    expect(await zonesInForceAt(app, ...days(3.5, 10.5, 11))).toEqual([[], [STADIUM], []]);
    expect(await listRules(app, admin)).toMatchObject([{ nextChange: { what: "starts", at: day(10) } }]);
  });

  test("is replaced by a new version that is published instead of it", async () => {
    const app = await appAt(OPENING);
    const { id } = await close(app, [onDay(3)]);
    const zones = [...(await currentZoneCatalog(app)).values()];
    await publishedPolicy(app, zones, { name: MATCH, ...onDay(10), prev_policies: [id], instead: true });
    expect(await enforcedAt(app, ...days(3.5, 10.5))).toEqual([[], [MATCH]]);
    expect(await zonesInForceAt(app, ...days(3.5, 10.5))).toEqual([[], [STADIUM]]);
  });

  test("keeps its day beside a later version only with a caution", async () => {
    const app = await appAt(OPENING);
    const { id } = await close(app, [onDay(3)]);
    const draft = await draftPolicy(app, [...(await currentZoneCatalog(app)).values()], {
      ...onDay(10),
      prev_policies: [id],
    });
    const { outcome } = await previewPolicies(app, admin, { ids: [draft.id] });
    expect(outcome.cautions).toEqual([{ code: "time-in-between", message: expect.stringContaining("on 3 Apr") }]);
  });

  test("follows its zone, whether that is moved or cancelled", async () => {
    const app = await appAt(OPENING);
    await close(app, [onDay(3)]);
    const [id] = (await currentZoneCatalog(app)).keys();
    await reschedule(app, "geography", id, { start: day(10), end: day(11) });
    expect(await enforcedAt(app, ...days(3.5, 10.5, 11))).toEqual([[], [MATCH], []]);
    await cancel(app, "geography", id);
    expect(await enforcedAt(app, ...days(3.5, 10.5))).toEqual([[], []]);
    expect(await zonesInForceAt(app, ...days(3.5, 10.5))).toEqual([[], []]);
  });
});

describe("a running rule", () => {
  test("that is ended sooner than planned ends sooner for providers", async () => {
    const { app, ban } = await cityWithBan();
    const ending = await endPolicy(app, admin, ban, { end_date: day(180) });
    await endPolicy(app, admin, ending.id, { end_date: day(5) });
    expect(await enforcedAt(app, ...days(4, 5, 100, 181))).toEqual([["Ban"], [], [], []]);
  });

  test("stops when a version overtakes its planned one", async () => {
    const { app, park, ban } = await cityWithBan();
    const planned = await publishedPolicy(app, [park], { name: "Later", prev_policies: [ban], start_date: day(180) });
    await publishedPolicy(app, [park], { name: "Sooner", prev_policies: [planned.policy_id], start_date: day(5) });
    expect(await enforcedAt(app, ...days(4, 5, 181))).toEqual([["Ban"], ["Sooner"], ["Sooner"]]);
  });

  test("goes on when its planned version is ended before it starts", async () => {
    const { app, park, ban } = await cityWithBan();
    const planned = await publishedPolicy(app, [park], { name: "Later", prev_policies: [ban], start_date: day(9) });
    await endPolicy(app, admin, planned.policy_id, {});
    expect(await enforcedAt(app, ...days(2, 9, 500))).toEqual([["Ban"], ["Ban"], ["Ban"]]);
  });

  test("can be edited while its ending waits, and the ending can be moved and cancelled", async () => {
    const { app, park, ban } = await cityWithBan();
    const ending = await endPolicy(app, admin, ban, { end_date: day(9) });
    await publishedPolicy(app, [park], { name: "Edited", prev_policies: [ban] });
    expect(await enforcedAt(app, ...days(2, 9))).toEqual([["Edited"], []]);
    await reschedule(app, "policy", ending.id, { start: day(20) });
    expect(await enforcedAt(app, ...days(9, 20))).toEqual([["Edited"], []]);
    const { lists } = await readProviderFeeds(app);
    await cancel(app, "policy", lists["/policies.json"].find(({ start_date }) => start_date === day(20)).policy_id);
    expect(await enforcedAt(app, ...days(9, 20))).toEqual([["Edited"], ["Edited"]]);
  });

  test("is prolonged, shortened and freed of its end, each in one step, but keeps its start", async () => {
    const { app, ban } = await cityWithBan({ end_date: day(5) });
    await reschedule(app, "policy", ban, { end: day(9) });
    expect(await enforcedAt(app, ...days(5, 9))).toEqual([["Ban"], []]);
    await reschedule(app, "policy", ban, { end: day(3) });
    expect(await enforcedAt(app, ...days(2, 3, 6))).toEqual([["Ban"], [], []]);
    await reschedule(app, "policy", ban, { end: null });
    expect(await enforcedAt(app, ...days(3, 6, 500))).toEqual([["Ban"], ["Ban"], ["Ban"]]);
    await expect(reschedule(app, "policy", ban, { start: day(2) })).rejects.toThrow("already taken effect");
    await expect(cancel(app, "policy", ban)).rejects.toThrow("End it instead");
  });

  test("that was ended twice goes on when the ending that staff see is cancelled", async () => {
    const { app, ban } = await cityWithBan();
    await endPolicy(app, admin, ban, { end_date: day(9) });
    await cancel(app, "policy", (await endPolicy(app, admin, ban, { end_date: day(5) })).id);
    expect(await enforcedAt(app, ...days(5, 9))).toEqual([["Ban"], ["Ban"]]);
  });

  test("stays prolonged when a version that overtook the prolongation is cancelled", async () => {
    const { app, park, ban } = await cityWithBan({ end_date: day(5) });
    await reschedule(app, "policy", ban, { end: day(9) });
    const planned = await publishedPolicy(app, [park], { name: "Next", prev_policies: [ban], start_date: day(3) });
    await cancel(app, "policy", planned.policy_id);
    expect(await enforcedAt(app, ...days(3, 8, 9))).toEqual([["Ban"], ["Ban"], []]);
  });
});

test("a planned policy that replaces two is moved and cancelled for both", async () => {
  const { app, park, ban } = await cityWithBan();
  const { policy_id: other } = await publishedPolicy(app, [park], { name: "Other" });
  const fields = { name: "Joint", prev_policies: [ban, other], start_date: day(5) };
  const { policy_id: id } = await publishedPolicy(app, [park], fields);
  const both = ["Ban", "Other"];
  await reschedule(app, "policy", id, { start: day(9) });
  expect(await enforcedAt(app, ...days(4, 5, 9))).toEqual([both, both, ["Joint"]]);
  await reschedule(app, "policy", id, { start: day(3) });
  expect(await enforcedAt(app, ...days(2, 3, 5, 9))).toEqual([both, ["Joint"], ["Joint"], ["Joint"]]);
  await cancel(app, "policy", id);
  expect(await enforcedAt(app, ...days(2, 3, 5, 9))).toEqual([both, both, both, both]);
});

test("a private policy is moved and cancelled in private", async () => {
  const { app, ban } = await cityWithBan({ private: true, provider_ids: [randomUUID()], start_date: day(5) });
  const bindsOn = async (...numbers) => {
    const policies = [...(await currentPolicyCatalog(app)).values()];
    return days(...numbers).map((at) => bindingAt(policies, at).length);
  };
  await reschedule(app, "policy", ban, { start: day(9) });
  expect(await bindsOn(5, 9)).toEqual([0, 1]);
  await cancel(app, "policy", ban);
  expect(await bindsOn(5, 9)).toEqual([0, 0]);
  expect(Object.values((await readProviderFeeds(app)).lists).flat()).toEqual([]);
});

describe("a zone", () => {
  test("with a change due next year is live, takes new policies, and freezes no other zone", async () => {
    const { app, park } = await cityWithBan({ end_date: day(2) });
    const quay = await publishedZone(app, { name: "Quay", geography_json: square(-77) });
    await redraw(app, [park], { name: "Next year's park", effective_date: day(365) });
    expect((await currentZoneCatalog(app)).get(park.id)).toMatchObject({
      status: "live",
      nextChange: { at: day(365) },
    });
    await publishedPolicy(app, [park, quay], { name: "Both" });
    await redraw(app, [quay], { name: "New quay", geography_json: square(-77), effective_date: day(5) });
    expect(await groundAt(app, ...days(3, 5, 365))).toEqual([
      ["Park", "Quay"],
      ["New quay", "Park"],
      ["New quay", "Next year's park"],
    ]);
  });

  test.each([
    ["its dates", (app, typo) => reschedule(app, "geography", typo.id, { start: day(5) })],
    ["a new version", (app, typo) => redraw(app, [typo], { name: "New park", effective_date: day(5) })],
  ])("whose mistyped year is corrected by %s takes its policy and jurisdiction along", async (_, correct) => {
    const { app, park } = await cityWithBan();
    await addJurisdiction(app, "parks", { geography_id: park.id });
    await correct(app, await redraw(app, [park], { name: "New park", effective_date: day(3650) }));
    const times = days(4, 5, 3651);
    expect(await zonesInForceAt(app, ...times)).toEqual([["Park"], ["New park"], ["New park"]]);
    expect(await groundAt(app, ...times)).toEqual([["Park"], ["New park"], ["New park"]]);
    expect(await boundariesAt(app, ...times)).toEqual(["Park", "New park", "New park"]);
  });

  test("whose planned version is cancelled goes on, with its policy and jurisdiction", async () => {
    const { app, park } = await cityWithBan();
    await addJurisdiction(app, "parks", { geography_id: park.id });
    await cancel(app, "geography", (await redraw(app, [park], { name: "New park", effective_date: day(5) })).id);
    expect(await zonesInForceAt(app, ...days(4, 5, 99))).toEqual([["Park"], ["Park"], ["Park"]]);
    expect(await groundAt(app, ...days(4, 5, 99))).toEqual([["Park"], ["Park"], ["Park"]]);
    expect(await boundariesAt(app, ...days(4, 5, 99))).toEqual(["Park", "Park", "Park"]);
  });

  test("whose retirement is moved or cancelled takes its policy and jurisdiction along", async () => {
    const { app, park } = await cityWithBan();
    await addJurisdiction(app, "parks", { geography_id: park.id });
    await retireGeographies(app, admin, { ids: [park.id], retire_date: day(9) }, "all");
    for (const end of [day(20), day(5), null]) {
      await reschedule(app, "geography", park.id, { end });
      const times = days(4, 6, 10, 21);
      const expected = times.map((at) => (at < (end ?? Infinity) ? ["Park"] : []));
      expect(await zonesInForceAt(app, ...times)).toEqual(expected);
      expect(await groundAt(app, ...times)).toEqual(expected);
      expect(await boundariesAt(app, ...times)).toEqual(expected.map(([name]) => name));
    }
  });

  test.each([5, 20])(
    "keeps a retirement moved to day %i when a version that came in between is cancelled",
    async (last) => {
      const { app, park } = await cityWithBan();
      await retireGeographies(app, admin, { ids: [park.id], retire_date: day(9) }, "all");
      await reschedule(app, "geography", park.id, { end: day(last) });
      await cancel(app, "geography", (await redraw(app, [park], { name: "New park", effective_date: day(3) })).id);
      expect(await zonesInForceAt(app, ...days(last - 1, last + 1))).toEqual([["Park"], []]);
      expect(await groundAt(app, ...days(last - 1, last + 1))).toEqual([["Park"], []]);
    },
  );

  test("stays where it is when a rule that merely followed it is changed", async () => {
    const { app, park } = await cityWithBan({ end_date: day(2) });
    const quay = await publishedZone(app, { name: "Quay", geography_json: square(-77), effective_date: day(2) });
    const { policy_id: id } = await publishedPolicy(app, [park, quay], { name: "Both", start_date: day(3) });
    await reschedule(app, "geography", quay.id, { start: day(5) });
    await reschedule(app, "policy", id, { end: day(9) });
    expect(await zonesInForceAt(app, ...days(4, 5))).toEqual([["Park"], ["Park", "Quay"]]);
  });

  test("that stays after all does not keep a rule beyond the end that it was given meanwhile", async () => {
    const { app, park, ban } = await cityWithBan();
    const ending = await endPolicy(app, admin, ban, { end_date: day(5) });
    await retireGeographies(app, admin, { ids: [park.id], retire_date: day(9) }, "all");
    await reschedule(app, "policy", ending.id, { start: day(20) });
    await reschedule(app, "geography", park.id, { end: null });
    expect(await enforcedAt(app, ...days(5, 9, 20))).toEqual([["Ban"], ["Ban"], []]);
  });

  test("that the same shape has replaced takes no second successor through the API", async () => {
    const { app, park } = await cityWithBan();
    await redraw(app, [park], { name: "Park" });
    const drafts = [await draftZone(app, { prev_geographies: [park.id] })];
    const published = publishGeographies(app, admin, { drafts, acknowledged: true }, { literal: true });
    await expect(published).rejects.toMatchObject({ code: "conflict" });
  });

  test("that is over takes a retirement date without retiring the same shape that followed it", async () => {
    const { app, park } = await cityWithBan();
    await redraw(app, [park], { name: "Park" });
    app.setClock(day(2));
    await retireGeographies(app, admin, { ids: [park.id] }, "all");
    expect(await zonesInForceAt(app, day(3))).toEqual([["Park"]]);
  });

  test("gives its new name to a policy whose words were generated, and to no other", async () => {
    const { app, park } = await cityWithBan();
    const rules = presetRules("no-parking", { zones: [park.id] });
    await publishedPolicy(app, [], { rules, ...generatedWords("No parking", rules, { zoneName: () => "Park" }) });
    await redraw(app, [park], { name: "Gardens", effective_date: day(5) });
    expect(await enforcedAt(app, ...days(4, 5))).toEqual([
      ["Ban", "No parking: Park"],
      ["Ban", "No parking: Gardens"],
    ]);
    const { lists } = await readProviderFeeds(app);
    expect(lists["/policies.json"].find(({ name }) => name.includes("Gardens")).description).toContain("in Gardens");
  });
});

test("a jurisdiction's planned revision is moved and cancelled", async () => {
  const { app, park } = await cityWithBan();
  const { jurisdiction_id: id } = await addJurisdiction(app, "parks");
  await updateJurisdiction(app, admin, id, jurisdiction("parks", { geography_id: park.id, timestamp: day(9) }));
  const { sequence } = (await listRevisions(app, admin)).revisions.find(({ body }) => body.timestamp === day(9));
  await reschedule(app, "jurisdiction", id, { revision: sequence, start: day(20) });
  expect(await boundariesAt(app, ...days(9, 20))).toEqual([undefined, "Park"]);
  await expect(reschedule(app, "jurisdiction", id, {})).rejects.toMatchObject({ code: "bad_param" });
  await reschedule(app, "jurisdiction", id, { start: day(5) });
  expect(await boundariesAt(app, ...days(4, 5, 10, 20))).toEqual([undefined, "Park", "Park", "Park"]);
  await cancel(app, "jurisdiction", id);
  expect(await boundariesAt(app, ...days(5, 9, 20))).toEqual([undefined, undefined, undefined]);
  await expect(cancel(app, "jurisdiction", id)).rejects.toMatchObject({ code: "conflict" });
});

describe("several dates", () => {
  async function season() {
    const app = await appAt(OPENING);
    await close(app, [3, 10, 17, 24].map(onDay));
    const ids = (await readProviderFeeds(app)).lists["/policies.json"].map(({ policy_id }) => policy_id);
    await cancel(app, "policy", ids[1]);
    await reschedule(app, "policy", ids[2], { start: day(30), end: day(31) });
    return { app, ids };
  }

  test("are one row, and each is cancelled or moved alone, or all that are left at once", async () => {
    const { app, ids } = await season();
    const times = days(3, 10, 17, 24, 30);
    expect(await enforcedAt(app, ...times)).toEqual([[MATCH], [], [], [MATCH], [MATCH]]);
    expect(await zonesInForceAt(app, ...days(30, 31))).toEqual([[STADIUM], []]);
    expect(await listRules(app, admin)).toMatchObject([{ dateCount: { all: 3, left: 3 } }]);
    app.setClock(day(3.5));
    await cancel(app, "policy", ids[0], { all: true });
    expect(await enforcedAt(app, ...days(3.5, 10, 17, 24, 30))).toEqual([[MATCH], [], [], [], []]);
  });

  test("come back from a backup as they were, with a waiting request, and can be changed further", async () => {
    const { app, ids } = await season();
    await change(app, { action: "cancel", kind: "policy", id: ids[3] }, planner);
    const copy = await restoredApp(backUp(app.config.database, app.now()), day(1));
    expect(await listRules(copy, admin)).toEqual(await listRules(app, admin));
    await publishRequest(copy, admin, (await listRequests(copy, admin))[0].id, {});
    await cancel(copy, "policy", ids[2]);
    expect(await enforcedAt(copy, ...days(3, 10, 17, 24, 30))).toEqual([[MATCH], [], [], [], []]);
    expect((await verifyLedger(copy.db.read)).problems).toEqual([]);
  });
});

test("a ban that the first release ended sooner without telling providers is flagged, and corrected", async () => {
  const archive = createReadStream(
    path.join(import.meta.dirname, "../../testing/fixtures/releases/94a0ec9/city.backup"),
  );
  const app = await restoredApp(archive, day(1));
  const flagged = async () => (await listRules(app, admin)).filter(({ misleadingIds }) => misleadingIds?.length);
  const wire = async (address) =>
    bindingAt((await readFeed(app, address)).body.policies, day(2)).map(({ name }) => name);
  const [row, ...others] = await flagged();
  expect([row.policy.name, others]).toEqual(["Quay ban", []]);
  expect(await wire("/mds/2.0/policies")).toContain("Quay ban");

  const wish = { action: "correct", kind: "policy", id: row.id };
  expect(sentencesOf(await previewChange(app, admin, { wish }))).toContain("Quay ban");
  await change(app, wish);
  expect(await enforcedAt(app, day(2))).toEqual([["Market ban", "Park ban"]]);
  expect(await flagged()).toEqual([]);
  await expect(change(app, wish)).rejects.toMatchObject({ code: "conflict" });
  expect((await verifyLedger(app.db.read)).problems).toEqual([]);
});

describe("review", () => {
  async function plannedBan(fields = {}) {
    const { app, ban } = await cityWithBan({ start_date: day(9), ...fields });
    return { app, wish: { action: "cancel", kind: "policy", id: ban } };
  }

  test("a planner's change waits, can be sent back or withdrawn, and binds once an admin publishes it", async () => {
    const { app, wish } = await plannedBan();
    const ask = async () => {
      expect(await change(app, wish, planner)).toMatchObject({ published: false });
      const [request, ...others] = await listRequests(app, admin);
      expect(others).toEqual([]);
      return request.id;
    };
    const sentBack = await ask();
    await expect(publishRequest(app, planner, sentBack, {})).rejects.toMatchObject({ code: "forbidden" });
    await sendRequestBack(app, admin, sentBack, { comment: "Not yet" });
    await expect(publishRequest(app, admin, sentBack, {})).rejects.toThrow("sent back");
    await withdrawRequest(app, planner, await ask());
    expect([await listRequests(app, admin), await enforcedAt(app, day(9))]).toEqual([[], [["Ban"]]]);
    await publishRequest(app, admin, await ask(), {});
    expect([await listRequests(app, admin), await enforcedAt(app, day(9))]).toEqual([[], [[]]]);
  });

  test("under the second-person rule an admin's change waits for another admin", async () => {
    const { app, wish } = await plannedBan();
    await updateSettings(app, admin, { requireSecondPerson: true });
    await expect(changeThroughApi(app, admin, wish, false)).rejects.toThrow("second person");
    await expect(changeThroughApi(app, admin, wish, true)).rejects.toThrow("second person");
    expect(await change(app, wish)).toMatchObject({ published: false });
    const [{ id }] = await listRequests(app, admin);
    await expect(publishRequest(app, admin, id, {})).rejects.toThrow("someone else");
    await publishRequest(app, person("admin", "Second admin"), id, {});
    expect(await enforcedAt(app, day(9))).toEqual([[]]);
  });

  test("a limited admin changes nothing of another's, even by way of a zone of their own", async () => {
    const { app, wish } = await plannedBan();
    await addJurisdiction(app, "harbour");
    const limited = person("admin", "Harbour admin", ["harbour"]);
    await expect(change(app, wish, limited)).rejects.toMatchObject({ code: "forbidden" });
    await change(app, wish, planner);
    const [{ id }] = await listRequests(app, admin);
    expect(await listRequests(app, limited)).toEqual([]);
    await expect(publishRequest(app, limited, id, {})).rejects.toMatchObject({ code: "forbidden" });

    const quay = await publishedZone(app, { name: "Quay", jurisdiction: "harbour", effective_date: day(5) });
    await publishedPolicy(app, [quay], { name: "The city's", start_date: day(6), jurisdiction: null });
    const cancelled = change(app, { action: "cancel", kind: "geography", id: quay.id }, limited);
    await expect(cancelled).rejects.toThrow("outside your jurisdictions");
    expect(await enforcedAt(app, day(9))).toEqual([["Ban", "The city's"]]);
  });

  test("a confirmation holds while time passes, and not once someone else has changed the same rule", async () => {
    const { app, wish } = await plannedBan();
    const stale = await previewChange(app, admin, { wish });
    await reschedule(app, "policy", wish.id, { start: day(12) });
    await expect(requestChange(app, admin, { wish, basis: stale.basis })).rejects.toThrow("changed after you opened");
    const { basis } = await previewChange(app, admin, { wish });
    app.setClock(day(2));
    expect(await requestChange(app, admin, { wish, basis })).toMatchObject({ published: true });
  });
});

describe("a confirmation cautions", () => {
  const codesOf = ({ outcome }) => outcome.cautions.map(({ code }) => code);

  test("that a rule cancelled too late binds for some minutes", async () => {
    const { app, ban } = await cityWithBan({ start_date: day(2) });
    const wish = { action: "cancel", kind: "policy", id: ban };
    expect(codesOf(await previewChange(app, admin, { wish }))).toEqual([]);
    app.setClock(day(2) - 5 * MINUTE);
    expect((await previewChange(app, admin, { wish })).outcome.cautions).toEqual([
      { code: "too-late", message: expect.stringMatching(/will still bind from 2 Apr \d+, 00:00 to 00:15 UTC\.$/) },
    ]);
    await change(app, wish);
    expect(await enforcedAt(app, day(2), day(2) + 15 * MINUTE)).toEqual([["Ban"], []]);
  });

  test("that a merger spreads a rule over new ground, and a new shape alone does not", async () => {
    const { app, park } = await cityWithBan();
    const quay = await publishedZone(app, { name: "Quay", geography_json: square(-77.03) });
    app.setClock(day(2));
    const preview = async (prev_geographies) => {
      const { id } = await draftZone(app, { prev_geographies, geography_json: square(-77.04, 38.9, 0.02) });
      return (await previewPublication(app, admin, { ids: [id] })).outcome.cautions;
    };
    expect(await preview([park.id])).toEqual([]);
    expect(await preview([park.id, quay.id])).toEqual([
      { code: "new-ground", message: expect.stringContaining("Quay") },
    ]);
  });

  test("about a ban on most of the agency's area, and no smaller one", async () => {
    const { app, park } = await cityWithBan();
    const geography_json = square(-77.05, 38.89, 0.05);
    const city = await publishedZone(app, { name: "City", geography_type: "municipal_boundary", geography_json });
    const preview = async (zone) => previewPolicies(app, admin, { ids: [(await draftPolicy(app, [zone])).id] });
    expect([codesOf(await preview(park)), codesOf(await preview(city))]).toEqual([[], ["wide-ban"]]);
  });

  test("about the share of a ban that lies in the agency's area, however large the rest", async () => {
    const { app } = await cityWithBan();
    const zoneAt = (name, west, size, more) =>
      publishedZone(app, { name, geography_json: square(west, 38.89, size), ...more });
    await zoneAt("City", -77.05, 0.05, { geography_type: "municipal_boundary" });
    const suburbs = await zoneAt("Suburbs", -77.01, 0.2);
    const most = await zoneAt("Most", -77.035, 0.2);
    const cautionsOn = async (zones, fields) =>
      (await previewPolicies(app, admin, { ids: [(await draftPolicy(app, zones, fields)).id] })).outcome.cautions;
    const about = (share) => [{ code: "wide-ban", message: expect.stringContaining(`on about ${share}% of`) }];
    expect(await cautionsOn([suburbs])).toEqual([]);
    expect(await cautionsOn([suburbs, most])).toEqual(about(70));
    // An exception counts only where it is, too.
    const rules = presetRules("operating-area", { zones: [suburbs.id] });
    expect(await cautionsOn([], { rules })).toEqual(about(80));

    const closure = (west) => ({ reason: "Flood", geography_json: square(west, 38.89, 0.2), ...onDay(3) });
    expect((await previewClosure(app, admin, closure(-77.01))).outcome.cautions).toEqual([]);
    expect((await previewClosure(app, admin, closure(-77.04))).outcome.cautions).toEqual(about(80));
  });
});

test("a successor with the same shape and words is a version like any other, and can be cancelled", async () => {
  const { app, park } = await cityWithBan();
  const again = await publishedZone(app, { name: "Park", prev_geographies: [park.id], effective_date: day(5) });
  await cancel(app, "geography", again.id);
  expect((await currentZoneCatalog(app)).get(again.id).fate).toEqual({ what: "cancelled" });
  expect(await zonesInForceAt(app, again.effectiveDate + HOUR)).toEqual([["Park"]]);
});

test("a confirmation writes its dates in the agency's locale", async () => {
  const { app, ban } = await cityWithBan({ start_date: day(5) });
  await updateSettings(app, admin, { locale: "en-US" });
  const wish = { action: "reschedule", kind: "policy", id: ban, start: day(9) };
  expect(sentencesOf(await previewChange(app, admin, { wish }))).toMatch(
    /from [A-Z][a-z]{2} \d+, \d{4}, \d+:\d\d [AP]M/,
  );
});

test("of two drafts that replace one zone the second is refused, even if the first changed nothing", async () => {
  const { app, park } = await cityWithBan();
  const again = () => draftZone(app, { name: "Park", prev_geographies: [park.id] });
  const rivals = [await again(), await again()];
  const publish = (draft) => publishGeographies(app, admin, { drafts: [draft], acknowledged: true });
  app.setClock(day(2));
  await publish(rivals[0]);
  await expect(publish(rivals[1])).rejects.toMatchObject({ code: "conflict" });
});
