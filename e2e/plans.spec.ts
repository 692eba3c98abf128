import path from "node:path";
import { emptyEnvironment } from "../testing/database";
import { client } from "../testing/http";
import { startServer, zonebook } from "../testing/server";
import { square } from "../testing/shapes";
import { bindingAt } from "../testing/timeline/provider";
import { clickCounter } from "./clicks";
import { approve, openWaiting } from "./confirming";
import { addPlanner, button, expect, expectAccessible, setUpSample, signIn, test } from "./fixtures";
import { publishRule } from "./rules";
import { publish } from "./zones";

const at = (text) => Date.parse(`${text}-04:00`);
const rows = (page) => page.getByRole("list", { name: "Rules", exact: true }).getByRole("link");

/** The policies that bind at an instant, by the one rule that a provider knows. */
async function binding(server, instant) {
  const { policies } = (await client(server.url)("GET", "/mds/2.0/policies")).body;
  return bindingAt(policies, instant);
}
const speeds = async (server, instant) =>
  (await binding(server, instant)).flatMap(({ rules }) =>
    rules.filter((rule) => rule.rule_type === "speed").map((rule) => rule.maximum),
  );
const isClosed = async (server, instant) =>
  (await binding(server, instant)).some(({ name }) => name.startsWith("Closure"));

async function closeForFair(admin) {
  const { status, body, text } = await admin("POST", "/api/policies/closure", {
    geography_json: square(-77.03, 38.89, 0.004),
    reason: "Street fair",
    start_date: at("2036-04-03T00:00"),
    end_date: at("2036-04-04T00:00"),
  });
  expect(status, text).toBe(200);
  return body.id;
}

async function moveDates(page, scope, day) {
  await button(scope, /^Change the dates/).click();
  await page
    .getByRole("dialog")
    .getByLabel(/^Takes effect( \*)?$/)
    .fill(day);
  await button(page, "Publish the new dates").click();
}

async function callOff(page, scope) {
  await button(scope, /^Cancel: /).click();
  await button(page, "Call it off").click();
}

const slow = (zoneId, maximum) => [
  {
    rule_id: crypto.randomUUID(),
    name: "Slow zone",
    rule_type: "speed",
    rule_units: "mph",
    geographies: [zoneId],
    states: { on_trip: [] },
    maximum,
  },
];

test("a closure is postponed, with its zone, in five clicks or fewer", { tag: "@everyday" }, async ({
  page,
  server,
  admin,
}) => {
  const id = await closeForFair(admin);
  await page.goto("/admin/policies");
  const user = clickCounter();
  await user.click(rows(page));
  await user.click(button(page, /^Change the dates/));
  const dialog = page.getByRole("dialog");
  await user.fill(dialog.getByLabel(/^Takes effect( \*)?$/), "2036-04-10");
  await expect(dialog).toContainText("no longer applies on 3 Apr 2036. “Closure: Street fair” applies on 10 Apr 2036.");
  await expect(dialog.getByTestId("timeline-chart")).toHaveCount(2);
  await expectAccessible(page);
  await user.click(button(dialog, "Publish the new dates"));
  await expect(page.getByText("Moved to 10 Apr 2036")).toBeVisible();
  expect(user.count).toBeLessThanOrEqual(5);

  expect(await isClosed(server, at("2036-04-03T12:00"))).toBe(false);
  expect(await isClosed(server, at("2036-04-10T12:00"))).toBe(true);
  expect(await isClosed(server, at("2036-04-11T00:00"))).toBe(false);
  await page.goto(`/rules/${id}`);
  await expect(page.getByText("Moved to 10 Apr 2036")).toBeVisible();
  await page.goto("/admin/policies?status=all");
  await expect(rows(page)).toHaveText([/10 Apr 2036/]);
  await page.goto("/admin/zones?status=all");
  await expect(page.getByRole("list", { name: "Zones" }).getByRole("link")).toHaveText([/Takes effect on 10 Apr 2036/]);
});

