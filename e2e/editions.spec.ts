import { writeFileSync } from "node:fs";
import { at } from "../testing/boxes";
import { presetRules } from "../testing/policies";
import { clickCounter } from "./clicks";
import { file } from "./files";
import { addPlanner, button, expect, expectAccessible, signIn, test } from "./fixtures";
import { publishRule } from "./rules";

const row = (number, north = 0) => [
  `Bay ${number}`,
  ...at((number % 60) * 50, Math.floor(number / 60) * 50 + north),
  8,
];
const csvOf = (rows) => ["name,longitude,latitude,capacity", ...rows].join("\n");
const numbers = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

test("a planner takes next month's 3,000 bays from file to submitted in at most 6 clicks", async ({
  page,
  context,
  server,
  admin,
}, testInfo) => {
  const january = testInfo.outputPath("bays-january.csv");
  writeFileSync(january, csvOf(numbers(1, 2990).map((number) => row(number))));
  const flags = ["--each", "--buffer", "5", "--set", "Parking bays", "--capacity-field", "capacity", "--publish"];
  await server.run(["import", january, ...flags]);
  const [set] = (await admin("GET", "/api/sets")).body.sets;
  const rules = presetRules("no-riding", { zones: [set.id] });
  await publishRule(admin, "No riding in bays", rules);
  await addPlanner(server);
  await signIn(server, context, "planner@example.gov");

  const february = numbers(3, 3002).map((number) => row(number, number <= 5 ? 20 : 0));
  const clicks = clickCounter();
  await page.goto("/admin/zones");
  await clicks.click(page.getByRole("link", { name: "Import", exact: true }));
  // One click opens the file chooser, and one picks the file.
  clicks.count += 2;
  await page.getByLabel("Map files").setInputFiles(file("bays-february.csv", "text/csv", csvOf(february.toReversed())));
  await clicks.click(button(page, "Continue with 3,000 zones"));
  await expect(page.getByText("12 zones added, 3 changed, 2 removed")).toBeVisible();
  await expectAccessible(page);
  await clicks.click(button(page, "Propose this edition"));
  await expect(page.getByText("12 bays added, 3 moved, 2 removed", { exact: true })).toBeVisible();
  await expectAccessible(page);
  await clicks.click(button(page, "Submit for review"));
  await expect(page.getByText("Submitted “New edition of Parking bays” for review.")).toBeVisible();
  expect(clicks.count).toBeLessThanOrEqual(6);

  const { proposals } = (await admin("GET", "/api/proposals")).body;
  const [waiting, other] = proposals.filter(({ status }) => status === "review");
  const { changes, problems } = (await admin("GET", `/api/proposals/${waiting.id}/preview`)).body;
  expect([other, problems, changes.length]).toEqual([undefined, [], 17]);
  expect(changes.map(({ sentence }) => sentence)).toContain("Retire the zone “Bay 2”.");
});
