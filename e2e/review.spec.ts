import { at, box } from "../testing/boxes";
import { bearer } from "../testing/http";
import { addPlanner, button, expect, expectAccessible, signIn, test } from "./fixtures";
import { whileRefreshing } from "./refreshing";
import { publishedPolicies } from "./rules";
import { draft, expectNoMarkup, feed, HOSTILE, inkAt, mapWith, pointOn, publish, tick } from "./zones";

const BOW_TIE = { type: "Polygon", coordinates: [[at(0, 400), at(200, 600), at(200, 400), at(0, 600), at(0, 400)]] };

const figure = (page, name) => page.getByRole("group", { name });

async function publishSlowZone(server, zoneId) {
  const author = bearer(server.url, await server.token("policies:write policies:publish"));
  const rule = {
    name: "Slow",
    rule_type: "speed",
    rule_units: "mph",
    maximum: 8,
    geographies: [zoneId],
    states: { on_trip: [] },
  };
  const { body } = await author("POST", "/policies", {
    name: "Slow market",
    description: "Eight miles an hour.",
    rules: [rule],
  });
  expect((await author("PUT", `/policies/${body.policy_id}/publish`)).status).toBe(200);
  return body.policy_id;
}

test("a draft is submitted, sent back, and published exactly as it was reviewed", async ({
  page,
  admin,
  server,
  context,
}) => {
  await publish(admin, "City", box(-1000, -1000, 250, 1000), { geography_type: "municipal_boundary" });
  const old = await publish(admin, "Market", box(-200, -100, 200, 100));
  const policy = await publishSlowZone(server, old.id);
  await addPlanner(server);
  const planner = await signIn(server, context, "planner@example.gov");
  // Moved 100 m east, which takes it past the boundary.
  const fields = { name: HOSTILE, prev_geographies: [old.id], geography_json: box(-100, -100, 300, 100) };
  const { id } = await draft(planner, HOSTILE, fields.geography_json, fields);
  const dialog = page.getByRole("dialog");
  const waiting = page.getByRole("list", { name: "Waiting" });

  await test.step("a planner submits with a note, and cannot publish", async () => {
    await page.goto("/admin/zones");
    await tick(page, HOSTILE);
    await expect(button(page, "Publish")).toHaveCount(0);
    await expectAccessible(page);
    await button(page, "Submit for review").click();
    await dialog.getByLabel("Note for the reviewer").fill(`Follows the new kerb. ${HOSTILE}`);
    await expectAccessible(page);
    await button(dialog, "Submit for review").click();
    await page.getByRole("link", { name: "Changes 1" }).click();
    await waiting.getByRole("link").click();
    await expect(page.getByText("Only an admin can publish.")).toBeVisible();
    await expect(button(page, "Publish")).toBeDisabled();
  });

  await test.step("an admin sees before and after, and sends it back", async () => {
    await signIn(server, context, "admin@example.gov");
    await page.reload();
    await expect(page.getByText("Prepared by City Planner")).toBeVisible();
    await expect(page.getByRole("main")).not.toContainText(/proposal/i);
    await expect(page.getByText(`Follows the new kerb. ${HOSTILE}`)).toBeVisible();
    // 20,000 and 60,000 square metres.
    await expect(figure(page, "Gained")).toContainText("+4.94 acres");
    await expect(figure(page, "Lost")).toContainText("−4.94 acres");
    await expect(figure(page, "Kept")).toContainText("14.8 acres");
    await expect(page.getByRole("definition").filter({ hasText: "→" })).toContainText([`Market →  to ${HOSTILE}`]);
    // The new version, the ground gained and lost, and the change of rule on each.
    const map = await mapWith(page, 5);
    const west = await inkAt(map, "zones", await pointOn(map, 0.15, 0.55));
    const east = await inkAt(map, "zones", await pointOn(map, 0.85, 0.55));
    expect(west[0], "the lost ground is red").toBeGreaterThan(2 * west[1]);
    expect(east[1], "the gained ground is green").toBeGreaterThan(2 * east[0]);
    await expectNoMarkup(page);
    await expectAccessible(page);

    await button(page, "Send back").click();
    await expect(button(dialog, "Send back")).toBeDisabled();
    await dialog.getByLabel("What should change?").fill("Say what it is for.");
    await button(dialog, "Send back").click();
    await expect(page.getByText("Sent back by City Admin")).toBeVisible();
    await page.getByRole("link", { name: "Zones", exact: true }).click();
    await expect(page.getByText("Sent back: Say what it is for.")).toBeVisible();
  });

  await test.step("a draft that changed after it was shown is refused, and its warnings are asked about again", async () => {
    await planner("POST", "/api/geographies/submit", { ids: [id] });
    await page.goto("/admin/review");
    await expect(waiting.getByRole("listitem")).toHaveText([/In review/]);
    await expectAccessible(page);
    await page.goto(`/admin/review?zone=${id}`);
    const acknowledgement = page.getByRole("checkbox", { name: /I have read the warning/ });
    await expect(acknowledgement).toBeVisible();
    await expect(button(page, "Publish")).toBeDisabled();
    await acknowledgement.check();
    await planner("PUT", `/api/geographies/${id}`, { ...fields, description: "Slipped in" });
    await button(page, "Publish").click();
    await expect(page.getByText("was changed after you opened it")).toBeVisible();
    expect(await feed(page)).toHaveLength(2);

    await expect(page.getByText("Slipped in")).toBeVisible();
    await expect(acknowledgement).not.toBeChecked();
    await expect(page.getByRole("checkbox", { name: "Slow market (rule)" })).toBeChecked();
    await acknowledgement.check();
    await button(page, "Publish").click();
    await expect(page.getByText("Published by City Admin")).toBeVisible();
    expect((await feed(page))[2]).toMatchObject({
      geography_id: id,
      description: "Slipped in",
      prev_geographies: [old.id],
    });
    const policies = await publishedPolicies(server);
    expect(policies.find((next) => next.prev_policies?.includes(policy)).rules[0].geographies).toEqual([id]);
  });

  await test.step("its page says who did what, and compares any two versions", async () => {
    await page.goto(`/admin/geographies/${id}`);
    await expect(page).toHaveTitle(`${HOSTILE} · Example City`);
    const history = page.getByRole("list", { name: "Versions" }).getByRole("listitem");
    await expect(history).toContainText([
      /City Admin published it.*City Admin sent it back.*Say what it is for.*City Planner submitted/,
      /Market.*Superseded/,
    ]);
    await button(page, "Compare versions").click();
    await expect(figure(page, "Gained")).toContainText("+4.94 acres");
    await expectNoMarkup(page);
    await expectAccessible(page);
    await page.getByLabel("From", { exact: true }).selectOption(id);
    await expect(figure(page, "Gained")).toContainText("None");
  });

  await test.step("where a second person is required, an admin cannot publish their own draft", async () => {
    expect((await admin("PATCH", "/api/settings", { requireSecondPerson: true })).status).toBe(200);
    const own = await draft(admin, "Own", box(-900, -900, -800, -800));
    await page.goto(`/admin/zones?selected=${own.id}`);
    await button(page, "Publish").click();
    await expect(dialog.getByText("You worked on this, so another admin must publish.")).toBeVisible();
    await expect(button(dialog, "Publish")).toHaveCount(0);
  });
});

