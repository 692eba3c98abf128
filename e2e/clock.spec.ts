import { client, sessionCookie } from "../testing/http";
import { startServer } from "../testing/server";
import { square } from "../testing/shapes";
import { addPlanner, expect, expectAccessible, signIn, test } from "./fixtures";

const A_YEAR_AHEAD = `
  const realNow = Date.now;
  const now = () => realNow() + 365 * 86400000;
  Date.now = now;
  globalThis.Date = new Proxy(Date, {
    construct: (target, args, newTarget) => Reflect.construct(target, args.length ? args : [now()], newTarget),
  });`;

test("an admin is told of a publication by an instance a year ahead, whose sign-in does not last", async ({
  page,
  context,
  server,
  admin,
}) => {
  const notice = page.getByRole("status").filter({ hasText: "The record is ahead of the server’s clock" });
  await page.goto("/admin/today");
  await expect(page.getByRole("link", { name: "Changes" })).toBeVisible();
  await expect(notice).toHaveCount(0);

  const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(A_YEAR_AHEAD)}`;
  const ahead = await startServer({ ...server.env, NODE_OPTIONS });
  try {
    const cookie = await sessionCookie(ahead.url, "admin@example.gov");
    const call = client(ahead.url, { cookie });
    const { id } = (await call("POST", "/api/geographies", { name: "Harbor", geography_json: square() })).body;
    expect((await call("POST", "/api/geographies/publish", { drafts: [{ id }], acknowledged: true })).status).toBe(200);
    expect((await client(server.url, { cookie })("GET", "/api/geographies")).status).toBe(401);
  } finally {
    await ahead.stop();
  }
  await addPlanner(server);
  expect((await admin("GET", "/api/activity?kind=clock")).body.events).toMatchObject([{ action: "go-back" }]);

  await page.reload();
  await expect(notice).toContainText("1 published change may take effect later than was meant");
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBe(0);
  await expectAccessible(page);

  await signIn(server, context, "planner@example.gov");
  await page.reload();
  await expect(page.getByRole("button", { name: "Account: City Planner" })).toBeVisible();
  await expect(notice).toHaveCount(0);
});
