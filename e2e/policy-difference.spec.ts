import { presetRules } from "../testing/policies";
import { square } from "../testing/shapes";
import { openWaiting } from "./confirming";
import { expect, expectAccessible, test } from "./fixtures";
import { draftRule, publishRule } from "./rules";
import { expectNoMarkup, HOSTILE, publish } from "./zones";

/** Every version has this description, so that it is not among what differs. */
const DESCRIBED = { description: "A test" };

const section = (page, name) => page.locator("section", { has: page.getByRole("heading", { name }) }).last();

test("a policy's review shows what differs, and folds away what does not", async ({ page, admin }) => {
  const zone = async (name, east, size = 0.001) => (await publish(admin, name, square(-77.04 + east, 38.9, size))).id;
  const town = await zone("Town", -0.01, 0.05);
  const kept = await zone("Bay 1", 0);
  const twin = await zone("Bay 2", 0.0005);
  const removed = await zone("Bay 3", 0.01);
  const added = await zone(HOSTILE, 0.02);
  const bays = (zones) => presetRules("park-only-here", { zones, around: [town] });
  await publishRule(admin, "Market day", presetRules("no-parking", { zones: [await zone("Market", 0.02, 0.0005)] }));
  const first = await publishRule(admin, "Bays", bays([kept, twin, removed]), DESCRIBED);
  const id = await draftRule(admin, "Bays of 2036", bays([kept, twin, added]), {
    ...DESCRIBED,
    prev_policies: [first],
  });
  await admin("POST", "/api/policies/submit", { ids: [id] });

  await openWaiting(page, /Bays of 2036/);
  const differs = section(page, "What differs from the last version");
  await expect(differs).toContainText(`Added${HOSTILE}RemovedBay 3NameWas: BaysNow: Bays of 2036`);
  const ground = section(page, "What changes on the ground");
  await expect(ground.getByRole("note")).toContainText(/overridden by 1 stricter rule.*“Market day”/);
  await expect(ground).toContainText("New: Vehicles may not be parked here.");
  await expect(page.getByRole("application")).toHaveAttribute("data-areas", "2");
  await expect(page.getByRole("application")).toContainText("Removed: Bay 3");
  const oldWarning = section(page, "No new warnings").getByText("overlap");
  await expect(oldWarning).toBeHidden();
  await page.getByText("1 warning that the last version already had").click();
  await expect(oldWarning).toBeVisible();
  await expectAccessible(page);
  await expectNoMarkup(page);

  // The confirmation does not wait for the comparison of the ground.
  await page.route("**/api/proposals/ground", () => {});
  await page.goto(`/admin/policies/${id}`);
  await page.getByRole("button", { name: /^Publish/ }).click();
  await expect(differs).toContainText("RemovedBay 3");
  await expect(ground).toContainText("Comparing");
  await page.getByLabel("I have read the warning").check();
  await page.getByRole("dialog").getByRole("button", { name: "Publish", exact: true }).click();
  await expect(page.getByText("Published. It takes effect")).toBeVisible();
});

test("a live policy in an outdated form is flagged until its corrected version is published", async ({
  page,
  admin,
}) => {
  const { id: zone } = await publish(admin, "Town", square());
  const right = presetRules("trip-fee", { zones: [zone], amount: 25, tripEvent: "trip_end" });
  const outdated = right.map((rule) => ({ ...rule, states: { on_trip: ["trip_end"] } }));
  await publishRule(admin, "Trip fee", outdated, DESCRIBED);

  await page.goto("/admin/policies");
  await page.getByRole("link", { name: /Trip fee.*Needs a correction/ }).click();
  await expect(page.getByRole("note")).toContainText("matches no vehicle");
  await page.getByRole("link", { name: "Start the corrected version" }).click();
  await expect(page.getByLabel("In plain words")).toContainText("Town");
  await page.getByRole("button", { name: /publish/i }).click();
  await expect(section(page, "What differs")).toContainText("Was: on trip (trip end)Now: available (trip end)");
  await page.getByRole("dialog").getByRole("button", { name: "Publish", exact: true }).click();
  await expect(page.getByText("Published. It takes effect")).toBeVisible();
  const { policies } = (await admin("GET", "/mds/2.0/policies")).body;
  expect(policies.find(({ prev_policies }) => prev_policies?.length).rules[0].states).toEqual({
    available: ["trip_end"],
  });
  await page.goto("/admin/policies");
  await expect(page.getByRole("link", { name: /Trip fee/ })).not.toContainText("Needs a correction");
});
