import { expect as expectOnPage } from "@playwright/test";
import { expect, onTestFinished, test } from "vitest";
import { openEditor } from "@/e2e/drawing";
import { at } from "@/testing/boxes";
import { emptyEnvironment } from "@/testing/database";
import { bearer, client } from "@/testing/http";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";
import { pageOf } from "./browser";
import { AUTHOR, adminOf, closure, draft, logOf, publish, published, publishedIds } from "./city";
import { hasPostgres, startPostgres } from "./programs";

const FEEDS = ["/geographies", "/policies", "/jurisdictions", "/map/zones.json", "/gbfs/geofencing_zones.json"];

test.skipIf(!hasPostgres)("while PostgreSQL is down feeds are served and work is kept, and all recovers", async () => {
  const postgres = await startPostgres();
  onTestFinished(postgres.remove);
  const { env, remove } = await emptyEnvironment(null);
  const server = await startServer({ ...env, DATABASE_URL: postgres.url });
  onTestFinished(() => server.stop().then(remove));
  const admin = await adminOf(server);
  const anyone = client(server.url);
  const author = bearer(server.url, await server.token(AUTHOR));
  await closure(admin);
  const waiting = await draft(admin);
  const edited = await draft(admin);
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
