import { describe, expect, test } from "vitest";
import { changeSettings } from "@/lib/adapters/change-settings";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { readCapacities } from "@/lib/geographies/capacities";
import { listDrafts } from "@/lib/geographies/read";
import { startVersion } from "@/lib/geographies/start-version";
import { cancelProposal, rescheduleProposal } from "@/lib/proposals/amend";
import { withdrawProposal } from "@/lib/proposals/changes";
import { listProposals } from "@/lib/proposals/list";
import { previewProposal } from "@/lib/proposals/preview";
import { publishStoredProposal } from "@/lib/proposals/publish";
import { readSets, storeMembers } from "@/lib/sets/store";
import { testApp } from "@/testing/app";
import { at, box } from "@/testing/boxes";
import {
  bay,
  bayFile,
  groundOfBay,
  mergeByHand,
  newsIn,
  redrawByHand,
  splitByHand,
  zonesInForce,
} from "@/testing/editions";
import { collection, feature, file } from "@/testing/map-files";
import { approve, propose, retiring } from "@/testing/proposals";
import { publishedPolicy } from "@/testing/published-policies";
import { DAY, HOUR } from "@/testing/time";
import { admin, person, planner, publish, publishedZone } from "@/testing/zones";
import { importFiles } from "./import-files";
import { previewFiles } from "./preview";
import { listSources, sourceOfZone } from "./sources/list";
import { takeEdition } from "./sources/take-edition";

const CHOICES = { grouping: "feature", nameField: "name", capacityField: "spaces" };
const bays = (count) => Array.from({ length: count }, (_, index) => bay(index + 1));
const waiting = async (app) =>
  (await listProposals(app, admin, {})).proposals.filter(({ status }) => status === "draft");
const namesInForce = async (app, time) => (await zonesInForce(app, time)).map(({ name }) => name).sort();

/** A city with a published first edition, and a way to take the next. */
async function city(count = 6, choices = {}) {
  const app = await testApp();
  const first = await importFiles(app, admin, bayFile(bays(count)), { ...CHOICES, ...choices, publish: true });
  const [source] = await listSources(app, admin);
  const take = (list, more = {}, actor = planner) =>
    takeEdition(app, actor, source.id, { files: bayFile(list), choices: more });
  return { app, source, take, set: first.set, ids: first.entries.map(({ id }) => id) };
}

