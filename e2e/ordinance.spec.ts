import { box } from "../testing/boxes";
import { client } from "../testing/http";
import { presetRules } from "../testing/policies";
import { startReceiver } from "../testing/receiver";
import { bindingAt } from "../testing/timeline/provider";
import { clickCounter } from "./clicks";
import { addPlanner, button, expect, expectAccessible, signIn, test } from "./fixtures";
import { draftRule, publishRule } from "./rules";
import { draft, publish } from "./zones";

const TITLE = "Downtown scooter rules";
const MAY = Date.parse("2036-05-01T04:00Z");
const JUNE = Date.parse("2036-06-01T04:00Z");
const TODAYS = ["No parking: Market", "No riding: Old Pier, Old Yard"];
const ORDAINED = [
  "Equity minimum: City",
  "Fleet cap: City",
  "No parking: Larger market",
  "Slow streets: Slow 1, Slow 2, Slow 3, Slow 4",
];

const rulesOn = (zones, preset, answers = {}) => presetRules(preset, { zones: zones.map(({ id }) => id), ...answers });

/** What a provider enforces at an instant, from the MDS feeds alone: each policy with the zones that it names. */
async function enforcedAt(server, at) {
  const read = async (address) => (await client(server.url)("GET", address)).body;
  const { policies } = await read("/mds/2.0/policies");
  const { geographies } = await read("/mds/2.0/geographies");
  function zoneName(id) {
    const { name, effective_date, retire_date } = geographies.find(({ geography_id }) => geography_id === id);
    return effective_date <= at && at < (retire_date ?? Infinity) ? name : `${name} (not in force)`;
  }
  return bindingAt(policies, at)
    .filter(({ rules }) => rules.some(({ rule_type }) => rule_type !== "user"))
    .map(
      ({ name, rules }) =>
        `${name}: ${[...new Set(rules.flatMap((rule) => rule.geographies))].map(zoneName).sort().join(", ")}`,
    )
    .sort();
}

