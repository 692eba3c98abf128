import { expect, test } from "vitest";
import { previewChange } from "@/lib/adapters/change-dates";
import { closeArea } from "@/lib/adapters/close-area";
import { endPolicy } from "@/lib/adapters/end-policy";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { updateSettings } from "@/lib/settings/update";
import { endOfNotice } from "@/lib/timeline/notice-period";
import { testApp } from "@/testing/app";
import { draftPolicy, publishedPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { DAY } from "@/testing/time";
import { admin, draftZone, planner, publishedZone } from "@/testing/zones";

const SHORT = { details: [expect.stringContaining("promised 5 days' notice")] };

test.each([
  ["2027-03-12T10:00-05:00", 3, false, "2027-03-15T10:00-04:00"],
  ["2027-03-11T10:00-05:00", 3, true, "2027-03-16T10:00-04:00"],
  ["2027-03-12T23:00-05:00", 1, true, "2027-03-15T23:00-04:00"],
  ["2027-03-13T10:00-05:00", 1, true, "2027-03-16T00:00-04:00"],
])("from %s, %i days (working: %s) end at %s", (from, days, workingDays, end) => {
  expect(endOfNotice({ days, workingDays }, Date.parse(from), "America/New_York")).toBe(Date.parse(end));
});

test("less notice than the permits promise is a warning, but for an emergency or an ending", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const inForce = await publishedPolicy(app, [zone], { name: "In force" });
  await updateSettings(app, admin, { noticePeriod: { days: 5, workingDays: false } });
  const publishing = async (fields) =>
    (await publishPolicies(app, admin, { drafts: [await draftPolicy(app, [zone], fields)] })).policies;
  await expect(publishing({ start_date: app.now() + 4 * DAY })).rejects.toMatchObject(SHORT);
  const [{ id }] = await publishing({ start_date: app.now() + 7 * DAY });

  const cautions = async (days: number) => {
    const wish = { action: "reschedule", kind: "policy", id, start: app.now() + days * DAY };
    return (await previewChange(app, admin, { wish })).outcome.cautions.map(({ code }) => code);
  };
  expect([await cautions(1), await cautions(6)]).toEqual([["short-notice"], []]);
  const wider = await draftZone(app, { geography_json: square(-77.04, 38.9, 0.02), prev_geographies: [zone.id] });
  await expect(
    publishGeographies(app, admin, { drafts: [wider], follow: [{ kind: "policy", id: inForce.policy_id }] }),
  ).rejects.toMatchObject(SHORT);

  const closure = (n: number) => ({ geography_json: square(n, n), reason: `Leak ${n}`, end_date: app.now() + 2 * DAY });
  await expect(closeArea(app, admin, { ...closure(1), start_date: app.now() + DAY })).rejects.toMatchObject(SHORT);
  expect(await closeArea(app, admin, closure(2))).toMatchObject({ published: true });
  const reviewed = await closeArea(app, planner, closure(3));
  const zones = await app.db.read.geography.findMany({ where: { description: "Leak 3" }, select: { id: true } });
  expect((await publishPolicies(app, admin, { drafts: [reviewed], zones })).policies).toMatchObject([{ findings: [] }]);
  expect(await endPolicy(app, admin, inForce.policy_id, {})).toMatchObject({ published: true });
});
