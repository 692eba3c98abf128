import { describe, expect, it } from "vitest";
import { readGeography } from "@/lib/geographies/read";
import { testApp } from "@/testing/app";
import { file } from "@/testing/map-files";
import { bowTie, square } from "@/testing/shapes";
import { admin, planner } from "@/testing/zones";
import { importFiles } from "./import-files";

const id = (digit) => `${String(digit).repeat(8)}-0000-4000-8000-000000000000`;
const clockwise = {
  type: "Polygon",
  coordinates: [
    [
      [-77, 38],
      [-77, 38.123456789, 5],
      [-76.9, 38],
      [-77, 38],
    ],
  ],
};
const DATE = 1_600_000_000_000;
const geographies = [
  { geography_id: id(1), name: " Knot", publish_date: DATE, geography_json: bowTie(), colour: "red" },
  {
    geography_id: id(2),
    name: "Bare",
    published_date: String(DATE),
    effective_date: DATE - 5,
    prev_geographies: [id(1), id(9)],
    geography_json: clockwise,
  },
  { geography_id: id(2), name: "Repeat", published_date: DATE, geography_json: square() },
  { geography_id: id(3), name: "Undated", geography_json: square() },
];
const adopt = (app, actor, list = geographies) =>
  importFiles(app, actor, [file({ data: { geographies: list } })], { adopt: true });

describe("adopting a feed", () => {
  it("keeps ids, dates, coordinates and faults, mends only what the schema forbids, and invents nothing", async () => {
    const app = await testApp();
    await expect(adopt(app, planner)).rejects.toMatchObject({ code: "forbidden" });
    const { entries, notes } = await adopt(app, admin);

    expect(entries).toMatchObject([
      { outcome: "adopted", id: id(1), faults: 1 },
      { outcome: "adopted", id: id(2) },
      { outcome: "new", id: expect.not.stringMatching(id(2)), published: false },
      { outcome: "new", id: id(3), published: false },
    ]);
    expect(await readGeography(app, admin, id(1))).toMatchObject({
      name: " Knot",
      publishedDate: DATE,
      effectiveDate: null,
      status: "superseded",
      findings: [{ severity: "error" }],
    });
    expect(await readGeography(app, null, id(2))).toMatchObject({
      publishedDate: DATE,
      effectiveDate: DATE - 5,
      prevIds: [id(1), id(9)],
      shape: { features: [{ geometry: clockwise, properties: {} }] },
    });
    const said = notes.map(({ message }) => message).join("\n");
    for (const words of [
      "publish_date is now called",
      "its colour",
      "wrapped",
      `${id(2)}, is repeated`,
      "none is invented",
    ])
      expect(said).toContain(words);
  });

  it("makes nothing the second time, and adopts nothing when an id means something else here", async () => {
    const app = await testApp();
    await adopt(app, admin);
    expect((await adopt(app, admin)).entries.map(({ outcome }) => outcome)).toEqual(Array(4).fill("unchanged"));
    const clashing = [
      { ...geographies[0], geography_id: id(7) },
      { ...geographies[0], geography_json: square() },
    ];
    await expect(adopt(app, admin, clashing)).rejects.toMatchObject({ code: "conflict" });
    expect(await app.db.read.geography.count()).toBe(4);
  });
});
