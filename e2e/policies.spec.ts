import { randomUUID } from "node:crypto";
import { square } from "../testing/shapes";
import { approve, expectNoProposal, openWaiting } from "./confirming";
import { drawRectangle } from "./drawing";
import { jsonFile } from "./files";
import { addPlanner, expect, expectAccessible, signIn, test } from "./fixtures";
import { publishedPolicies } from "./rules";
import { draft, publish } from "./zones";

const HOUR = 3_600_000;

const ban = (geographies, fields = {}) => ({
  name: "Park ban",
  description: "No riding in the park",
  rules: [{ name: "Ban", rule_type: "count", rule_units: "devices", geographies, states: { on_trip: [] }, maximum: 0 }],
  ...fields,
});

test("a planner fills in a preset on a draft zone, an admin publishes both, and the public reads the rule", {
  tag: "@everyday",
}, async ({ page, context, server, admin }) => {
  await addPlanner(server);
  const { id: zoneId } = await draft(await signIn(server, context, "planner@example.gov"), "Old Town", square());
  await page.goto("/admin/policies");
  await page.getByRole("link", { name: "Write the first rule" }).click();
  await page.getByRole("button", { name: /Slow zone/ }).click();
  await page.locator("[data-zones='1']").click();
  await page.getByLabel("Top speed").fill("8");
  await page.getByPlaceholder("All vehicles").click();
  await page.getByRole("option", { name: "Scooters", exact: true }).click();
  await page.getByLabel("Top speed").click();
  for (const day of ["Fri", "Sat"]) await page.getByText(day, { exact: true }).click();
  await page.getByLabel("Hours", { exact: true }).fill("8pm to 2am");
  const sentence = "Scooters may not go faster than 8 mph in Old Town, Friday and Saturday, 20:00 to 02:00.";
  await expect(page.getByLabel("In plain words")).toHaveText(sentence);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Submit for review" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Submit for review" }).click();
  await expect(page.getByText("In review", { exact: true })).toBeVisible();
  expect(await publishedPolicies(server)).toEqual([]);

  await signIn(server, context, "admin@example.gov");
  await openWaiting(page, /Slow zone: Old Town/);
  await expect(page.getByText("Draft zones published with it")).toBeVisible();
  await expectAccessible(page);
  await approve(page);
  const [policy] = await publishedPolicies(server);
  expect(policy).toMatchObject({ description: sentence, start_date: policy.published_date + HOUR / 3 });
  expect(policy.rules).toMatchObject([
    { geographies: [zoneId], maximum: 8, rule_units: "mph", days: ["fri", "sat"], start_time: "20:00:00" },
    { days: ["sat", "sun"], end_time: "02:00:00" },
  ]);
  expect((await admin("GET", `/geographies/${zoneId}`)).status).toBe(200);

  // 5 January 2036 is a Saturday.
  await page.goto("/?spot=38.905_-77.035&at=2036-01-05T01:00");
  await expect(page.locator("section", { hasText: "Rules here on" })).toContainText(
    "may not go faster than 8 mph here",
  );
  await expectAccessible(page);
  await page.goto("/?spot=38.905_-77.035&at=2036-01-05T02:00");
  await expect(page.getByText("No rule applies here at this time.")).toBeVisible();
  await page.goto(`/zones/${zoneId}`);
  await expect(page.getByText(sentence)).toBeVisible();
});