test("a planned change is called off in three clicks, and today's rule stays", async ({ page, server, context }) => {
  const admin = await setUpSample(server, context);
  const today = (await binding(server, Date.now())).find(({ rules }) => rules[0].rule_type === "speed");
  const before = await speeds(server, at("2036-05-02T12:00"));
  await publishRule(admin, today.name, slow(today.rules[0].geographies[0], 3), {
    mode_id: "micromobility",
    description: "Slow",
    prev_policies: [today.policy_id],
    start_date: at("2036-05-01T00:00"),
  });
  expect(await speeds(server, at("2036-05-02T12:00"))).toContain(3);

  await page.goto("/admin/policies");
  const user = clickCounter();
  const row = rows(page).filter({ hasText: today.name });
  await expect(row).toHaveText([/Changes on 1 May 2036/]);
  await user.click(row);
  await user.click(button(page, /^Cancel: /));
  await expect(page.getByRole("dialog")).toContainText("applies with no end");
  await user.click(button(page, "Call it off"));
  await expect(page.getByRole("list", { name: "Timeline" })).toContainText("Cancelled");
  expect(user.count).toBeLessThanOrEqual(3);
  expect((await speeds(server, at("2036-05-02T12:00"))).sort()).toEqual(before.sort());

  const ends = page.getByRole("dialog").getByLabel(/^Ends( \*)?$/);
  await button(page, "End").click();
  await page.getByLabel("On a date").check();
  await ends.fill("2036-06-30");
  await button(page, "End the rule").click();
  await button(page, "Change the end").click();
  await ends.fill("2036-07-31");
  await expect(page.getByRole("dialog", { name: `Prolong “${today.name}”?` })).toContainText("Prolong the rule “");
  await button(page, "Prolong the rule").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await speeds(server, at("2036-07-31T23:00"))).toHaveLength(before.length);
  expect(await speeds(server, at("2036-08-01T00:00"))).toHaveLength(before.length - 1);

  await button(page, "Change the end").click();
  await page.getByLabel("In 20 minutes").check();
  await button(page, "End the rule").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await speeds(server, Date.now() + 15 * 60_000)).toHaveLength(before.length);
  expect(await speeds(server, Date.now() + 20 * 60_000)).toHaveLength(before.length - 1);
});

test("twelve match days take fifteen clicks or fewer, make one row, and change one by one", async ({
  page,
  server,
  admin,
}) => {
  await publish(admin, "Stadium", square(-77.01, 38.87, 0.004));
  const days = Array.from({ length: 12 }, (_, week) =>
    new Date(Date.UTC(2036, 3, 5 + 14 * week)).toISOString().slice(0, 10),
  );
  await page.goto("/admin/policies");
  const user = clickCounter();
  await user.click(page.getByRole("link", { name: "Close an area" }));
  await user.fill(page.getByPlaceholder("copy a zone's outline"), "Stadium");
  await user.click(page.getByRole("option", { name: /Stadium/ }));
  await user.fill(page.getByLabel("Reason"), "Match days");
  await user.click(page.getByText("Several dates"));
  await user.fill(page.getByLabel("Dates", { exact: true }), days.join("\n"));
  await expect(page.getByText("applies on 12 dates")).toBeVisible();
  await user.click(button(page, "Publish the closure"));
  const dates = page.getByRole("list", { name: "Dates" }).getByRole("listitem");
  await expect(dates).toHaveCount(12);
  expect(user.count).toBeLessThanOrEqual(15);

  await callOff(page, dates.nth(1));
  await expect(dates.nth(1)).toContainText("Cancelled");
  await moveDates(page, dates.nth(2), "2036-05-04");
  await expect(dates.nth(2)).toContainText("moved from 3 May 2036");
  await expectAccessible(page);
  const closed = await Promise.all([...days, "2036-05-04"].map((day) => isClosed(server, at(`${day}T12:00`))));
  expect(closed).toEqual([true, false, false, ...Array(10).fill(true)]);
  await page.goto("/admin/policies");
  await expect(rows(page)).toHaveText([/11 dates · Next: 5 Apr 2036/]);
});

test("a planner's cancellation waits for an admin, who sees what it does", async ({ page, context, server, admin }) => {
  const id = await closeForFair(admin);
  await addPlanner(server);
  await signIn(server, context, "planner@example.gov");
  await page.goto(`/admin/policies/${id}`);
  await expect(page.getByRole("link", { name: "Street fair (closed area)" })).toBeVisible();
  await button(page, /^Cancel: /).click();
  await page.getByLabel("Note for the reviewer").fill("The fair is off");
  await button(page, "Submit for review").click();
  await expect(page.getByText("A change waits for review")).toBeVisible();
  expect(await isClosed(server, at("2036-04-03T12:00"))).toBe(true);

  await signIn(server, context, "admin@example.gov");
  await openWaiting(page, /Cancel the rule “Closure: Street fair”/);
  await expect(page.getByRole("main")).toContainText("no longer applies on 3 Apr 2036");
  await expectAccessible(page);
  await approve(page);
  expect(await isClosed(server, at("2036-04-03T12:00"))).toBe(false);
});

