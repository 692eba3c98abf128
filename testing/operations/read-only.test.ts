import { chmodSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { circleAround } from "@/lib/geometry/circle";
import { at } from "@/testing/boxes";
import { zonebook } from "@/testing/server";
import { testEnvironment, testServer } from "@/testing/temporary";
import { adminOf, closure, logOf, publish, publishedIds, succeed } from "./city";
import { run } from "./programs";

const READ_ONLY = ["--ro-bind", "/", "/", "--dev", "/dev", "--proc", "/proc", "--die-with-parent"];
const canMount = await run("bwrap", [...READ_ONLY, "true"]).then(Boolean, () => false);

// As systemd's ProtectSystem=strict and StateDirectory leave it: /tmp is read-only too, and the folder is open to all.
test.skipIf(!canMount)("with only the data folder writable, a city is imported, published and saved", async () => {
  const env = await testEnvironment(null);
  const folder = env.ZONEBOOK_DATA_DIR;
  chmodSync(folder, 0o755);
  const sandbox = ["bwrap", ...READ_ONLY, "--bind", folder, folder];
  await expect(run("bwrap", [...sandbox.slice(1), "mktemp"])).rejects.toThrow("Read-only file system");
  const program = { command: [...sandbox, process.execPath, path.resolve("bin/zonebook.js")] };
  const server = await testServer(env, undefined, program);
  const admin = await adminOf(server);

  // Enough for SQLite to want a statement journal on disk.
  const features = Array.from({ length: 400 }, (_, index) => ({
    type: "Feature",
    properties: { name: `Zone ${index}` },
    geometry: circleAround(at((index % 20) * 300, Math.floor(index / 20) * 300), 100),
  }));
  const file = JSON.stringify({ type: "FeatureCollection", features });
  expect(await zonebook(env, ["import", "-", "--each"], file, program)).toMatchObject({ code: 0 });
  await succeed(publish(admin, ...(await succeed(admin("GET", "/api/geographies"))).zones));
  await closure(admin);
  expect(await publishedIds(admin)).toHaveLength(401);
  for (const address of [
    "/",
    "/admin/today",
    "/admin/zones",
    "/api/backup",
    "/api/exports?format=geopackage",
    "/gis/rules.geojson",
  ]) {
    expect((await admin("GET", address)).status, address).toBe(200);
  }
  await server.run(["backup", path.join(folder, "city.backup")]);

  expect(logOf(server).filter(({ level }) => level > 30)).toEqual([]);
  const othersMay = (name) => statSync(path.join(folder, name)).mode & 0o077;
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(["zonebook.db", "zonebook.db-wal", "secret"]));
  expect(readdirSync(folder).filter(othersMay)).toEqual([]);
});
