import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { collection, feature, featuresOf, point, read, warnings } from "@/testing/map-files";
import { testFolder } from "@/testing/temporary";

/** An NTv2 file that moves everything between 50° and 52° N, 113° and 115° W by 0.001° north and 0.002° west. */
function calgaryGrid() {
  const record = (name, value) => {
    const bytes = Buffer.alloc(16);
    bytes.write(name.padEnd(8));
    if (typeof value === "string") bytes.write(value.padEnd(8), 8);
    else if (/^(NUM_|GS_COUNT)/.test(name)) bytes.writeInt32LE(value, 8);
    else bytes.writeDoubleLE(value, 8);
    return bytes;
  };
  const [south, north, east, west, step] = [50, 52, 113, 115, 1].map((degrees) => degrees * 3600);
  const header = {
    ...{
      NUM_OREC: 11,
      NUM_SREC: 11,
      NUM_FILE: 1,
      GS_TYPE: "SECONDS",
      VERSION: "NTv2.0",
      SYSTEM_F: "NAD27",
      SYSTEM_T: "NAD83",
    },
    ...{ MAJOR_F: 6378206.4, MINOR_F: 6356583.8, MAJOR_T: 6378137, MINOR_T: 6356752.314 },
    ...{ SUB_NAME: "ALL", PARENT: "NONE", CREATED: "", UPDATED: "" },
    ...{ S_LAT: south, N_LAT: north, E_LONG: east, W_LONG: west, LAT_INC: step, LONG_INC: step, GS_COUNT: 9 },
  };
  const node = Buffer.from(Float32Array.of(3.6, 7.2, 0, 0).buffer);
  return Buffer.concat([
    ...Object.entries(header).map((entry) => record(...entry)),
    ...Array(9).fill(node),
    record("END", ""),
  ]);
}

it("names the grid that is missing, uses it once it arrives, and says when it is damaged or too small", async () => {
  const grids = testFolder();
  const place = (...more) =>
    read(collection(...[[-114.05, 51], [-114.05, 51], ...more].map((at) => feature(point(...at)))), {
      crs: "EPSG:4267",
      grids,
    });

  expect(warnings(await place())).toEqual([expect.stringMatching(/NAD27.* about \d+ m.*ca_nrc_ntv2_0\.tif/)]);
  writeFileSync(path.join(grids, "NTV2_0.GSB"), calgaryGrid());
  const gridded = await place();
  expect([featuresOf(gridded)[0].geometry, gridded.notes]).toEqual([point(-114.052, 51.001), []]);
  expect(gridded.layers[0].system).toMatch(/by the grid NTV2_0.GSB/);

  const beyond = await place([-114.05, 52.5]);
  expect([featuresOf(beyond).length, warnings(beyond)]).toEqual([3, [expect.stringMatching(/reach outside the grid/)]]);

  writeFileSync(path.join(grids, "NTV2_0.GSB"), calgaryGrid().subarray(0, 360));
  expect(warnings(await place())).toEqual([
    expect.stringMatching(/NTV2_0.GSB is damaged/),
    expect.stringMatching(/^Without its grid/),
  ]);
});

it.each([
  ["EPSG:4269", -114, 51],
  ["EPSG:4258", 7, 51],
  ["EPSG:28992", 155_000, 463_000],
])("has no warning for %s, where a grid would gain less than metres", async (crs, x, y) => {
  expect((await read(point(x, y), { crs })).notes).toEqual([]);
});