describe("an edition whose drafts are left waiting", () => {
  test("is corrected in place by the next file, in the same proposal", async () => {
    const { app, take } = await city();
    const [one, two, three, four, five, six] = bays(6);
    const first = await take([bay(1, { north: 30 }), bay(2, { north: 30 }), three, four, five, bay(7), bay(8)]);
    expect(first.edition.summary).toBe("2 zones added, 2 changed, 1 removed");

    const corrected = [bay(1, { north: 40 }), two, three, four, six, bay(7, { spaces: 12 })];
    const second = await take(corrected);
    expect(newsIn(second)).toEqual(["changed Bay 1", "changed Bay 7", "gone Bay 5", "gone Bay 8"]);
    expect(second.proposalId).toBe(first.proposalId);
    expect(second.entries[0].id).toBe(first.entries[0].id);
    expect((await previewProposal(app, admin, first.proposalId)).changes.map(({ sentence }) => sentence)).toEqual([
      `Replace the zone “${one.name}” with a new version.`,
      "Add the zone “Bay 7”.",
      "Retire the zone “Bay 5”.",
    ]);
    expect((await take(corrected)).edition.differs).toBe(false);

    await approve(app, first.proposalId);
    app.skip(HOUR);
    expect(await namesInForce(app)).toEqual(corrected.map(({ name }) => name));
    expect([...(await readCapacities(app.db.read, [second.entries[5].id])).values()]).toEqual([12]);
    expect(await listDrafts(app, admin)).toEqual([]);
  });

  test("is dropped with its proposal when the source goes back to what is published", async () => {
    const { app, take } = await city();
    await take([...bays(5), bay(7)]);
    expect(await take(bays(6))).toMatchObject({ edition: { differs: true, summary: "" }, proposalId: undefined });
    expect([await waiting(app), await listDrafts(app, admin)]).toEqual([[], []]);
  });

  test("is corrected without --update too, if nothing of it is published", async () => {
    const app = await testApp();
    await importFiles(app, planner, bayFile(bays(3)), CHOICES);
    const report = await importFiles(
      app,
      planner,
      bayFile([bay(1, { north: 30 }), bay(2, { spaces: 2 }), bay(3)]),
      CHOICES,
    );
    expect(newsIn(report)).toEqual(["changed Bay 1", "changed Bay 2"]);
    expect(await listDrafts(app, admin)).toHaveLength(3);
  });

  test("is pointed out to a file that has its names in other places, and is not called an edition", async () => {
    const app = await testApp();
    await importFiles(app, planner, bayFile(bays(3)), CHOICES);
    const moved = bayFile(bays(3).map((each) => ({ ...each, north: 300 })));
    const { notes } = await importFiles(app, planner, moved, { ...CHOICES, dryRun: true });
    expect(notes[0].message).toMatch(/^An earlier import left drafts with 3 of these names.*--update/);
    await importFiles(app, planner, moved, { ...CHOICES, update: true });
    expect(await listDrafts(app, admin)).toHaveLength(3);
  });

  test("can still be published by its drafts' ids, as programs did before it had a proposal", async () => {
    const { app } = await city();
    const choices = { ...CHOICES, update: true, effectiveDate: app.now() + DAY };
    const { entries } = await importFiles(app, planner, bayFile([...bays(6), bay(7)]), choices);
    expect(await publish(app, entries[6])).toMatchObject([{ effectiveDate: choices.effectiveDate }]);
    expect(await waiting(app)).toEqual([]);
  });

  test("leaves a planned retirement alone when it lacked that bay, and the next file has it again", async () => {
    const { app, take, ids } = await city();
    await approve(app, await propose(app, [{ ...retiring({ id: ids[5] }), at: app.now() + 90 * DAY }]));
    expect(newsIn(await take(bays(5)))).toEqual(["gone Bay 6"]);
    expect((await take(bays(5))).edition).toMatchObject({ differs: false, summary: "1 zone removed" });
    expect(newsIn(await take(bays(6)))).toEqual([]);
    expect(await waiting(app)).toEqual([]);
  });

  test("takes effect whole on its date when a later file publishes it", async () => {
    const { app, take } = await city();
    const date = app.now() + 9 * DAY;
    await take(bays(7), { effectiveDate: date });
    await take(bays(8).slice(1), { publish: true }, admin);
    expect(await namesInForce(app, date - 1)).toEqual(bays(6).map(({ name }) => name));
    expect(await namesInForce(app, date)).toHaveLength(7);
    expect(newsIn(await take(bays(8).slice(1)))).toEqual([]);
  });

  test("needs a third person once a second has corrected it", async () => {
    const { app, take } = await city();
    await changeSettings(app, admin, { requireSecondPerson: true });
    const { proposalId } = await take([...bays(6), bay(7)]);
    await take([...bays(6), bay(7, { north: 9 })], {}, admin);
    await expect(approve(app, proposalId)).rejects.toThrow("You worked on “Bay 7”");
    await approve(app, proposalId, person("admin", "Another"));
  });

  test("does not come back after it was withdrawn, for a watch, until the source changes", async () => {
    const { app, take } = await city();
    await withdrawProposal(app, planner, (await take(bays(5))).proposalId);
    expect((await take(bays(5), { onlyIfChanged: true })).edition.differs).toBe(false);
    expect(await waiting(app)).toEqual([]);
    expect((await take([...bays(5), bay(7)], { onlyIfChanged: true })).edition.summary).toBe("1 zone added, 1 removed");
  });
});