test("a proposal is repaired, carried over a quick fix, edited and withdrawn", async ({ page, admin }) => {
  const old = await publish(admin, "Market", box(-200, -100, 200, 100));
  const drafts = [
    await draft(admin, "Bow tie", BOW_TIE),
    await draft(admin, "Larger market", box(-200, -100, 400, 100), { prev_geographies: [old.id] }),
    await draft(admin, "Stray", box(900, 900, 1000, 1000)),
  ];
  const { id } = (await admin("POST", "/api/proposals", { title: HOSTILE })).body;
  const changes = drafts.map((zone) => ({ action: "publish", kind: "geography", id: zone.id }));
  await admin("POST", `/api/proposals/${id}/changes`, { changes });
  await publish(admin, "Market, fixed", box(-200, -100, 210, 100), { prev_geographies: [old.id] });
  const dialog = page.getByRole("dialog");
  const bar = page.getByRole("region", { name: "Open proposal" });

  await page.goto(`/admin/changes/${id}`);
  await expect(button(page, "Repair")).toBeVisible();
  await expect(button(page, "Publish")).toBeDisabled();
  await expectAccessible(page);
  await button(page, "Repair").click();
  await expect(button(page, "Repair")).toBeHidden();
  await button(page, "Go on from the new version").click();
  await expect(button(page, "Publish")).toBeEnabled();
  await button(page, "Take out: Stray").click();
  await expect(page.getByRole("heading", { name: "2 changes" })).toBeVisible();

  await button(page, "Edit title and date").click();
  await dialog.getByLabel("Takes effect", { exact: true }).fill("2036-05-01");
  await button(dialog, "Save").click();
  await expect(page.getByText(/^With it, on 1 May 2036/)).toBeVisible();

  await button(page, "Add a change").click();
  await page.getByRole("menuitem", { name: "Write a rule" }).click();
  await page.waitForURL(/policies\/new/);
  await expect(bar).toContainText(HOSTILE);
  await expectNoMarkup(page);
  await bar.getByRole("link").click();
  await button(page, "Withdraw").click();
  await button(dialog, "Withdraw").click();
  await expect(page.getByText("Nothing is waiting")).toBeVisible();
  await expect(bar).toBeHidden();
  expect((await admin("GET", "/api/geographies")).body.zones).toHaveLength(3);
});

