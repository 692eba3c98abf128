import { expect, test } from "vitest";
import { closeArea } from "@/lib/adapters/close-area";
import { readPolicyDetails } from "@/lib/policies/read";
import { previewSketch } from "@/lib/proposals/preview";
import { publishAtOnce } from "@/lib/proposals/publish";
import { updateSettings } from "@/lib/settings/update";
import { publishedPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { HOUR } from "@/testing/time";
import { appAt } from "@/testing/timeline/feeds";
import { admin, publishedZone } from "@/testing/zones";

const day = (date) => Date.parse(`2036-${date}T00:00Z`);

async function city(fields) {
  const app = await appAt(day("03-01"));
  const zone = await publishedZone(app, { name: "Square", retire_date: day("12-01") });
  const { policy_id: id } = await publishedPolicy(app, [zone], { name: "Fair", ...fields });
  app.setClock(day("03-02"));
  const changesOf = (change) => [{ action: "reschedule", kind: "policy", id, ...change }];
  const preview = (change) => previewSketch(app, admin, { changes: changesOf(change) });
  const publish = async (change, acknowledged = true) =>
    publishAtOnce(app, admin, { changes: changesOf(change), basis: (await preview(change)).basis, acknowledged });
  const said = async (change) => (await preview(change)).changes[0].sentence;
  const plan = async () => (await readPolicyDetails(app, admin, id)).plan;
  return { app, zone, preview, publish, said, plan };
}

test("a new end is called what it does, in the region's dates", async () => {
  const { app, zone, said, publish } = await city({ end_date: day("04-01") });
  await updateSettings(app, admin, { locale: "en-US" });
  expect(await said({ end: day("05-01") })).toBe("Prolong the rule “Fair” until the end of Apr 30, 2036.");
  expect(await said({ end: day("03-20") })).toBe("Shorten the rule “Fair”, to apply until the end of Mar 19, 2036.");
  expect(await said({ end: null })).toBe("Make the rule “Fair” open-ended.");
  expect(await said({ kind: "geography", id: zone.id, end: day("12-02") })).toBe(
    "Prolong the zone “Square” until the end of Dec 1, 2036.",
  );
  await publish({ end: day("05-01") });
  expect(await app.db.read.proposal.count({ where: { title: "Prolong the rule “Fair”" } })).toBe(1);
});

test("an end at midnight is the end of the day before, for a closure, an ending and a retirement", async () => {
  const { app, said } = await city();
  const ofLastDay = /at the end of 7 Jul 2036\.$/;
  expect(await said({ action: "end", at: day("07-08") })).toMatch(ofLastDay);
  const { id } = await publishedZone(app);
  const geography_json = square(-77.04, 38.9, 0.001);
  expect(await said({ action: "retire", kind: "geography", id, at: day("07-08") })).toMatch(ofLastDay);
  for (const start_date of [undefined, day("07-04"), day("07-04") + HOUR]) {
    const reason = `Parade ${start_date}`;
    await closeArea(app, admin, { reason, geography_json, start_date, end_date: day("07-08"), acknowledged: true });
    const { summary } = await app.db.read.proposal.findFirstOrThrow({ where: { title: { contains: reason } } });
    for (const { sentence } of JSON.parse(summary)) expect(sentence).toMatch(/ (of|to|through) 7 Jul 2036\.$/);
  }
});

test("putting off or cancelling an ending is said of the rule that it ends", async () => {
  const { said, publish, plan } = await city();
  expect(await said({ end: day("04-01") })).toBe("End the rule “Fair” at the end of 31 Mar 2036.");
  expect(await said({ end: day("04-01") + HOUR })).toBe("End the rule “Fair” on 1 Apr 2036, 01:00 UTC.");
  await publish({ end: day("04-01") });
  const { id, ends } = (await plan()).find(({ isEnding }) => isEnding);
  expect(ends).toBe("Fair");
  expect(await said({ id, start: day("05-01") })).toBe("Prolong the rule “Fair” until the end of 30 Apr 2036.");
  expect(await said({ id, action: "cancel" })).toBe("Make the rule “Fair” open-ended.");
});

test("a date that is moved or prolonged onto another of its rule is questioned, once", async () => {
  const dates = ["04-05", "04-12", "04-19"].map((date) => ({ start_date: day(date), end_date: day(date) + 24 * HOUR }));
  const { preview, publish, plan, said } = await city({ dates });
  const cautions = async (change) => (await preview(change)).cautions.map(({ message }) => message);
  const onto = { start: day("04-12"), end: day("04-13") };
  expect(await cautions(onto)).toEqual([
    expect.stringMatching(/^Two dates of “Fair” would both apply on 12 Apr 2036\./),
  ]);
  expect(await cautions({ end: day("04-12") + HOUR })).toEqual([expect.stringContaining("00:00 to 01:00 UTC")]);
  expect(await cautions({ end: day("04-12") })).toEqual([]);
  expect(await said({ start: day("04-06") + 19 * HOUR, end: day("04-07") })).toBe(
    "Change the dates of the rule “Fair”: from 6 Apr 2036, 19:00 UTC to midnight.",
  );
  await expect(publish(onto, false)).rejects.toMatchObject({ data: { cautions: [{ code: "dates-overlap" }] } });
  await publish(onto);
  expect(await cautions({ id: (await plan()).at(-1).id, end: day("04-21") })).toEqual([]);
});

test("a problem is in the form's words, and the refusal still names its field", async () => {
  const { preview, publish } = await city({ start_date: day("04-01") });
  const backwards = { end: day("03-20") };
  expect((await preview(backwards)).problems).toMatchObject([{ message: "The end must be after it starts." }]);
  await expect(publish(backwards)).rejects.toMatchObject({ details: ["end_date: must be after it starts"] });
});