describe("after an edition with a future date is published", () => {
  const february = [bay(1, { north: 30 }), ...bays(5).slice(1), bay(7)];

  async function scheduled() {
    const made = await city();
    const date = made.app.now() + 30 * DAY;
    const { proposalId } = await made.take(february, { effectiveDate: date });
    await approve(made.app, proposalId);
    return { ...made, date, proposalId };
  }

  test("the same file proposes nothing, even once the edition is postponed", async () => {
    const { app, take, date, proposalId } = await scheduled();
    expect(await take(february)).toMatchObject({ edition: { differs: false }, proposalId: undefined });
    await rescheduleProposal(app, admin, proposalId, { effective_date: date + DAY, acknowledged: true });
    expect(newsIn(await take(february))).toEqual([]);
    expect((await take([...february, bay(8)])).edition.takesEffect).toBe(date + DAY);
  });

  test("a corrected file takes its date, and may move, restore or drop what it scheduled", async () => {
    const { app, take, date } = await scheduled();
    const report = await take([bay(1, { north: 40 }), ...bays(6).slice(1)]);
    expect(newsIn(report)).toEqual(["changed Bay 1", "changed Bay 6", "gone Bay 7"]);
    await approve(app, report.proposalId);
    for (const time of [date - 1, date + 1])
      expect(await namesInForce(app, time)).toEqual(bays(6).map(({ name }) => name));
    const moved = (await zonesInForce(app, date + 1)).find(({ name }) => name === "Bay 1");
    expect(moved.geography_json.features[0].geometry).toEqual(groundOfBay(bay(1, { north: 40 })));
  });

  test("and called off, the same file proposes all of it again", async () => {
    const { app, take, date, proposalId } = await scheduled();
    await cancelProposal(app, admin, proposalId, { acknowledged: true });
    const again = await take(february);
    expect((await previewProposal(app, admin, again.proposalId)).summary).toBe("1 zone added, 1 moved, 1 removed");
    await approve(app, again.proposalId);
    expect(await namesInForce(app, date + 1)).toEqual(february.map(({ name }) => name));
  });

  test("a file with an earlier date holds from that date", async () => {
    const { app, take, date } = await scheduled();
    await approve(app, (await take(february.slice(1), { effectiveDate: date - DAY })).proposalId);
    for (const time of [date - DAY + 1, date + 1]) {
      expect(await namesInForce(app, time)).toEqual(["Bay 2", "Bay 3", "Bay 4", "Bay 5", "Bay 7"]);
    }
  });
});

describe("zones that were edited by hand", () => {
  async function edited() {
    const made = await city();
    const { app, ids } = made;
    const [redrawn] = await redrawByHand(app, ids[0], box(0, 500, 9, 509), { name: "Library" });
    await mergeByHand(app, [ids[1], ids[2]]);
    await splitByHand(app, ids[3], 85);
    return { ...made, redrawn };
  }

  test("are gone when their features are", async () => {
    const { app, source, take, redrawn } = await edited();
    expect(await sourceOfZone(app, admin, redrawn.id)).toMatchObject({ id: source.id });
    const report = await take([bay(5), bay(6)]);
    expect(newsIn(report)).toEqual(["gone Bay 2 + Bay 3", "gone Bay 4 (1)", "gone Bay 4 (2)", "gone Library"]);
    await approve(app, report.proposalId);
    expect(await namesInForce(app, app.now() + HOUR)).toEqual(["Bay 5", "Bay 6"]);
  });

  test("never come back as new: they are put back, or kept until their features change", async () => {
    const { app, take, ids } = await edited();
    expect(newsIn(await importFiles(app, planner, bayFile(bays(6)), CHOICES))).toEqual([]);
    const { entries } = await take(bays(6));
    expect(entries.map(({ outcome, undoesEdit }) => [outcome, undoesEdit])).toEqual([
      ...Array(4).fill(["changed", true]),
      ...Array(2).fill(["unchanged", undefined]),
    ]);

    await retireGeographies(app, admin, { ids: [ids[5]] });
    expect(newsIn(await take(bays(6), { keepEdits: true }))).toEqual([]);
    expect(await waiting(app)).toEqual([]);
    const report = await take(bays(6).with(1, bay(2, { north: 30 })));
    expect(newsIn(report)).toEqual(["changed Bay 2", "changed Bay 3"]);
  });

  test("keep their capacity and their planned retirement through a merger, a split and an edition", async () => {
    const { app, take, ids } = await city();
    const date = app.now() + 90 * DAY;
    const retirements = ids.slice(0, 4).map((id) => ({ action: "retire", kind: "geography", id, at: date }));
    await approve(app, await propose(app, retirements));
    const summed = async (drafts) => {
      const capacities = await readCapacities(
        app.db.read,
        drafts.map(({ id }) => id),
      );
      return drafts.map(({ id, retireDate }) => [capacities.get(id), retireDate]).sort();
    };
    expect(await summed(await startVersion(app, admin, { ids: ids.slice(0, 2) }))).toEqual([[16, date]]);
    expect(await summed(await startVersion(app, admin, { ids: ids.slice(3, 5) }))).toEqual([[16, null]]);
    const split = { line: [at(62.5, -9), at(62.5, 9)] };
    expect(await summed(await startVersion(app, admin, { ids: [ids[2]], split }))).toEqual([
      [2, date],
      [6, date],
    ]);
    const { entries, notes } = await take(bays(6).with(0, bay(1, { north: 30 })));
    expect((await listDrafts(app, admin)).find(({ id }) => id === entries[0].id).retireDate).toBe(date);
    expect(notes).toMatchObject([{ message: expect.stringMatching(/^1 other draft waits to replace/) }]);
  });
});