test("an emergency closure is drawn and published on one screen, and can be ended early", async ({
  page,
  server,
  admin,
}) => {
  await page.goto("/admin/policies");
  await page.getByRole("link", { name: "Close an area" }).click();
  await drawRectangle(page);
  await page.getByLabel("Reason").fill("Gas leak <b>on Main Street</b>");
  await page.getByRole("button", { name: "In 6 hours" }).click();
  await expectAccessible(page);
  await expect(page.getByRole("button", { name: "Publish the closure" })).toBeEnabled();
  await expectNoProposal(page);
  await page.getByRole("button", { name: "Publish the closure" }).click();
  await expect(page.getByRole("heading", { name: "Closure: Gas leak <b>on Main Street</b>" })).toBeVisible();
  await expectNoProposal(page);
  const [closure] = await publishedPolicies(server);
  expect(closure.rules).toMatchObject([{ rule_type: "count", maximum: 0 }]);
  const { geography } = (await admin("GET", `/geographies/${closure.rules[0].geographies[0]}`)).body;
  expect(geography).toMatchObject({ published_date: closure.published_date, retire_date: closure.end_date });

  await page.getByRole("button", { name: /^Cancel: / }).click();
  await expect(page.getByText(/Providers are owed 20 minutes' notice, so .* will still bind (from|on) /)).toBeVisible();
  await page.getByRole("button", { name: "Call it off" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect((await publishedPolicies(server))[1]).toMatchObject({
    prev_policies: [closure.policy_id],
    end_date: closure.end_date,
  });
});

test("superseding a zone reissues the adopted policy that is ticked, and flags the one that is not", async ({
  page,
  server,
  admin,
}) => {
  const { id: park } = await publish(admin, "Park", square());
  const held = (name) => ban([park], { name, policy_id: randomUUID(), start_date: 1.7e12, published_date: 1.7e12 });
  const policies = [held("Followed"), held("Left behind"), { name: "Broken" }];
  await page.goto("/admin/import");
  await page.getByLabel("Map files").setInputFiles(jsonFile("policies.json", { version: "1.2.0", data: { policies } }));
  await page.getByLabel("Adopt them as published").check();
  await expect(page.getByText("The list of rules is required.")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Adopt 2 rules" }).click();
  await page.getByRole("button", { name: "Adopt and publish" }).click();
  await expect(page.getByRole("link", { name: /Left behind/ })).toBeVisible();

  const { id: larger } = await draft(admin, "Larger park", square(-77.04, 38.9, 0.012), { prev_geographies: [park] });
  await admin("POST", "/api/geographies/submit", { ids: [larger] });
  await openWaiting(page, /Larger park/);
  await page.getByLabel("Left behind").click();
  await expect(page.getByLabel("Left behind")).not.toBeChecked();
  await approve(page);
  expect((await publishedPolicies(server)).slice(2)).toMatchObject([
    { prev_policies: [policies[0].policy_id], rules: [{ geographies: [larger] }] },
  ]);

  await page.goto("/admin/policies");
  const flagged = page.getByRole("link", { name: /Names a replaced/ });
  await expect(flagged).toHaveText(/Left behind/);
  await expectAccessible(page);
  await flagged.click();
  await page.getByRole("button", { name: "Start a new version" }).click();
  await expect(page.getByLabel("In plain words")).toHaveText("Vehicles may not be ridden in Larger park.");
  await page.getByRole("button", { name: "Add a clause" }).click();
  await page.getByRole("button", { name: "Move clause 2 up" }).click();
  await expect(page.getByText("Clause 2 (“Ban”) never applies")).toBeVisible();
  await expectAccessible(page);
});

test("a zone is drawn inside the policy that needs it, and both are published at once", async ({
  page,
  server,
  admin,
}) => {
  await page.goto("/admin/policies/new");
  await page.getByRole("button", { name: /No parking/ }).click();
  await page.getByRole("button", { name: "draw a new zone" }).click();
  await page.getByLabel("Name of the zone").fill("Market Square");
  await drawRectangle(page);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Use this zone" }).click();
  await expect(page.getByLabel("In plain words")).toHaveText("Vehicles may not be parked in Market Square.");
  await page.getByRole("button", { name: "Review and publish" }).click();
  await expect(page.getByRole("dialog")).toContainText("Draft zones published with it");
  await expectNoProposal(page);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Publish", exact: true }).click();
  await expect(page.getByRole("button", { name: "Start a new version" })).toBeVisible();
  const [policy] = await publishedPolicies(server);
  const { geography } = (await admin("GET", `/geographies/${policy.rules[0].geographies[0]}`)).body;
  expect(geography).toMatchObject({ name: "Market Square", published_date: policy.published_date });
});