test("zones are published, merged, split, retired and deleted from the list", async ({ page, admin }) => {
  await draft(admin, "Bow tie", BOW_TIE);
  const west = await draft(admin, "West", box(-200, -100, 0, 100));
  const east = await draft(admin, "East", box(0, -100, 200, 100));
  const dialog = page.getByRole("dialog");
  const rows = page.getByRole("list", { name: "Zones" }).getByRole("link");

  await test.step("an error blocks the whole batch, and is shown at its place", async () => {
    await page.goto("/admin/zones");
    await tick(page, "all");
    await button(page, "Publish").click();
    await expect(dialog.getByRole("note").first()).toContainText(/Bow tie.*cross/);
    await expect(button(dialog, "Publish 3 zones")).toBeDisabled();
    await button(dialog, "Show on the map").first().click();
    const map = await mapWith(dialog, 3);
    const [x, y] = await pointOn(await dialog.locator(".leaflet-marker-icon").first(), 0.5, 0.5);
    const [middleX, middleY] = await pointOn(map, 0.5, 0.5);
    expect(Math.hypot(x - middleX, y - middleY)).toBeLessThan(3);
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await expect(button(page, "Publish")).toBeFocused();
  });

  await test.step("what the search hides is not deleted, and the rest is published together", async () => {
    await page.getByRole("searchbox").fill("bow");
    await expect(rows).toHaveCount(1);
    await button(page, "Delete").click();
    await button(dialog, "Delete the draft").click();
    await button(page, "Show every zone").click();
    await expect(rows).toHaveCount(2);
    await tick(page, "all");
    await button(page, "Publish").click();
    await expect(button(dialog, "Publish 2 zones")).toBeEnabled();
  });

  await test.step("what is ticked and opened while the page is refreshed stays so", async () => {
    await whileRefreshing(page, async () => {
      await button(dialog, "Publish 2 zones").click();
      await expect(dialog).toBeHidden();
      await expect(rows).toContainText([/East.*No rule$/, /West.*No rule$/]);
      await tick(page, "all");
      await button(page, "Merge").click();
    });
    await expect(page).toHaveURL(/selected=/);
  });

  await test.step("two zones merge into one successor with the same ground", async () => {
    await button(dialog, "Start the merged draft").click();
    await page.waitForURL(/geographies\//);
    await page.goto("/admin/zones");
    await tick(page, "East + West");
    await button(page, "Publish").click();
    await expect(figure(dialog, "Kept")).toContainText("19.8 acres");
    await expect(figure(dialog, "Lost")).toContainText("None");
    await button(dialog, "Publish").click();
    await expect(dialog).toBeHidden();
    await expect(rows).toHaveText([/East \+ West.*No rule$/]);
    expect((await feed(page))[2].prev_geographies.sort()).toEqual([west.id, east.id].sort());
  });

  await test.step("one zone splits along a drawn line, and its parts are published together", async () => {
    await page.keyboard.down("Shift");
    await page.mouse.click(...(await pointOn(await mapWith(page, 1), 0.5, 0.5)));
    await page.keyboard.up("Shift");
    await button(page, "Split").click();
    const map = await mapWith(dialog, 1);
    await page.mouse.click(...(await pointOn(map, 0.3, 0.1)));
    await page.mouse.click(...(await pointOn(map, 0.3, 0.5)));
    await button(dialog, "Split into drafts").click();
    await expect(dialog.getByRole("alert")).toContainText("The line must cross the zone");
    await expectAccessible(page);
    await page.mouse.click(...(await pointOn(map, 0.3, 0.9)));
    await button(dialog, "Split into drafts").click();
    await expect(page.getByText("3 zones · 2 selected")).toBeVisible();

    await page.getByRole("checkbox", { name: "Select East + West (2)" }).uncheck();
    await button(page, "Publish").click();
    await expect(figure(dialog, "Lost")).toContainText("acres");
    await button(dialog, "Publish them together").click();
    await expect(figure(dialog, "Lost")).toContainText("None");
    await button(dialog, "Publish 2 zones").click();
    await expect(dialog).toBeHidden();
    const [, , merged, ...parts] = await feed(page);
    expect(parts.map((part) => part.prev_geographies)).toEqual([[merged.geography_id], [merged.geography_id]]);
  });

  await test.step("both parts retire at a time typed on the agency's clock", async () => {
    await expect(page.getByLabel("Status")).toHaveValue("");
    await expect(rows).toHaveCount(2);
    await tick(page, "all");
    await button(page, "Retire").click();
    await dialog.getByLabel("On a later date").check();
    await dialog.getByLabel("Retires on", { exact: true }).fill("2020-07-04");
    await expect(dialog.getByText("Choose a time in the future.")).toBeVisible();
    await expectAccessible(page);
    await dialog.getByLabel("Retires on", { exact: true }).fill("2090-07-04");
    await dialog.getByLabel("time of day").fill("21:30");
    await button(dialog, "Retire 2 zones").click();
    await expect(dialog).toBeHidden();
    expect((await feed(page)).slice(3).map((part) => part.retire_date)).toEqual(
      Array(2).fill(Date.UTC(2090, 6, 5, 1, 30)),
    );
  });
});
