import { afterAll, beforeAll, expect, test } from "vitest";
import { client, setUp, signedInAdmin } from "@/testing/http";
import { listRoutes } from "@/testing/routes";
import { startServer } from "@/testing/server";

/** The pages of releases that are still at their addresses. */
const KEPT = `/ /developers /embed /history /notice /rules/[id] /zones/[id] /setup /sign-in /welcome
  /admin/account /admin/activity /admin/geographies/[id] /admin/geographies/new /admin/import /admin/jurisdictions
  /admin/policies /admin/policies/[id] /admin/policies/[id]/edit /admin/policies/closure /admin/policies/import
  /admin/policies/new /admin/providers /admin/providers/[id] /admin/sets/[id] /admin/settings /admin/settings/data
  /admin/settings/embed /admin/settings/maps /admin/settings/notices /admin/settings/people /admin/settings/tokens`;

const MOVED = [
  ["/admin", "/admin/today"],
  ["/admin?utm_source=mail", "/admin/today"],
  ["/admin?q=old+town&status=all", "/admin/zones?q=old+town&status=all"],
  ["/admin?type=stop", "/admin/zones?type=stop"],
  ["/admin?jurisdiction=miami", "/admin/zones?jurisdiction=miami"],
  ["/admin?selected=a,b", "/admin/zones?selected=a%2Cb"],
  ["/admin?map=14_38.9_-77.03", "/admin/zones?map=14_38.9_-77.03"],
  ["/admin/calendar", "/admin/changes?view=calendar"],
  ["/admin/calendar?day=2036-04-03", "/admin/changes?day=2036-04-03&view=calendar"],
  ["/admin/calendar?view=list", "/admin/changes?view=coming"],
  ["/admin/review", "/admin/changes?view=waiting"],
  ["/admin/settings/providers", "/admin/providers"],
];

let server = null;
let admin = null;
beforeAll(async () => {
  server = await startServer();
  await setUp(server);
  admin = await signedInAdmin(server);
});
afterAll(() => server.stop());

test("the pages that have not moved are still there", () => {
  expect(listRoutes().map(({ pattern }) => pattern)).toEqual(expect.arrayContaining(KEPT.split(/\s+/)));
});

test.each(MOVED)("%s leads to %s", async (from, to) => {
  const { headers, text } = await admin("GET", from);
  // A page that has begun to stream redirects in its body.
  const inBody = /http-equiv="refresh" content="\d;url=([^"]+)"/.exec(text)?.[1].replaceAll("&amp;", "&");
  expect(headers.get("location") ?? inBody).toBe(to);
});

test("/admin answers a script as it always has, and keeps its query through signing in", async () => {
  const anyone = client(server.url);
  const { status, headers } = await anyone("GET", "/admin");
  expect([status, headers.get("location")]).toEqual([307, "/sign-in"]);
  expect((await anyone("GET", "/admin?status=all")).headers.get("location")).toBe(
    `/sign-in?next=${encodeURIComponent("/admin?status=all")}`,
  );
  expect((await admin("GET", "/admin")).status).toBe(200);
});