describe("a table with no names", () => {
  const table = (title, numbers) => [
    file(Buffer.from(["lon,lat", ...numbers.map((number) => at(number * 20, 0))].join("\n")), `${title}.csv`),
  ];

  test("is recognised by its geometry, in any order and under any file name", async () => {
    const app = await testApp();
    const choices = { grouping: "feature", buffer: 3 };
    await importFiles(app, admin, table("january", [1, 2, 3, 4, 5]), { ...choices, name: "Bay", publish: true });
    const next = table("february", [9, 5, 4, 2, 1]);
    expect(JSON.parse(await previewFiles(app, planner, next, {})).earlier).toMatchObject({ file: "january", alike: 4 });
    const report = await importFiles(app, planner, next, { ...choices, name: "Bay", update: true });
    expect(newsIn(report)).toEqual(["new Bay 7", "gone Bay 4"]);
    expect(report.edition.warning).toBeUndefined();
  });

  test("is found, once said to be an edition, though half of it has moved or its buffer has grown", async () => {
    const app = await testApp();
    const choices = { grouping: "feature", buffer: 3, update: true };
    await importFiles(app, admin, table("january", [1, 2, 3, 4]), { ...choices, publish: true });
    const trial = (numbers, more) =>
      importFiles(app, planner, table("february", numbers), { ...choices, ...more, dryRun: true });
    expect((await trial([1, 2, 8, 9])).edition.summary).toBe("2 zones added, 2 removed");
    expect((await trial([1, 2, 3, 4], { buffer: 4 })).edition.summary).toBe("4 zones changed");
    expect((await trial([1, 2, 3, 4], { buffer: 9 })).edition.sourceName).toBe("january");
    expect((await trial([6, 7, 8, 9])).notes[0].message).toMatch(/^This file is like no earlier import/);
  });

  test("is recognised as one zone too, and no other file is taken for it", async () => {
    const app = await testApp();
    await importFiles(app, admin, table("january", [1, 2, 3, 4, 5]), { buffer: 3, publish: true });
    expect(JSON.parse(await previewFiles(app, planner, table("racks", [1, 1.5, 2.5, 5]), {})).earlier).toBeUndefined();
    const report = await importFiles(app, planner, table("february", [1, 2, 3, 5]), { buffer: 3, update: true });
    expect(newsIn(report)).toEqual(["changed january"]);
  });
});

describe("what is gone", () => {
  test("is said first when it is more than a fifth, and is then not retired unseen", async () => {
    const { app, take } = await city(10);
    expect((await take(bays(8), { publish: true }, admin)).edition).toMatchObject({
      gone: "retired",
      warning: undefined,
    });
    const { edition, proposalId } = await take([...bays(5), bay(11)], { publish: true }, admin);
    expect(edition.warning).toMatch(/^More than a fifth of the zones are gone .* 3 zones of 8 \(38%\)/);
    expect(await namesInForce(app)).toHaveLength(9);
    expect(await listSources(app, planner)).toMatchObject([{ proposal: { id: proposalId }, warning: edition.warning }]);

    const { basis, cautions } = await previewProposal(app, admin, proposalId);
    expect(cautions[0].message).toBe(edition.warning);
    await expect(publishStoredProposal(app, admin, proposalId, { basis })).rejects.toThrow("acknowledged");
    await take([...bays(5), bay(11)], { publish: true, gone: "retire" }, admin);
    expect([(await namesInForce(app)).length, await waiting(app)]).toEqual([6, []]);
  });

  test("leaves out a damaged row, one that was unticked, and all that a part of a layer lacks", async () => {
    const { app, source, take } = await city();
    const rows = bays(5).map((each) => feature(groundOfBay(each), { name: each.name, spaces: 8 }));
    const takeRows = (content, choices) =>
      takeEdition(app, planner, source.id, { files: [file(content, "bays.json")], choices });
    const damaged = collection(...rows, feature(null, { name: "Bay 6" }));
    expect(newsIn(await takeRows(damaged, { excluded: [{ layer: "bays", indexes: [0] }] }))).toEqual([]);
    expect(await take(bays(5), { gone: "keep" })).toMatchObject({ edition: { gone: "kept" }, proposalId: undefined });

    const { proposalId } = await take([...bays(5), bay(7)]);
    const part = await takeRows({ ...collection(rows[0]), totalFeatures: 6 });
    expect(part.edition.differs).toBe(false);
    expect((await previewProposal(app, admin, proposalId)).changes).toHaveLength(2);
  });
});