test("an ordinance is prepared, approved, postponed and called off as one thing", { tag: "@everyday" }, async ({
  page,
  admin,
  server,
  context,
}) => {
  const city = await publish(admin, "City", box(-1500, -1200, 1500, 1200), { geography_type: "municipal_boundary" });
  const market = await publish(admin, "Market", box(-200, -100, 200, 100));
  const pier = await publish(admin, "Old Pier", box(-900, -800, -600, -500));
  const yard = await publish(admin, "Old Yard", box(600, -800, 900, -500));
  await publishRule(admin, "No parking", rulesOn([market], "no-parking"));
  await publishRule(admin, "No riding", rulesOn([pier, yard], "no-riding"));
  await admin("PATCH", "/api/settings", { requireSecondPerson: true });
  const receiver = await startReceiver();
  receiver.server.unref();
  for (const providerName of ["Swift", "Glide"]) {
    await admin("POST", "/api/webhooks", {
      providerId: crypto.randomUUID(),
      providerName,
      url: `${receiver.url}/${providerName}`,
    });
  }
  async function expectNoticesEach(count) {
    const expected = [...Array(count).fill("/Glide"), ...Array(count).fill("/Swift")];
    await expect.poll(() => receiver.requests.map(({ url }) => url).sort()).toEqual(expected);
    for (const { body } of receiver.requests) expect(body).toContain(TITLE);
  }
  async function expectHandoverAt(instant) {
    expect(await enforcedAt(server, instant - 1)).toEqual(TODAYS);
    expect(await enforcedAt(server, instant)).toEqual(ORDAINED);
  }
  const dialog = page.getByRole("dialog");
  const bar = page.getByRole("region", { name: "Open proposal" });
  const changesLink = page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: /^Changes/ });
  await addPlanner(server);
  const planner = await signIn(server, context, "planner@example.gov");

  await test.step("a planner types the date once, and puts every part into the proposal", async () => {
    const slow = [];
    for (const number of [1, 2, 3, 4]) {
      slow.push(await draft(planner, `Slow ${number}`, box(number * 500 - 1400, 400, number * 500 - 1100, 800)));
    }
    await draft(planner, "Larger market", box(-200, -100, 400, 200), { prev_geographies: [market.id] });
    await draftRule(planner, "Slow streets", rulesOn(slow, "slow-zone", { limit: 8, unit: "mph" }));
    await draftRule(planner, "Fleet cap", rulesOn([city], "fleet-cap", { limit: 900 }));
    await draftRule(planner, "Equity minimum", rulesOn([city], "equity-minimum", { limit: 100 }));

    await page.goto("/admin/changes");
    await button(page, "New proposal").click();
    await dialog.getByLabel("Title").fill(TITLE);
    await dialog.getByLabel("Reference").fill("Ord. 26-114");
    await dialog.getByLabel("Takes effect", { exact: true }).fill("2036-05-01");
    await button(dialog, "Create").click();
    await expect(page.getByText("Nothing is in it yet")).toBeVisible();
    await button(page, "Add a change").click();
    await page.getByRole("menuitem", { name: "Choose from the drafts" }).click();
    await dialog.getByLabel("All 8").check();
    await expectAccessible(page);
    await button(dialog, "Add 8 drafts").click();
    await expect(page.getByRole("heading", { name: "8 changes" })).toBeVisible();

    await page.goto(`/admin/zones?selected=${pier.id},${yard.id}`);
    await expect(bar).toContainText(TITLE);
    await expect
      .poll(() => page.evaluate(() => document.documentElement.scrollHeight))
      .toBe(page.viewportSize().height);
    await button(page, "Retire").click();
    await dialog.getByRole("button", { name: /^Add to/ }).click();
    await bar.getByRole("link", { name: "Back to the proposal" }).click();
    await expect(page.getByRole("heading", { name: "10 changes" })).toBeVisible();
    await button(page, "Submit for review").click();
    await expect(page.getByText("In review", { exact: true })).toBeVisible();
    await expect(bar).toBeHidden();
    expect(await enforcedAt(server, MAY)).toEqual(TODAYS);
  });

  // The notices of today's rules may have left after the webhooks were added.
  receiver.requests.length = 0;
  await signIn(server, context, "admin@example.gov");
  await test.step("the director approves it in three clicks", async () => {
    const clicks = clickCounter();
    await page.goto("/admin/zones");
    await expect(bar).toBeHidden();
    await clicks.click(changesLink);
    await expect(page.getByRole("list", { name: "Waiting" }).getByRole("listitem")).toHaveCount(1);
    await expectAccessible(page);
    await clicks.click(page.getByRole("link", { name: TITLE }));
    await expect(page.getByText(/^New: .*8 mph/).first()).toBeAttached();
    await expectAccessible(page);
    await clicks.click(button(page, "Publish"));
    await expect(button(page, "Call off")).toBeVisible();
    expect(clicks.count).toBeLessThanOrEqual(3);
    await expectHandoverAt(MAY);
    await expectNoticesEach(1);
  });

  // Otherwise the director's own postponement would wait for another admin.
  await admin("PATCH", "/api/settings", { requireSecondPerson: false });
  await test.step("and postpones it in four", async () => {
    const clicks = clickCounter();
    await page.goto("/admin/zones");
    await clicks.click(changesLink);
    await clicks.click(button(page, `Change the date: ${TITLE}`));
    await clicks.fill(dialog.getByLabel(/^Takes effect( \*)?$/), "2036-06-01");
    await expect(dialog.getByRole("heading", { name: "What differs between the old date and the new" })).toBeAttached();
    await clicks.click(button(dialog, "Publish the new date"));
    await expect(
      page.getByRole("list", { name: "Coming" }).getByRole("listitem").filter({ hasText: TITLE }),
    ).toContainText(["1 Jun 2036"]);
    expect(clicks.count).toBeLessThanOrEqual(4);
    expect(await enforcedAt(server, MAY)).toEqual(TODAYS);
    await expectHandoverAt(JUNE);
    await expectNoticesEach(2);
  });

  await test.step("once it is called off, today's rules go on", async () => {
    await page.getByRole("link", { name: TITLE, exact: true }).click();
    await expect(page.getByRole("link", { name: /^Moved to 1 Jun 2036/ })).toBeVisible();
    await expectAccessible(page);
    await button(page, "Call off").click();
    await button(dialog, "Call it off").click();
    await expect(page.getByRole("link", { name: "Called off" })).toBeVisible();
    await expect(button(page, "Call off")).toBeHidden();
    expect(await enforcedAt(server, JUNE)).toEqual(TODAYS);
    await expectNoticesEach(3);
  });
});