test("a zone's planned version and its retirement are moved and cancelled from its page", async ({ page, admin }) => {
  const zone = await publish(admin, "Old Town", square(-77.03, 38.89, 0.004));
  const next = {
    prev_geographies: [zone.id],
    effective_date: at("2046-04-01T00:00"),
    retire_date: at("2047-04-01T00:00"),
  };
  await publish(admin, "Old Town", square(-77.03, 38.89, 0.006), next);
  await page.goto("/admin/zones");
  const row = page.getByRole("list", { name: "Zones" }).getByRole("link");
  await expect(row).toHaveText([/Is replaced on 1 Apr 2046.*No rule$/]);
  await row.click();
  const plans = page.getByRole("list", { name: "Planned" }).getByRole("listitem");
  await callOff(page, plans.nth(1));
  await expect(plans).toHaveCount(1);
  await moveDates(page, plans, "2036-04-01");
  await expect(plans).toHaveText([/Is replaced on 1 Apr 2036/]);
  await callOff(page, plans);
  await expect(plans).toHaveCount(0);
});

test("a ban on most of the city is confirmed by typing", async ({ page, admin }) => {
  await publish(admin, "The city", square(-77.1, 38.8, 0.2), { geography_type: "municipal_boundary" });
  await page.goto("/admin/policies/closure");
  await page.getByPlaceholder("copy a zone's outline").fill("The city");
  await page.getByRole("option", { name: /The city/ }).click();
  await page.getByLabel("Reason").fill("Storm");
  await page.getByLabel(/^Ends( \*)?$/).fill("2036-01-01");
  await expect(page.getByText("is a ban on about 100% of the agency's area")).toBeInViewport();
  await expect(button(page, "Publish the closure")).toBeDisabled();
  await page.getByLabel("Type “ban” to confirm").fill("ban");
  await expect(button(page, "Publish the closure")).toBeEnabled();
});

test("a jurisdiction's planned revision is moved and then cancelled", async ({ page, admin }) => {
  const { body } = await admin("POST", "/api/jurisdictions", {
    agency_key: "north",
    agency_name: "North",
    description: "North",
  });
  const id = body.jurisdiction_id;
  const renamed = { ...body, agency_name: "Northside", timestamp: at("2046-04-01T00:00") };
  expect((await admin("PUT", `/api/jurisdictions/${id}`, renamed)).status).toBe(200);
  const nameAt = async (date) =>
    (await admin("GET", `/jurisdictions?effective=${at(date)}`)).body.jurisdictions[0].agency_name;

  await page.goto("/admin/jurisdictions");
  await page.getByRole("button", { name: /North/ }).click();
  await moveDates(page, page, "2036-04-01");
  await expect(button(page, "Cancel: Northside, 1 Apr 2036")).toBeVisible();
  expect(await nameAt("2037-01-01T00:00")).toBe("Northside");
  await callOff(page, page);
  await expect(button(page, /^Cancel: /)).toHaveCount(0);
  expect([await nameAt("2037-01-01T00:00"), await nameAt("2047-01-01T00:00")]).toEqual(["North", "North"]);
});

test("a policy that the first release ended twice is flagged, and is corrected from its page", async ({
  page,
  context,
}) => {
  const { env, remove } = await emptyEnvironment();
  await zonebook(env, ["restore", path.join(import.meta.dirname, "../testing/fixtures/releases/94a0ec9/city.backup")]);
  const server = await startServer(env);
  try {
    const bindsQuay = async () =>
      (await binding(server, at("2039-12-01T00:00"))).some(({ name }) => name === "Quay ban");
    expect(await bindsQuay()).toBe(true);
    await signIn(server, context, "admin@example.gov");
    await page.goto(`${server.url}/admin/policies`);
    await rows(page).filter({ hasText: "Providers were told something else" }).click();
    await button(page, "Correct it…").click();
    await button(page, "Publish the correction").click();
    await expect(page.getByText("Providers were told something else")).toBeHidden();
    expect(await bindsQuay()).toBe(false);
  } finally {
    await server.stop();
    await remove();
  }
});
