import { expect, it } from "vitest";
import { testApp } from "@/testing/app";
import { gbfsFile, gbfsRule, gbfsZone } from "@/testing/gbfs";
import { bays, geoJsonOf } from "@/testing/gis-servers";
import { collection } from "@/testing/map-files";
import { zonebook } from "@/testing/server";
import { square } from "@/testing/shapes";
import { testReceiver } from "@/testing/temporary";

async function importing(answer) {
  const app = await testApp({ ZONEBOOK_OUTBOUND_ALLOW: "127.0.0.1" });
  const server = await testReceiver((response, { url }) => {
    const body = answer(new URL(url, "http://server"));
    response.writeHead(body ? 200 : 403).end(JSON.stringify(body));
  });
  return (path, ...flags) => zonebook(app.env, ["import", server.url + path, ...flags]);
}

it("import --rules takes the address of a gbfs.json, and its key goes on to that server's feeds", async () => {
  const run = await importing(({ pathname, searchParams }) => {
    if (searchParams.get("key") !== "open sesame") return undefined;
    if (pathname === "/gbfs.json") return { data: { feeds: [{ name: "geofencing_zones", url: "/zones" }] } };
    return gbfsFile([gbfsZone(square(), [gbfsRule(false, false, false)], { name: "Park" })]);
  });
  const { code, stdout, stderr } = await run("/gbfs.json?key=open%20sesame", "--rules");
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/\tPark\tzone\n.*\tNo riding.*\tpolicy\n/);
});

it("the next edition at an address replaces its rules, by the same command or by its source's name", async () => {
  let speed = 20;
  const run = await importing(() =>
    gbfsFile([gbfsZone(square(), [gbfsRule(true, true, true, speed)], { name: "Park" })]),
  );
  await run("/zones.json", "--rules", "--publish");
  speed = 15;
  expect((await run("/zones.json", "--rules", "--publish")).stdout).toMatch(/\tchanged\tpublished\tTop speed 15/);
  speed = 10;
  const { stdout, stderr } = await run("/zones.json", "--source", "zones");
  expect(stdout).toMatch(/\tchanged\tdraft\tTop speed 10/);
  expect(stderr).toMatch(/1 rule changed\.\nThey are in the proposal “New edition of zones”/);
});

it("an update from a server that has begun to hold features back says so, once, and calls nothing gone", async () => {
  const layer = bays(25).map(geoJsonOf);
  let pages = true;
  const run = await importing(({ searchParams }) =>
    collection(...layer.slice(pages ? Number(searchParams.get("offset")) : 0).slice(0, 10)),
  );
  expect((await run("/collections/bays", "--each", "--publish")).stderr).toMatch(/^25 new\.$/m);
  pages = false;
  const { stderr } = await run("/collections/bays", "--each", "--update");
  expect(stderr.match(/may be only part of its layer/g)).toHaveLength(1);
  expect(stderr).toMatch(/^10 unchanged\.$/m);
});
