import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findFeed } from "@/lib/feeds/answer";
import { FEEDS } from "@/lib/feeds/table";
import { VERSIONS } from "@/lib/mds/versions";
import { emptyEnvironment } from "@/testing/database";
import { bearer, client, sessionCookie } from "@/testing/http";
import { startServer } from "@/testing/server";
import { ADMIN, AUTHOR, adminOf, closure, draft, publish, published, publishedIds, succeed } from "./city";
import { freePort, hasPostgres, startPostgres } from "./programs";

const MDS = [
  "/geographies",
  "/geographies.json",
  "/jurisdictions",
  "/policies",
  "/policies.json",
  "/policy/geographies",
];
const OTHERS = [
  ...["/gbfs/geofencing_zones.json", "/changes", "/history.atom", "/calendar.ics", "/openapi.json"],
  ...["/map/zones.json", "/map/rules.json", "/map/policies.json", "/gis/zones.geojson", "/gis/rules.geojson"],
  ...["", "/api", "/conformance", "/collections", "/collections/zones", "/collections/rules/items"].map(
    (end) => `/ogc${end}`,
  ),
];
const PREVIEWS = ["policies.json", "geographies.json", "gbfs/geofencing_zones.json", "map.json"];

/** Gives the path of its link. */
async function sharedProposal(admin) {
  const post = (address, body) => succeed(admin("POST", `/api/proposals${address}`, body));
  const { id } = await post("", { title: "Quay ordinance", effective_date: Date.now() + 30 * 86_400_000 });
  const zone = await draft(admin, { name: "Proposed quay" });
  await post(`/${id}/changes`, { changes: [{ action: "publish", kind: "geography", id: zone.id }] });
  return new URL((await post(`/${id}/share`)).url).pathname;
}

test.skipIf(!hasPostgres)("a city moves to PostgreSQL and back with every feed byte for byte the same", async () => {
  const postgres = await startPostgres();
  onTestFinished(postgres.remove);
  // One address throughout, since some feeds hold links.
  const port = String(await freePort());
  async function serve(serverUrl) {
    const { env, remove } = await emptyEnvironment(serverUrl);
    const server = await startServer({ ...env, ZONEBOOK_SECRET: "a secret that moves with the city" }, [
      "--port",
      port,
    ]);
    onTestFinished(() => server.stop().then(remove));
    return server;
  }

  let server = await serve(null);
  const admin = await adminOf(server, { sample: true });
  const token = await server.token(AUTHOR);
  const policyId = await closure(admin);
  const parents = [await published(admin, { name: "Éire 🛴" }), await published(admin, { name: "a" })];
  const halves = ["b", "B"].map((name) => draft(admin, { name, prev_geographies: parents.map(({ id }) => id) }));
  await succeed(publish(admin, ...(await Promise.all(halves))));
  const [retired] = (await publishedIds(admin)).slice(-1);
  await succeed(bearer(server.url, token)("PUT", `/geographies/${retired}/retire`));

  const items = [`/policies/${policyId}`, ...(await publishedIds(admin)).map((id) => `/geographies/${id}`)];
  const pins = ["", ...VERSIONS.map((version) => `/mds/${version}`)];
  const ogcItems = [`/ogc/collections/zones/items/${(await publishedIds(admin))[0]}`, "/ogc/nothing"];
  const addresses = [
    ...OTHERS,
    ...ogcItems,
    ...pins.flatMap((pin) => [...MDS, ...items].map((address) => pin + address)),
  ];
  // A proposal's files are dated when they are made, so only what they say can stay the same.
  const link = await sharedProposal(admin);
  const previews = PREVIEWS.map((name) => `${link}/${name}`);
  const asked = [...addresses, ...previews];
  expect(FEEDS.filter((feed) => !asked.some((address) => findFeed(address) === feed))).toEqual([]);
  async function readPreviews() {
    const [{ policies }, { geographies }, gbfs, map] = await Promise.all(
      previews.map((address) => succeed(client(server.url)("GET", address))),
    );
    return {
      names: [...policies, ...geographies].map(({ name }) => name),
      gbfs: gbfs.data.geofencing_zones.features.map(({ geometry }) => geometry),
      map: Object.keys(map),
    };
  }
  const proposed = await readPreviews();
  expect(proposed.names).toContain("Proposed quay");
  async function readFeeds() {
    const feeds = {};
    for (const address of addresses) {
      const { status, headers, text } = await client(server.url)("GET", address);
      feeds[address] = { status, etag: headers.get("etag"), text };
    }
    return feeds;
  }
  const before = await readFeeds();
  for (const address of [...OTHERS, ...MDS, ...items]) expect(before[address].status, address).toBe(200);

  const file = path.join(server.env.ZONEBOOK_DATA_DIR, "city.backup");
  const download = async () => {
    const response = await fetch(`${server.url}/api/backup`, { headers: { cookie: admin.cookie } });
    writeFileSync(file, Buffer.from(await response.arrayBuffer()));
  };
  for (const [takeBackup, serverUrl] of [
    [download, postgres.url],
    [() => server.run(["backup", file]), null],
  ]) {
    await takeBackup();
    await server.stop();
    server = await serve(serverUrl);
    expect((await readFeeds())["/geographies"]).not.toEqual(before["/geographies"]);
    await server.run(["restore", file]);
    await server.run(["verify"]);
    expect(await readFeeds()).toEqual(before);
    expect(await readPreviews()).toEqual(proposed);
    const cookie = await sessionCookie(server.url, ADMIN);
    await draft(client(server.url, { cookie }));
    await succeed(bearer(server.url, token)("GET", "/geographies/meta"));
  }
});