test("a set's change is confirmed in one sentence, however many editions are still to come", async () => {
  const { app, take, set } = await city(20, { set: "Parking bays" });
  await publishedPolicy(app, [set], { name: "Parking" });
  app.skip(HOUR);
  let list = bays(20);
  for (const days of [10, 20]) {
    list = list.with(days / 10 + 10, bay(days / 10 + 11, { north: 30 }));
    await approve(app, (await take(list, { effectiveDate: app.now() + days * DAY })).proposalId);
  }
  const moved = list.slice(2).map((each, index) => (index < 3 ? { ...each, north: 50 } : each));
  const { proposalId } = await take([...moved, ...bays(32).slice(20)]);
  const { summary, consequences } = await previewProposal(app, admin, proposalId);
  expect(summary).toBe("12 bays added, 3 moved, 2 removed");
  expect(consequences[0].sentences).toEqual([
    expect.stringMatching(/^“Parking”: 12 bays added, 3 moved, 2 removed, from [^(]+\.$/),
  ]);
});

test("a key column outweighs names and places, and one that proves itself need not be chosen", async () => {
  for (const matchField of ["code", undefined]) {
    const { take } = await city(3, { matchField });
    expect(newsIn(await take([bay(1, { name: "Quay", north: 300 }), bay(2), bay(3)]))).toEqual(["changed Quay"]);
  }
});

test("an edition takes over a bay that was drawn in its place, and leaves a namesake elsewhere alone", async () => {
  const { app, take } = await city();
  const drawn = await publishedZone(app, { name: "Bay 7", geography_json: collection(feature(box(141, 0, 151, 4))) });
  await publishedZone(app, { name: "Bay 8" });
  const report = await take(bays(8));
  expect(newsIn(report)).toEqual(["changed Bay 7", "new Bay 8"]);
  expect(report.entries[6].replaces.id).toBe(drawn.id);
});

test("a source is out of the reach of those who are limited to other jurisdictions", async () => {
  const { app, take } = await city();
  const limited = person("planner", "Limited", ["miami"]);
  await expect(take(bays(2), {}, limited)).rejects.toMatchObject({ code: "forbidden" });
  expect(await listSources(app, limited)).toEqual([]);
  expect(JSON.parse(await previewFiles(app, limited, bayFile(bays(6)), {})).sources).toEqual([]);
});

test("a row that an edition repeats makes no twin", async () => {
  const { take } = await city();
  const report = await take([...bays(7), bay(6), bay(7)]);
  expect(newsIn(report)).toEqual(["new Bay 7"]);
  expect(report.notes.at(-1).message).toMatch(/^2 features repeat another exactly/);
  expect((await take([...bays(7), bay(6), bay(7)])).edition.differs).toBe(false);
});

test("a layer that came in two files and now comes in one is one source, whichever part a zone has left", async () => {
  const { app, take } = await city();
  await importFiles(app, admin, bayFile(bays(10).slice(6), { title: "east" }), { ...CHOICES, publish: true });
  const report = await take(bays(9));
  expect(newsIn(report)).toEqual(["gone Bay 10"]);
  expect(report.notes[0].message).toMatch(/also holds the zones that came from “east”/);
  expect(await listSources(app, admin)).toMatchObject([{ name: "bays" }]);
  expect(newsIn(await take(bays(7)))).toEqual(["gone Bay 8", "gone Bay 9", "gone Bay 10"]);
});

test("new bays join the source's set, and one that was taken out of it by hand stays out", async () => {
  const { app, take, set, ids } = await city(6, { set: "Parking bays" });
  const stored = async () => (await readSets(app.db.read)).get(set.id);
  const before = await stored();
  const members = before.members.filter(({ zoneId }) => !ids.slice(0, 2).includes(zoneId));
  await app.db.write(admin, (write) => storeMembers(write, admin, before, { ...before, members }));
  const { entries, edition } = await take(bays(7).with(0, bay(1, { north: 30 })));
  expect((await stored()).members.map(({ zoneId }) => zoneId).sort()).toEqual([...ids.slice(2), entries[6].id].sort());
  expect(edition.proposalTitle).toBe("New edition of Parking bays");
});

test("an edition that would drop the capacities says so", async () => {
  const { app } = await city();
  const choices = { ...CHOICES, capacityField: undefined, update: true };
  const { notes } = await importFiles(app, planner, bayFile(bays(7)), choices);
  expect(notes[0].message).toMatch(/took capacities from “spaces”/);
});
