import { describe, expect, it } from "vitest";
import { exportGeographies } from "@/lib/geographies/export";
import { listDrafts, readGeography } from "@/lib/geographies/read";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { at, box } from "@/testing/boxes";
import { collection, feature, file, point } from "@/testing/map-files";
import { bowTie } from "@/testing/shapes";
import { admin, planner, publishedZone } from "@/testing/zones";
import { importFiles } from "./import-files";
import { previewFiles } from "./preview";
import { listSources } from "./sources/list";

const ward = (code, name, north = 100) =>
  feature(box(code * 100, 0, code * 100 + 100, north), { CODE: `0${code}`, Name: name, edited_by: "staff" });
const wards = (...features) => [file(collection(...features), "wards.geojson")];
const outcomes = ({ entries }) => entries.map(({ outcome, name }) => `${outcome} ${name}`);
const each = { grouping: "feature" };

describe("importing", () => {
  it("makes one geography, one per feature or one per value, and publishes only the name unless told", async () => {
    const app = await testApp();
    const files = wards(ward(1, "Elm\nPark"), ward(2, "Oak"), ward(3, "Oak"));
    const shapeOf = async ({ entries }) => (await readGeography(app, admin, entries[0].id)).shape;

    const one = await importFiles(app, planner, files, { excluded: [{ layer: "wards", indexes: [2] }] });
    expect(outcomes(one)).toEqual(["new wards"]);
    expect((await shapeOf(one)).features.map(({ properties }) => properties)).toEqual([
      { name: "Elm Park" },
      { name: "Oak" },
    ]);

    const apart = await importFiles(app, planner, files, {
      ...each,
      name: "Ward",
      nameField: "code",
      keep: ["edited_by"],
    });
    expect(outcomes(apart)).toEqual(["new Ward 01", "new Ward 02", "new Ward 03"]);
    expect((await shapeOf(apart)).features[0].properties).toEqual({ name: "01", edited_by: "staff" });

    expect(
      outcomes(await importFiles(app, planner, files, { grouping: "value", groupField: "Name", dryRun: true })),
    ).toEqual(["new Elm Park", "new Oak"]);
    expect(await listDrafts(app, admin)).toHaveLength(4);
    await expect(importFiles(app, planner, files, { nameField: "nom" })).rejects.toThrow(/no attribute “nom”/);
    await expect(importFiles(app, planner, files, { publish: true })).rejects.toMatchObject({ code: "forbidden" });
  });

  it("calls nothing gone that is missing from one page of an answer", async () => {
    const app = await testApp();
    const features = ["Elm", "Oak"].map((name, at) => feature(box(200 * at, 0, 200 * at + 100, 100), { name }));
    await importFiles(app, admin, [file(collection(...features))], { grouping: "feature", publish: true });
    const page = file({ ...collection(features[0]), totalFeatures: 2 });
    const { entries } = await importFiles(app, admin, [page], { grouping: "feature", update: true });
    expect(entries).toMatchObject([{ name: "Elm", outcome: "unchanged" }]);
  });

  it("remembers an address without its keys, even for zones that first came from a file", async () => {
    const app = await testApp();
    const files = [file(feature(box(0, 0, 100, 100), { name: "Elm" }))];
    await importFiles(app, admin, files, { publish: true });
    const address = "https://me:secret@gis.example.gov/wfs?typeName=parks&authkey=secret";
    expect(await importFiles(app, admin, files, { address })).toMatchObject({ remembersAddress: true });
    expect(await listSources(app, admin)).toMatchObject([
      { zoneCount: 1, address: "https://gis.example.gov/wfs?typeName=parks" },
    ]);
    expect((await importFiles(app, admin, files, { address })).remembersAddress).toBeUndefined();
  });

  it("publishes all or nothing, and repairs only when asked", async () => {
    const app = await testApp();
    const files = wards(ward(1, "Elm"), { ...bowTie().features[0], properties: { Name: "Knot" } });
    await expect(importFiles(app, admin, files, { ...each, publish: true })).rejects.toThrow(
      /“Knot” cannot be published/,
    );
    expect(await app.db.read.geography.count()).toBe(0);

    const { entries, notes } = await importFiles(app, admin, files, { ...each, publish: true, repair: true });
    expect(notes).toMatchObject([
      {
        kind: "repaired",
        feature: "Feature 2 (Knot)",
        message: expect.stringMatching(/^Self-intersection.*changed its area by 0 m²/),
      },
    ]);
    expect(await readGeography(app, null, entries[1].id)).toMatchObject({ status: "live" });
  });

  it("gives a repair's effect in the agency's units", async () => {
    const app = await testApp();
    await updateSettings(app, admin, { units: "imperial" });
    const { notes } = await importFiles(app, admin, wards(bowTie().features[0]), { repair: true, dryRun: true });
    expect(notes[0].message).toContain("changed its area by 0 sq ft");
  });

  it("makes nothing twice, even for two people at once, and can publish what it drafted before", async () => {
    const app = await testApp();
    const files = wards(ward(1, "Elm"), ward(2, "Oak"));
    await Promise.allSettled([importFiles(app, planner, files, each), importFiles(app, admin, files, each)]);
    expect(outcomes(await importFiles(app, admin, files, { ...each, publish: true }))).toEqual([
      "unchanged Elm",
      "unchanged Oak",
    ]);
    expect(await app.db.read.geography.findMany({ select: { stage: true } })).toEqual([
      { stage: "published" },
      { stage: "published" },
    ]);
  });

  it("turns closed lines and points into areas", async () => {
    const ring = { type: "LineString", coordinates: box(0, 0, 100, 100).coordinates[0] };
    const files = wards(feature(ring), feature(point(...at(500, 0))));
    const { entries } = await importFiles(await testApp(), planner, files, {
      ...each,
      closeLines: true,
      buffer: 20,
      dryRun: true,
    });
    expect(entries.map(({ area }) => area)).toEqual([expect.closeTo(10_000, -1), expect.closeTo(Math.PI * 400, -1)]);
  });
});

