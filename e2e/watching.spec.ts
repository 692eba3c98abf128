import { startReceiver } from "../testing/receiver";
import { openImport } from "./files";
import { expect, expectAccessible, test } from "./fixtures";

const plot = (at) => {
  const [west, east] = [at, at + 0.6].map((step) => (-77.04 + step / 200).toFixed(4));
  return `"POLYGON((${west} 38.9,${east} 38.9,${east} 38.903,${west} 38.903,${west} 38.9))"`;
};
const sheetOf = (...rows) => ["name,rule,speed_mph,wkt", ...rows.map((row, at) => `${row},${plot(at)}`)].join("\n");

test("a watched sheet of rules changes, and its next edition waits as a proposal", async ({ page, admin }) => {
  let sheet = sheetOf("Quay,slow,8", "School,slow,8", "Market,red,", "Park,no riding,");
  const city = await startReceiver((response) => response.writeHead(sheet ? 200 : 404).end(sheet));
  const button = (name) => page.getByRole("button", { name });
  await openImport(page);
  await page.getByLabel("Or read from an address").fill(`${city.url}/Street_rules.csv`);
  await button("Read this address").click();
  await button("Continue with 4 zones").click();
  await page.getByLabel("“red” · 1 row").selectOption("No parking");
  await expect(page.getByText("Vehicles may not be parked in Market.")).toBeVisible();
  await button("Create the drafts").click();
  await button("Publish 3 drafts…").click();
  await page.getByRole("dialog").getByRole("button", { name: "Publish", exact: true }).click();
  await expect(page.getByRole("dialog")).toBeHidden();

  await test.step("the watch prepares the edition", async () => {
    sheet = sheetOf("Quay,slow,6", "School,slow,6", "Market,red,");
    await openImport(page);
    await page.getByLabel("Watch Street rules").selectOption("Watched daily");
    const sources = page.getByRole("region", { name: "Sources" });
    await expect(sources).toContainText("1 rule changed, 1 ended; 1 zone removed", { timeout: 30_000 });
    await expect(sources.getByRole("alert")).toContainText("More than a fifth");
    await expectAccessible(page);
    expect((await admin("GET", "/policies.json")).body.policies).toHaveLength(3);
  });

  await test.step("a planner takes a corrected edition into the same proposal, and is asked nothing again", async () => {
    sheet = sheetOf("Quay,slow,5", "School,slow,5", "Market,red,", "Park,red,");
    await button("Check for a new edition of Street rules").click();
    await expect(page.getByText("Until then: Vehicles may not go faster than 8 mph")).toBeVisible();
    await expect(page.getByLabel("“red” · 2 rows")).toHaveValue("no-parking");
    await expectAccessible(page);
    await button("Propose this edition").click();
    await expect(page.getByRole("heading", { name: "New edition of Street rules" })).toBeVisible();
    await expect(page.getByText("Top speed 5 mph").first()).toBeVisible();
  });
  city.stop();
});
