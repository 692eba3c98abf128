import { randomBytes } from "node:crypto";
import { mkdtempSync, readdirSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { chromium, expect as expectOnPage } from "@playwright/test";
import { expect, onTestFinished, test } from "vitest";
import { openEditor } from "@/e2e/drawing";
import { openSession } from "@/lib/db/session";
import { ensureChromium } from "@/scripts/chromium.js";
import { at } from "@/testing/boxes";
import { emptyEnvironment } from "@/testing/database";
import { bearer, client, sessionCookie } from "@/testing/http";
import { startServer, zonebook } from "@/testing/server";
import { square } from "@/testing/shapes";
import { ADMIN, AUTHOR, adminOf, closure, draft, logOf, publish, published, publishedIds } from "./city";
import { hasPostgres, run, startPostgres } from "./programs";

const FEEDS = ["/geographies", "/policies", "/jurisdictions", "/map/zones.json", "/gbfs/geofencing_zones.json"];

async function pageOf(server, cookie) {
  const browser = await chromium.launch({ executablePath: ensureChromium() });
  onTestFinished(() => browser.close());
  const context = await browser.newContext({ baseURL: server.url, viewport: { width: 1366, height: 768 } });
  await context.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  const [name, value] = cookie.split("=");
  await context.addCookies([{ name, value, url: server.url }]);
  return context.newPage();
}

test.skipIf(!hasPostgres)("while PostgreSQL is down feeds are served and work is kept, and all recovers", async () => {
  const postgres = await startPostgres();
  onTestFinished(postgres.remove);
  const { env, remove } = await emptyEnvironment(null);
  const server = await startServer({ ...env, DATABASE_URL: postgres.url });
  onTestFinished(() => server.stop().then(remove));
  const [admin, anyone] = [await adminOf(server), client(server.url)];
  const author = bearer(server.url, await server.token(AUTHOR));
  await closure(admin);
  const [waiting, edited] = [await draft(admin), await draft(admin)];
  const page = await pageOf(server, admin.cookie);
  const map = await openEditor(page, edited.id, at(0, 0), 17);
  const before = await Promise.all(FEEDS.map((feed) => anyone("GET", feed)));

  await postgres.crash();
  await expect.poll(async () => (await anyone("GET", FEEDS[0])).headers.get("zonebook-stale")).toBe("true");
  for (const [index, feed] of FEEDS.entries()) {
    const { status, text, headers } = await anyone("GET", feed);
    expect([status, text, headers.get("zonebook-stale")], feed).toEqual([200, before[index].text, "true"]);
  }
  for (const { status, body, headers } of [
    await publish(admin, waiting),
    await author("POST", "/geographies", { name: "New", geography_json: square() }),
    await anyone("GET", "/mds/1.1/geographies"),
    await anyone("GET", "/readyz"),
  ]) {
    expect([status, headers.get("retry-after")]).toEqual([503, "5"]);
    expect(body.error_description).toContain("database cannot be reached");
  }
  expect((await anyone("GET", "/healthz")).status).toBe(200);
  expect((await anyone("GET", "/")).status).toBe(200);
  expect((await admin("GET", "/admin")).status).toBe(503);

  await page.keyboard.press("r");
  await map.drag(at(-300, -200), at(-100, -50));
  await expectOnPage(page.getByText("The database cannot be reached").first()).toBeVisible({ timeout: 20_000 });

  await postgres.start();
  await expectOnPage(page.getByRole("status", { name: "Save state" })).toHaveText("Saved", { timeout: 20_000 });
  expect((await admin("GET", `/api/geographies/${edited.id}`)).body.shape.features).toHaveLength(2);
  expect((await anyone("GET", "/readyz")).status).toBe(200);
  expect((await publish(admin, waiting)).status).toBe(200);
  expect(await publishedIds(anyone)).toContain(waiting.id);
  expect((await anyone("GET", FEEDS[0])).headers.has("zonebook-stale")).toBe(false);

  // And in the middle of writes.
  const drafts = await Promise.all(Array.from({ length: 12 }, () => draft(admin)));
  const answers = drafts.map((zone) => publish(admin, zone));
  await Promise.race(answers);
  await postgres.crash();
  const statuses = (await Promise.all(answers)).map(({ status }) => status);
  await postgres.start();
  expect(statuses.filter((status) => status !== 200 && status !== 503)).toEqual([]);
  await published(admin);
  const acknowledged = drafts.filter((_, index) => statuses[index] === 200).map(({ id }) => id);
  expect(await publishedIds(anyone)).toEqual(expect.arrayContaining(acknowledged));
  await server.run(["verify"]);
  expect(logOf(server).filter(({ level }) => level >= 50)).toEqual([]);
});

test("a full disk gives a clear error, corrupts nothing, and needs no restart once there is room", async ({ skip }) => {
  const disk = mkdtempSync(path.join(tmpdir(), "zonebook-disk-"));
  onTestFinished(() => rmdirSync(disk));
  const mounted = await run("mount", ["-t", "tmpfs", "-o", "size=16m", "tmpfs", disk]).catch(() => undefined);
  if (!mounted) skip("this user cannot mount a small file system");
  onTestFinished(() => run("umount", ["--lazy", disk]));
  const env = { ZONEBOOK_DATA_DIR: disk, DATABASE_URL: "" };
  const server = await startServer(env);
  onTestFinished(server.stop);
  const admin = await adminOf(server);
  const [zone, waiting] = [await published(admin), await draft(admin)];
  const before = (await admin("GET", "/geographies")).text;

  const filler = path.join(disk, "filler");
  expect(() => writeFileSync(filler, Buffer.alloc(16 * 2 ** 20))).toThrow("ENOSPC");
  // The second is larger than SQLite's cache, so it fails in a statement and not at the commit.
  const large = { ...square().features[0], properties: { note: randomBytes(12 * 2 ** 20).toString("hex") } };
  for (const { status, body } of [
    await publish(admin, waiting),
    await admin("POST", "/api/geographies", { name: "Large", geography_json: large }),
    await publish(admin, waiting),
  ]) {
    expect([status, body.error_description]).toEqual([507, expect.stringContaining("disk is full")]);
  }
  expect((await admin("GET", "/geographies")).text).toBe(before);
  const cookie = await sessionCookie(server.url, ADMIN);
  expect((await client(server.url, { cookie })("GET", "/api/backup")).status).toBe(200);
  const backup = await zonebook(env, ["backup", path.join(disk, "city.backup")]);
  expect(backup).toMatchObject({ code: 1, stderr: expect.stringContaining("disk is full") });
  expect(readdirSync(disk).join()).not.toContain("backup");

  rmSync(filler);
  expect((await publish(admin, waiting)).status).toBe(200);
  expect(await publishedIds(admin)).toEqual([zone.id, waiting.id]);
  expect((await admin("GET", "/api/geographies")).body.zones).toEqual([]);
  await server.run(["verify"]);
  const session = await openSession({ engine: "sqlite", file: path.join(disk, "zonebook.db") });
  expect(await session.query("PRAGMA integrity_check").finally(session.close)).toEqual([["ok"]]);
});
