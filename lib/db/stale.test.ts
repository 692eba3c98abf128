import { expect, test } from "vitest";
import { changePerson } from "@/lib/access/people/change";
import { invitePerson } from "@/lib/access/people/invite";
import { listPeople } from "@/lib/access/people/person";
import { updateJurisdiction } from "@/lib/adapters/update-jurisdiction";
import { createNamedDates } from "@/lib/named-dates/create";
import { renameNamedDates } from "@/lib/named-dates/rename";
import { addChanges } from "@/lib/proposals/changes";
import { createProposal } from "@/lib/proposals/create";
import { previewProposal, previewSketch } from "@/lib/proposals/preview";
import { updateProposal } from "@/lib/proposals/update";
import { createSet } from "@/lib/sets/create";
import { renameSet } from "@/lib/sets/rename";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { addJurisdiction } from "@/testing/jurisdictions";
import { admin } from "@/testing/zones";

const stale = (current) => ({ code: "conflict", data: { reason: "stale", current } });

test("a People dialog that was left open cannot bring back a role", async () => {
  const app = await testApp();
  const seen = { name: "Ann", email: "ann@example.gov", role: "admin", jurisdictions: null };
  const { id } = (await invitePerson(app, admin, seen)).person;
  await changePerson(app, admin, id, { role: "planner" });
  await expect(changePerson(app, admin, id, { ...seen, name: "Anne", seen })).rejects.toMatchObject({
    ...stale({ role: "planner" }),
    message: "“Ann” was changed after you opened it: the role is now “planner”.",
  });
  expect(await listPeople(app, admin)).toMatchObject([{ name: "Ann", role: "planner" }]);
  for (const name of ["\ud800", Infinity]) {
    await expect(changePerson(app, admin, id, { seen: { name } })).rejects.toMatchObject({ code: "conflict" });
  }
  await expect(changePerson(app, admin, id, { seen: "admin" })).rejects.toMatchObject({ code: "bad_param" });
});

const basemaps = (name) => [{ name, url: "https://tiles.example/{z}/{x}/{y}.png", attribution: "", maxZoom: 19 }];
const settings = async (app) => (body) => updateSettings(app, admin, body);
const named = (create, save) => async (app) => {
  const { id } = await create(app, admin, { name: "New", title: "New" });
  return (body) => save(app, admin, id, body);
};

test.each([
  ["agencyName", settings, ["One", "Two", "Three"]],
  ["basemaps", settings, ["One", "Two", "Three"].map(basemaps)],
  ["embedSites", settings, [[], ["https://a.example"], ["https://b.example"]]],
  ["name", named(createSet, renameSet), ["One", "Two", "Three"]],
  ["name", named(createNamedDates, renameNamedDates), ["One", "Two", "Three"]],
  ["reference", named(createProposal, updateProposal), ["", "Ord. 2", "Ord. 3"]],
])("%s (%#) is refused from a stale form, and taken from a fresh one or a program", async (field, open, values) => {
  const save = await open(await testApp());
  const [opened, theirs, mine] = values.map((value) => ({ [field]: value }));
  await save(opened);
  await save({ ...theirs, seen: opened });
  await expect(save({ ...mine, seen: opened })).rejects.toMatchObject(stale(theirs));
  await save({ ...mine, seen: theirs });
  await save(opened);
  await expect(save({ ...theirs, seen: mine })).rejects.toMatchObject({ code: "conflict" });
});

test("a jurisdiction's or named dates' stale form is refused when it asks, and not once it waits", async () => {
  const app = await testApp();
  await addJurisdiction(app, "miami");
  const { jurisdictionId: id, body } = await app.db.read.jurisdictionRevision.findFirstOrThrow();
  const seen = { description: JSON.parse(body).description };
  const changes = [{ action: "revise", kind: "jurisdiction", id, fields: { agency_name: "Mine" }, seen }];
  const proposal = await createProposal(app, admin, { title: "Ordinance" });
  await addChanges(app, admin, proposal.id, { changes });
  await updateJurisdiction(app, admin, id, { agency_key: "miami", description: "Theirs" });
  app.skip(1000);
  await expect(previewSketch(app, admin, { changes })).rejects.toMatchObject(stale({ description: "Theirs" }));
  await expect(addChanges(app, admin, proposal.id, { changes })).rejects.toMatchObject({ code: "conflict" });
  expect((await previewProposal(app, admin, proposal.id)).problems).toEqual([]);

  const dates = await createNamedDates(app, admin, { name: "School days", weekdays: ["mon"] });
  const redate = (weekdays) =>
    previewSketch(app, admin, {
      changes: [{ action: "change-dates", kind: "dates", id: dates.id, weekdays: ["fri"], seen: { weekdays } }],
    });
  await expect(redate(["mon", "tue"])).rejects.toMatchObject(stale({ weekdays: ["mon"] }));
  expect((await redate(["mon"])).problems).toEqual([]);
});