describe("importing a new edition", () => {
  const lastYear = wards(ward(1, "Elm"), ward(2, "Oak"), ward(3, "Ash"), ward(4, "Fir"));
  const elm = ward(1, "Elm");
  const [first, second, third, fourth] = elm.geometry.coordinates[0];
  const sameGround = {
    ...elm,
    geometry: { type: "MultiPolygon", coordinates: [[[second, third, fourth, first, second]]] },
  };
  const thisYear = wards(sameGround, ward(2, "Oak", 150), ward(4, "Firs"), ward(5, "Yew"));

  it("tells unchanged, changed, new and gone, and drafts successors for the changed ones only", async () => {
    const app = await testApp();
    await publishedZone(app, { name: "Unrelated" });
    const { entries: before } = await importFiles(app, admin, lastYear, {
      ...each,
      type: "council_district",
      publish: true,
    });

    expect((await importFiles(app, planner, thisYear, { ...each, dryRun: true })).namesakes).toBe(2);
    const byGeometry = await importFiles(app, planner, thisYear, { ...each, update: true, dryRun: true });
    expect(outcomes(byGeometry)).toEqual(["unchanged Elm", "changed Oak", "changed Firs", "new Yew", "gone Ash"]);

    const byCode = { ...each, update: true, matchField: "code" };
    const report = await importFiles(app, planner, thisYear, byCode);
    expect(outcomes(report)).toEqual(["unchanged Elm", "changed Oak", "changed Firs", "new Yew", "gone Ash"]);
    expect(report.entries[1].replaces).toMatchObject({ gained: expect.closeTo(5000, -1), lost: 0 });
    expect(await readGeography(app, admin, report.entries[1].id)).toMatchObject({
      stage: "draft",
      type: "council_district",
      prevIds: [before[1].id],
    });

    await importFiles(app, planner, thisYear, byCode);
    expect(await listDrafts(app, admin)).toHaveLength(3);
  });

  it("takes a border that was rounded the other way as unchanged, but not a small real change", async () => {
    const app = await testApp();
    await importFiles(app, admin, lastYear, { ...each, publish: true });
    const rounded = ward(1, "Elm");
    const notched = ward(2, "Oak");
    rounded.geometry.coordinates = [elm.geometry.coordinates[0].map(([x, y]) => [x + 1e-7, y - 1e-7])];
    notched.geometry.coordinates[0].splice(1, 0, at(250, 0), at(250.5, 0.5), at(251, 0));
    const report = await importFiles(app, planner, wards(rounded, notched), { ...each, update: true, dryRun: true });
    expect(outcomes(report).slice(0, 2)).toEqual(["unchanged Elm", "changed Oak"]);
  });

  it("recognises it, and recalls how the last was imported, but not in other zones with the same codes", async () => {
    const app = await testApp();
    const recipe = { ...each, name: "Ward", nameField: "CODE", keep: ["Name"] };
    await importFiles(app, admin, lastYear, { ...recipe, repair: true, publish: true });
    await importFiles(app, admin, [file(feature(box(100, 0, 600, 150)), "city.json")], { name: "City", publish: true });
    const earlierOf = async (files) => JSON.parse(await previewFiles(app, planner, files, {})).earlier;
    expect(await earlierOf(thisYear)).toEqual({
      id: expect.any(String),
      file: "wards",
      hasRules: false,
      alike: 3,
      recipe: { ...recipe, closeLines: false },
    });
    const beats = [1, 2, 3, 4].map((code) => ({
      ...ward(code, "Beat"),
      geometry: box(100, code * 25, 500, code * 25 + 25),
    }));
    expect(await earlierOf(wards(...beats))).toBeUndefined();
  });

  it("does not guess between zones of one name", async () => {
    const app = await testApp();
    await importFiles(app, admin, wards(ward(1, "Elm"), ward(2, "Elm")), { ...each, publish: true });
    const report = await importFiles(app, planner, wards(ward(7, "Elm")), { ...each, update: true });
    expect(outcomes(report)).toEqual(["new Elm", "gone Elm", "gone Elm"]);
  });

  it("finds nothing changed in our own export, which the public gets without drafts", async () => {
    const app = await testApp();
    await importFiles(app, admin, lastYear, { ...each, publish: true });
    const [draft] = (await importFiles(app, planner, wards(ward(9, "Secret")), {})).entries;
    const { fileName, bytes } = await exportGeographies(app, null, { format: "shapefile" });
    const report = await importFiles(app, planner, [file(bytes, fileName)], {
      ...each,
      update: true,
      matchField: "geog_id",
    });
    expect(outcomes(report)).toEqual(["unchanged Elm", "unchanged Oak", "unchanged Ash", "unchanged Fir"]);

    await expect(exportGeographies(app, null, { ids: [draft.id] })).rejects.toMatchObject({ code: "not_found" });
    expect((await exportGeographies(app, planner, { ids: [draft.id], format: "kml" })).fileName).toBe("secret.kml");
  });
});
