// .ci/check-package installs the package in INSTALLED_IN, and runs this.
import { chownSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect as expectOnPage } from "@playwright/test";
import { afterAll, beforeAll, expect, test } from "vitest";
import { openEditor } from "@/e2e/drawing";
import { at } from "@/testing/boxes";
import { bearer, client } from "@/testing/http";
import { ogr } from "@/testing/ogr";
import { addressOf, listRoutes } from "@/testing/routes";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";
import { pageOf } from "../browser";
import { AUTHOR, adminOf, draft, logOf, publishedIds, succeed } from "../city";

const { INSTALLED_IN, PATH } = process.env;
const NOBODY = 65534;

let work;
let elsewhere;
let server;
let admin;
let untouched;

const filesIn = (folder) =>
  [".", ...readdirSync(folder, { recursive: true })].map(
    (name) => `${name} ${statSync(path.join(folder, name)).mtimeMs}`,
  );

beforeAll(async () => {
  work = mkdtempSync(path.join(tmpdir(), "zonebook-installed-"));
  elsewhere = path.join(work, "elsewhere");
  mkdirSync(elsewhere);
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  if (user) for (const folder of [work, elsewhere]) chownSync(folder, NOBODY, NOBODY);
  untouched = [INSTALLED_IN, elsewhere].map(filesIn);
  server = await startServer({ ZONEBOOK_DATA_DIR: path.join(work, "data") }, undefined, {
    command: [path.join(INSTALLED_IN, "node_modules/.bin/zonebook")],
    cwd: elsewhere,
    env: { PATH, HOME: elsewhere, TMPDIR: elsewhere },
    ...user,
  });
  admin = await adminOf(server);
});
afterAll(async () => {
  await server?.stop();
  if (work) rmSync(work, { recursive: true });
});

test("a zone is published with a token, and anyone reads it", async () => {
  const author = bearer(server.url, await server.token(AUTHOR));
  const { geography } = await succeed(author("POST", "/geographies", { name: "Old Town", geography_json: square() }));
  await succeed(author("PUT", `/geographies/${geography.geography_id}/publish`));
  const anyone = client(server.url);
  expect((await anyone("GET", "/geographies")).body.geographies).toMatchObject([{ geography_json: square() }]);
  expect((await anyone("GET", `/zones/${geography.geography_id}`)).text).toContain("Old Town");
});

test("every route loads, with the scripts and styles that its page names", async () => {
  const [id] = await publishedIds(admin);
  const assets = new Set();
  for (const { pattern } of listRoutes()) {
    const { status, text } = await admin("GET", addressOf(pattern, id));
    expect(status, pattern).toBeLessThan(500);
    for (const [asset] of text.matchAll(/\/_next\/static\/[^"\\]+\.(js|css)/g)) assets.add(asset);
  }
  expect(assets.size).toBeGreaterThan(10);
  for (const asset of assets) expect((await admin("GET", asset)).status, asset).toBe(200);
});

test("the commands and jobs import only what is installed with them", () => {
  const folder = path.join(INSTALLED_IN, "node_modules/zonebook");
  const read = (...parts) => readFileSync(path.join(folder, ...parts), "utf8");
  const imports = readdirSync(path.join(folder, "dist")).flatMap((file) => [
    ...read("dist", file).matchAll(/(?:^import (?:[^;]* from )?|\bimport\()"(?!\.|node:)((?:@[\w-]+\/)?[^/"]+)/gm),
  ]);
  const names = new Set(imports.map(([, name]) => name));
  expect(names).toContain("geos-wasm");
  expect([...names].filter((name) => !(name in JSON.parse(read("package.json")).dependencies))).toEqual([]);
});

test("from the tarball, every package has the version that was tested", ({ skip }) => {
  const read = (file) => JSON.parse(readFileSync(file, "utf8"));
  if (!read(path.join(INSTALLED_IN, "package.json")).overrides) skip("an install through git takes no pins");
  const versionsIn = (file) =>
    Object.entries(read(file).packages).map(
      ([folder, { version }]) => `${folder.split("node_modules/").at(-1)}@${version}`,
    );
  const tested = versionsIn("package-lock.json");
  const installed = versionsIn(path.join(INSTALLED_IN, "node_modules/.package-lock.json"));
  expect(installed.filter((one) => !tested.includes(one))).toEqual([`zonebook@${read("package.json").version}`]);
});

test("the editor paints what is drawn, and saves it", async () => {
  const { id } = await draft(admin, { geography_json: square(-77.2) });
  const page = await pageOf(server, admin.cookie);
  const map = await openEditor(page, id, at(0, 0), 17);
  expect(await map.isPainted(at(-200, -120))).toBe(false);
  await page.keyboard.press("r");
  await map.drag(at(-300, -200), at(-100, -50));
  await page.keyboard.press("Escape");
  await expect.poll(() => map.isPainted(at(-200, -120))).toBe(true);
  await expect.poll(async () => (await admin("GET", `/api/geographies/${id}`)).body.shape.features.length).toBe(2);
});

test("the import screen puts a shapefile in state plane feet where it belongs", async () => {
  const [source, shapefile] = ["zone.json", "zone.shp.zip"].map((name) => path.join(work, name));
  writeFileSync(source, JSON.stringify(square(-77.02)));
  ogr("ogr2ogr", "-t_srs", "EPSG:2248", shapefile, source);
  const page = await pageOf(server, admin.cookie);
  await page.goto("/admin/import");
  // The map appears once the page's scripts run. A file chosen before that goes unnoticed.
  await page.locator(".leaflet-container").waitFor();
  await page.getByLabel("Map files").setInputFiles(shapefile);
  await page.getByRole("button", { name: /^Continue with 1 zone/ }).click();
  await page.getByRole("button", { name: /^Create 1 draft/ }).click();
  await expectOnPage(page).toHaveURL(/\/admin\/(zones\?|geographies)/, { timeout: 20_000 });
  const { zones } = (await admin("GET", "/api/geographies")).body;
  const nearly = [-77.02, 38.9, -77.01, 38.91].map((degrees) => expect.closeTo(degrees, 4));
  expect(zones.map(({ bounds }) => bounds)).toContainEqual(nearly);
});

test("it backs up, verifies and stops cleanly, having written only to its data folder", async () => {
  await server.run(["backup", path.join(work, "data/city.backup")]);
  await server.run(["verify"]);
  server.child.kill("SIGTERM");
  expect((await server.ended).code).toBe(0);
  expect(logOf(server).filter(({ level }) => level > 30)).toEqual([]);
  expect([INSTALLED_IN, elsewhere].map(filesIn)).toEqual(untouched);
});
