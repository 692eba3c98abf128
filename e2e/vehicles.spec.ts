import { randomUUID } from "node:crypto";
import { text } from "node:stream/consumers";
import { square } from "../testing/shapes";
import { startOperator, vehicleAt, vehicleFile, vehicleIn } from "../testing/vehicles";
import { downloadFrom } from "./files";
import { expect, expectAccessible, test } from "./fixtures";
import { adoptBan } from "./rules";
import { publish } from "./zones";

test("a vehicle in a closed area is on the map within two polls, and a failing feed is no data", async ({
  page,
  admin,
}) => {
  await adoptBan(admin, "Closure: Parade", await publish(admin, "Parade", square()));
  const operator = await startOperator({ vehicles: [vehicleAt([-77.05, 38.9])] });
  const { body: provider } = await admin("POST", "/api/providers", { id: randomUUID(), name: "Swift" });
  await admin("PUT", `/api/providers/${provider.id}/comparison`, { url: operator.address });

  await page.goto("/admin/providers");
  const place = page.getByRole("navigation").getByRole("link", { name: "Vehicles" });
  await expect(place).toHaveCount(0);
  await page.getByRole("link", { name: "Their vehicles" }).click();
  await page.getByRole("button", { name: "Interval and tolerance" }).click();
  await page.getByLabel("Read each feed every").fill("5");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("read every 5 seconds")).toBeVisible();
  expect(operator.polls()).toBe(0);
  await page.getByRole("switch", { name: "Read the vehicles of Swift" }).click();
  await expect(place).toBeVisible();
  await page.getByRole("tab", { name: "On the street" }).click();
  await expect(page.getByRole("heading", { name: "0 vehicles where parking is banned" })).toBeVisible();

  // Two polls are answered, and the third waits until the vehicle has been seen.
  const file = () => JSON.stringify(vehicleFile([vehicleIn(square(), { vehicle_id: "stray" })]));
  const lastAnswered = operator.polls() + 2;
  const waiting = [];
  operator.answer = (response) => (operator.polls() <= lastAnswered ? response.end(file()) : waiting.push(response));
  await expect(page.getByRole("application", { name: "The listed vehicles" })).toHaveAttribute("data-markers", "1");
  const list = page.getByRole("list", { name: "Vehicles" });
  await expect(list).toContainText(/Swift.*Closure: Parade\. (434 m|1,42\d ft) inside banned ground, since .*stray/);
  await expect(page.getByText(/the tolerance of (10 m|32.8 ft)/)).toBeVisible();
  await expectAccessible(page);

  operator.answer = (response) => response.writeHead(503).end();
  for (const response of waiting) operator.answer(response);
  await expect(page.getByRole("heading", { name: "No data" })).toBeVisible();
  await expect(page.getByText(/No data from Swift.*answered 503/)).toBeVisible();
  await expect(list.getByRole("listitem")).toHaveCount(0);

  await page.getByRole("tab", { name: "Feeds" }).click();
  await page.getByRole("switch", { name: "Read the vehicles of Swift" }).click();
  const upload = { name: "vehicle_status.json", mimeType: "application/json", buffer: Buffer.from(file()) };
  await page.getByLabel("Vehicle file of Swift").setInputFiles(upload);
  await expect(page.getByText("from a file")).toBeVisible();
  await expectAccessible(page);
  operator.stop();

  await page.getByRole("tab", { name: "By day" }).click();
  await expect(page.getByRole("img", { name: "Where parking is banned, by day" })).toBeVisible();
  await expectAccessible(page);
  const download = await downloadFrom(page.getByRole("link", { name: "The month as CSV" }));
  expect(await text(await download.createReadStream())).toMatch(/Swift,[\w-]+,Closure: Parade,/);
});
