import fc from "fast-check";
import { expect, test } from "vitest";
import { listDrafts } from "@/lib/geographies/read";
import { listProposals } from "@/lib/proposals/list";
import { testApp } from "@/testing/app";
import { box } from "@/testing/boxes";
import { bay, bayFile, groundOfBay, mergeByHand, redrawByHand, splitByHand, zonesInForce } from "@/testing/editions";
import { approve } from "@/testing/proposals";
import { DAY, HOUR } from "@/testing/time";
import { admin, planner } from "@/testing/zones";
import { importFiles } from "./import-files";
import { listSources } from "./sources/list";

const RUNS = Number(process.env.EDITION_RUNS ?? 3);
const SEED = Number(process.env.EDITION_SEED ?? 26);

const KINDS_OF_FILE = {
  "a key column": { columns: ["code", "name", "spaces"], choices: { nameField: "name", matchField: "code" } },
  "only names": { columns: ["name", "spaces"], choices: { nameField: "name" } },
  "no names": { columns: ["spaces"], choices: { nameField: "" } },
};

const pick = fc.nat(99);
const roundOfPlay = fc.record({
  edits: fc.array(fc.tuple(fc.constantFrom("add", "move", "rename", "resize", "remove", "restore", "shuffle"), pick), {
    minLength: 1,
    maxLength: 5,
  }),
  byHand: fc.option(fc.tuple(fc.constantFrom("redraw", "merge", "split"), pick), { freq: 2 }),
  inDays: fc.option(fc.integer({ min: 1, max: 6 }), { freq: 2 }),
  way: fc.constantFrom("left waiting", "left waiting", "screen", "screen", "proposal", "--publish"),
  daysAfter: fc.constantFrom(0, 0, 1, 7),
});

/** The file, as a GIS team edits it. */
function editFile(file, [what, chosen]) {
  const { bays, removed } = file;
  const index = chosen % bays.length;
  const changes = {
    move: { north: (bays[index].north + 30) % 90 },
    rename: { name: `Place ${++file.count}` },
    resize: { spaces: bays[index].spaces + 1 },
  };
  if (what in changes) bays[index] = { ...bays[index], ...changes[what] };
  if (what === "add") bays.push(bay(file.count));
  if (what === "remove" && bays.length > 2) removed.push(...bays.splice(index, 1));
  if (what === "restore") bays.push(...removed.splice(0, 1));
  if (what === "shuffle") bays.push(...bays.splice(0, index).reverse());
}

/** Only zones with nothing planned can be edited: a merger of the first two of those, or a change to one. */
async function editByHand(app, [what, chosen], count) {
  const lasting = new Set((await zonesInForce(app, app.now() + 99 * DAY)).map((zone) => zone.geography_id));
  const zones = (await zonesInForce(app)).filter(({ geography_id: id }) => lasting.has(id));
  const [zone, other] = zones.sort((one, next) => textOf(one).localeCompare(textOf(next))).slice(chosen % zones.length);
  if (!zone) return;
  const { geography_id: id, geography_json } = zone;
  if (what === "redraw") await redrawByHand(app, id, box(count * 20, 500, count * 20 + 9, 509));
  if (what === "merge" && other) await mergeByHand(app, [id, other.geography_id]);
  const { type, coordinates } = geography_json.features[0].geometry;
  if (what === "split" && type === "Polygon") {
    const easts = coordinates[0].map(([longitude]) => (longitude + 77) * 86_748.3);
    await splitByHand(app, id, (Math.min(...easts) + Math.max(...easts)) / 2);
  }
}

const textOf = ({ name, geography_json: { features } }, withName = false) =>
  JSON.stringify([
    features.map(({ geometry }) => geometry.coordinates),
    features[0].properties.capacity,
    withName && name,
  ]);

async function play(kind, rounds) {
  const { columns, choices: own } = KINDS_OF_FILE[kind];
  const isNamed = columns.includes("name");
  const app = await testApp();
  const file = { bays: [1, 2, 3, 4, 5, 6].map((number) => bay(number)), removed: [], count: 6 };
  const choices = { ...own, grouping: "feature", capacityField: "spaces" };
  const take = (actor, more) => importFiles(app, actor, bayFile(file.bays, { columns }), { ...choices, ...more });
  await take(admin, { publish: true });
  const [source] = await listSources(app, admin);

  for (const { edits, byHand, inDays, way, daysAfter } of rounds) {
    if (byHand) await editByHand(app, byHand, ++file.count);
    for (const edit of edits) editFile(file, edit);
    // Whole days, so that two editions often have the same date.
    const effectiveDate = inDays ? (Math.floor(app.now() / DAY) + inDays + 1) * DAY : undefined;
    const edition = { update: true, source: way === "proposal" ? undefined : source.id, effectiveDate };
    const report = await take(way === "--publish" ? admin : planner, {
      ...edition,
      ...(way === "--publish" && { publish: true, gone: "retire" }),
    });
    const open = async () => (await listProposals(app, admin, {})).proposals.filter(({ status }) => status === "draft");
    expect((await open()).length).toBeLessThan(2);
    if (way === "left waiting") {
      expect((await take(planner, edition)).edition.differs).toBe(false);
      continue;
    }
    if (report.proposalId) await approve(app, report.proposalId);

    const expected = file.bays.map(({ name, spaces, ...place }) =>
      JSON.stringify([[groundOfBay(place).coordinates], spaces, isNamed && name]),
    );
    for (const time of [(report.edition.takesEffect ?? app.now()) + HOUR, app.now() + 99 * DAY]) {
      const zones = await zonesInForce(app, time);
      expect(zones.map((zone) => textOf(zone, isNamed)).sort()).toEqual(expected.sort());
      expect(new Set(zones.map(({ name }) => name)).size).toBe(zones.length);
    }
    const again = await take(planner, edition);
    expect(again.entries.filter(({ outcome, published }) => outcome !== "unchanged" || !published)).toEqual([]);
    expect([again.edition.differs, await open(), await listDrafts(app, admin)]).toEqual([false, [], []]);
    app.skip(daysAfter * DAY);
  }
  expect(await listSources(app, admin)).toHaveLength(1);
}

test.each(Object.keys(KINDS_OF_FILE))(
  "whatever happens between editions with %s, the zones come to equal the file, once each",
  async (kind) => {
    const seed = SEED + Object.keys(KINDS_OF_FILE).indexOf(kind);
    const rounds = fc.array(roundOfPlay, { minLength: 7, maxLength: 7 });
    await fc.assert(
      fc.asyncProperty(rounds, (played) => play(kind, played)),
      { seed, numRuns: RUNS, endOnFailure: true },
    );
  },
  40_000 * RUNS,
);
