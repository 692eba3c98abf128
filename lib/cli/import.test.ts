import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { gbfsFile, gbfsRule, gbfsZone } from "@/testing/gbfs";
import { bays, startArcGis } from "@/testing/gis-servers";
import { client } from "@/testing/http";
import { schema20 } from "@/testing/mds-schemas";
import { zonebook } from "@/testing/server";
import { square } from "@/testing/shapes";
import { hasShared, sharedPath } from "@/testing/shared";
import { csvOf, rowsOf } from "@/testing/sheets";
import { testEnvironment, testServer } from "@/testing/temporary";

const corpus = (file) => sharedPath("corpus", file);
const readJson = (file) => JSON.parse(readFileSync(corpus(file), "utf8"));

async function running() {
  const server = await testServer();
  return { server, feed: async () => (await client(server.url)("GET", "/geographies")).body.geographies };
}

it("converts with exit 0, refuses with 1 and asks with 2, and prints only results on standard output", async () => {
  const convert = (text, ...flags) => zonebook({}, ["convert", "-", ...flags], text);
  const projected = "name;x;y\nDepot;400000;136000\nLost;;";
  expect(await convert(projected)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining("--crs") });
  expect(await convert("")).toMatchObject({ code: 1, stdout: "", stderr: "zonebook: input is empty.\n" });

  const { code, stdout, stderr } = await convert(projected, "--crs", "EPSG:26985");
  expect([code, stderr]).toEqual([0, "skipped: input, Row 3 (Lost): It has no geometry.\n"]);
  expect(JSON.parse(stdout).features).toMatchObject([
    { properties: { name: "Depot" }, geometry: { coordinates: [expect.closeTo(-77, 4), expect.closeTo(38.8918, 3)] } },
  ]);
});

it("asks about columns with exit 2, and takes the answer as flags", async () => {
  const convert = (...flags) =>
    zonebook({}, ["convert", "-", ...flags], "n,e\n38.901,-77.031\n38.901,-77.032\n38.902,-77.032");
  expect(await convert()).toMatchObject({ code: 2, stderr: expect.stringContaining("--lon-field") });
  const { stdout } = await convert("--lon-field", "e", "--lat-field", "n", "--corners");
  expect(JSON.parse(stdout).features).toMatchObject([{ geometry: { type: "Polygon" } }]);
});

it("imports a service's layer from its address, and then its next edition", async () => {
  const layer = bays(7);
  const gis = await startArcGis(layer);
  onTestFinished(gis.stop);
  const env = await testEnvironment();
  const flags = ["import", `${gis.url}/rest/services/Curbs/FeatureServer`, "--layer", "Parking bays", "--each"];
  const run = async (flag) =>
    (await zonebook({ ...env, ZONEBOOK_OUTBOUND_ALLOW: "127.0.0.1" }, [...flags, flag])).stderr;
  expect(await run("--publish")).toMatch(/^7 new\.$/m);
  layer.pop();
  expect(await run("--update")).toMatch(
    /^6 unchanged, 1 gone\.\nThis edition of “Parking bays”: 1 zone removed\.\nThey are in the proposal “New edition of Parking bays”: \S+\n$/,
  );

  layer.pop();
  const again = ["import", "--source", "parking bays", "--takes-effect", "1 Feb 2090", "--publish"];
  expect((await zonebook({ ...env, ZONEBOOK_OUTBOUND_ALLOW: "127.0.0.1" }, again)).stderr).toMatch(
    /^warning: More than a fifth .* 2 zones of 7 .*2 zones removed, from 1 Feb 2090.*--gone retire/s,
  );
});

describe.skipIf(!hasShared)("beside a running server", () => {
  it("publishes the 719 zones of Washington, DC, valid against the official schema", async () => {
    const { server, feed } = await running();
    const files = readJson("expected.json")
      .filter(({ benchmark }) => benchmark)
      .map(({ file }) => corpus(file));
    await server.run(["import", ...files, "--each", "--repair", "--publish"]);
    const geographies = await feed();
    expect(geographies).toHaveLength(719);
    expect(geographies.flatMap(schema20("geography"))).toEqual([]);
  });

  it("serves an adopted feed with its UUIDs, dates and coordinates unchanged", async () => {
    const { server, feed } = await running();
    const file = "mds/columbus-geographies-1.2.json";
    await server.run(["import", corpus(file), "--adopt"]);
    const essence = ({ geography_id, name, published_date, effective_date, retire_date, geography_json }) =>
      JSON.stringify([
        geography_id,
        name,
        published_date,
        effective_date,
        retire_date,
        geography_json.features.map(({ geometry }) => geometry.coordinates),
      ]);
    const geographies = await feed();
    expect(geographies.map(essence)).toEqual(readJson(file).geographies.map(essence));
    expect(geographies.flatMap(schema20("geography"))).toEqual([]);
  });
});

it("asks about a sheet's unused column and doubtful cells, and takes the answers as flags", async () => {
  const { server } = await running();
  const sheet = csvOf(
    rowsOf(
      "name | rule | Market days | Second day | hours | start date | Notes",
      "Quay | no parking | Wed | Sat | 9:00-5:00 | 03/04/2090 | Signs say 9am",
    ),
  );
  const run = (...flags) => zonebook(server.env, ["import", "-", "--rules", "--publish", ...flags], sheet);
  expect(await run()).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(/“Market days” looks like days.*“Notes”.*--ignore-column.*--read.*--date-order/s),
  });
  const columns = ["--column", "days=Market days", "--ignore-column", "notes"];
  expect((await run(...columns, "--read", "9:00-5:00=9am-5pm", "--date-order", "day-first")).code).toBe(0);
  const { policies } = (await client(server.url)("GET", "/policies.json")).body;
  expect(policies).toMatchObject([{ rules: [{ days: ["wed", "sat"], start_time: "09:00:00", end_time: "17:00:00" }] }]);
  expect(Math.abs(policies[0].start_date - Date.parse("2090-04-03"))).toBeLessThan(86_400_000);
});

it("imports rules, and asks with exit 2 where it would have to guess", async () => {
  const { server } = await running();
  const zone = (shape, rule) => gbfsZone(shape, [{ ...rule, vehicle_type_ids: ["a=1"] }]);
  const zones = [
    zone(square(-77.05, 38.89, 0.05), gbfsRule(true, true, true)),
    zone(square(), gbfsRule(true, false, true)),
  ];
  const run = (...flags) => zonebook(server.env, ["import", "-", "--rules", ...flags], JSON.stringify(gbfsFile(zones)));
  expect(await run()).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(/--all-vehicles.*--overlaps/s),
  });
  const { code, stdout } = await run("--vehicle", "a=1=bicycle", "--overlaps", "strictest", "--publish");
  expect([code, stdout.match(/\tnew\tpublished\t/g).length]).toEqual([0, 3]);
  const { policies } = (await client(server.url)("GET", "/policies.json")).body;
  expect(policies).toMatchObject([{ rules: [{ maximum: 0, vehicle_types: ["bicycle"] }] }]);
});
