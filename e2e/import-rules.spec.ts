import { gbfsFile, gbfsRule, gbfsZone } from "../testing/gbfs";
import { square } from "../testing/shapes";
import { drop } from "./files";
import { expect, expectAccessible, test } from "./fixtures";

test("an operator's zones and a planner's sheet become draft policies, once staff have said what they mean", async ({
  page,
  admin,
}) => {
  const zone = (name, shape, rule) => gbfsZone(shape, [{ ...rule, vehicle_type_ids: ["e-scooter"] }], { name });
  const zones = [
    zone("Service area", square(-77.05, 38.89, 0.05), gbfsRule(true, true, true)),
    zone("Park", square(), gbfsRule(false, false, false)),
    zone("Garden", square(-77.02), gbfsRule(false, false, false)),
  ];
  await page.goto("/admin/import");
  await drop(page, "geofencing_zones.json", JSON.stringify(gbfsFile(zones)));
  await page.getByRole("button", { name: "Continue with 3 zones" }).click();
  await expect(page.getByText("Service area comes before 2 stricter zones")).toBeVisible();
  await expect(page.getByLabel("e-scooter")).toHaveValue("scooter_standing");
  const create = page.getByRole("button", { name: "Create the drafts" });
  await expect(create).toBeDisabled();
  await page.getByLabel("The first in the file").check();
  await expect(page.getByText("in Park and Garden, except in Service area")).toBeVisible();
  await page.getByLabel("The strictest").check();
  await expect(page.getByText("Standing scooters may not be ridden or parked in Park and Garden.")).toBeVisible();
  await expectAccessible(page);
  await create.click();
  await expect(page.getByRole("link", { name: /No riding for standing scooters/ })).toBeVisible();

  const shape = "POLYGON((-77 38.9,-76.99 38.9,-76.99 38.91,-77 38.9))";
  await page.goto("/admin/import");
  await drop(page, "rules.csv", `name,rule,speed,days,wkt\nQuay,slow,6,,"${shape}"\nMarket,red,,sat,"${shape}"`);
  await page.getByRole("button", { name: "Continue with 2 zones" }).click();
  await expect(page.getByLabel("“slow” · 1 row")).toHaveValue("slow");
  await page.getByLabel("“red” · 1 row").selectOption("No parking");
  await page.getByLabel("Speeds are in").selectOption("mph");
  await expect(page.getByText("Vehicles may not go faster than 6 mph in Quay.")).toBeVisible();
  await expect(page.getByText("Vehicles may not be parked in Market, Saturday.")).toBeVisible();
  await create.click();
  await expect(page.getByRole("link", { name: /No parking in Market/ })).toBeVisible();
  expect((await admin("GET", "/policies.json")).body.policies).toEqual([]);

  await page.getByRole("button", { name: "Publish 3 drafts…" }).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Vehicles may not go faster than 6 mph in Quay.");
  await expect(dialog).toContainText("Vehicles may not be parked in Market, Saturday.");
  await expect(dialog.getByText("Takes effect", { exact: true })).toHaveCount(1);
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Publish", exact: true }).click();
  await expect(dialog).toBeHidden();
  expect((await admin("GET", "/policies.json")).body.policies).toHaveLength(3);
});

test("a sheet waits until staff have said what its unused column and its doubtful hours mean", async ({
  page,
  admin,
}) => {
  const shape = "POLYGON((-77 38.9,-76.99 38.9,-76.99 38.91,-77 38.9))";
  await page.goto("/admin/import");
  await drop(page, "rules.csv", `name,rule,Market days,hours,wkt\nQuay,no parking,Sat,9:00-5:00,"${shape}"`);
  await page.getByRole("button", { name: "Continue with 1 zone" }).click();
  await expect(page.getByText("“Market days” looks like days, and is not used.")).toBeVisible();
  const create = page.getByRole("button", { name: "Create the drafts" });
  await expect(create).toBeDisabled();
  await expectAccessible(page);
  await page.getByLabel("Market days", { exact: true }).selectOption("Days");
  await expect(page.getByText("Vehicles may not be parked in Quay, Saturday")).toBeVisible();
  await expect(create).toBeDisabled();
  await page.getByLabel("“9:00-5:00” means").selectOption("09:00 – 17:00");
  await create.click();
  await expect(page.getByRole("link", { name: /No parking in Quay/ })).toBeVisible();
  expect((await admin("GET", "/policies.json")).body.policies).toEqual([]);
});
