import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { shapeOf } from "../lib/geometry/parts";
import { at, box } from "../testing/boxes";
import { presetRules } from "../testing/policies";
import { clickCounter } from "./clicks";
import { expect, expectAccessible, test } from "./fixtures";
import { oldPolicy } from "./rules";
import { publish } from "./zones";

const SWIFT = "11111111-1111-4111-8111-111111111111";

/** Fines along a street that leaves the plaza after the 25th. The last has no time, and the first is in a repeated hour. */
function fines() {
  const timeOf = (row) => ({ 0: "2025-11-02 01:30", 39: "" })[row] ?? `2025-06-${10 + (row % 20)} 18:${10 + row}`;
  const lineOf = (_, row) => `T-${1001 + row},${at(2 + 4 * row, 50).toReversed()},${timeOf(row)},Swift,scooter\n`;
  const text = `Ticket,Latitude,Longitude,Time,Operator,Vehicle type\n${Array.from({ length: 40 }, lineOf).join("")}`;
  return { name: "disputed.csv", mimeType: "text/csv", buffer: Buffer.from(text) };
}

test("40 disputed fines go from file to CSV in at most 4 clicks, and each has a sheet to print", {
  tag: "@everyday",
}, async ({ page, admin }) => {
  await admin("PATCH", "/api/settings", { timeZone: "America/New_York" });
  await admin("POST", "/api/providers", { id: SWIFT, name: "Swift" });
  const zone = await publish(admin, "Plaza", shapeOf([box(0, 0, 100, 100)]));
  const rules = presetRules("no-parking", { zones: [zone.id] });
  const policy = oldPolicy("Keep the plaza clear", rules, { description: "A ban" });
  await admin("POST", "/api/policies/import", { document: [policy], adopt: true });

  const clicks = clickCounter();
  await page.goto("/admin/providers");
  await clicks.click(page.getByRole("link", { name: "Check a file of positions" }));
  await expect(page.getByRole("heading", { name: "Check a file" })).toBeVisible();
  await expectAccessible(page);
  const choosing = page.waitForEvent("filechooser");
  await clicks.click(page.locator(".mantine-Dropzone-root"));
  await (await choosing).setFiles(fines());
  // Choosing the file in the system's dialog is a click too.
  clicks.count++;
  const downloading = page.waitForEvent("download");
  await clicks.click(page.getByRole("button", { name: "Download CSV" }));
  expect(clicks.count).toBeLessThanOrEqual(4);

  const { data: rows } = Papa.parse(readFileSync(await (await downloading).path(), "utf8"), {
    header: true,
    skipEmptyLines: true,
  });
  const { changes } = (await admin("GET", "/changes")).body;
  const hashOf = (id) => changes.find((entry) => entry.id === id).hash;
  expect(rows.map((row) => row.may_park)).toEqual([...Array(25).fill("no"), ...Array(14).fill("yes"), ""]);
  expect(rows[24]).toMatchObject({
    Ticket: "T-1025",
    policy_names: policy.name,
    ledger_hashes: hashOf(policy.policy_id),
  });
  expect(Number(rows[24].metres_to_edge)).toBeCloseTo(2, 1);
  expect([rows[0].note, rows[39].note]).toEqual([expect.stringContaining("twice"), "Not checked. It has no time."]);

  await expect(page.getByRole("application", { name: "The positions in the file" })).toHaveAttribute(
    "data-zones",
    "40",
  );
  await expectAccessible(page);
  await page.getByText("Not checked 1").click();
  await expect(page.getByRole("list", { name: "Rows" })).toHaveText(/Row 41 · T-1040: Not checked\s*It has no time/);
  await page.getByText("All 40").click();
  await page.getByRole("button", { name: /T-1002/ }).click();
  await expect(page.getByText(hashOf(policy.policy_id))).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "All rows" }).click();
  await expect(page.getByRole("button", { name: /T-1002/ })).toBeFocused();

  await page.getByRole("button", { name: "Case sheets" }).click();
  const sheet = page.getByRole("article").filter({ hasText: "Row 3 · T-1002" });
  await expect(sheet.getByRole("img", { name: "The rules around the vehicle" })).toBeVisible();
  for (const text of ["No parking", "version 1", "First fetched", hashOf(policy.policy_id), hashOf(zone.id)])
    await expect(sheet).toContainText(text);
  await expectAccessible(page);
  // A page for each of the 39 cases, and one that names the row that was not checked.
  expect((await page.pdf()).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(40);

  await page.goto("/admin/import");
  const unclear = `lat,lon,time\n${at(50, 50).toReversed()},3/6/2025 12:00\n`;
  await page.getByLabel("Map files").setInputFiles({ ...fines(), buffer: Buffer.from(unclear) });
  await expect(page.getByText("This file holds 1 position with times, and no zones.")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Check it against the rules" }).click();
  await expect(page.getByText("Does “3/6/2025” mean")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "The day comes first" }).click();
  await expect(page.getByRole("list", { name: "Rows" })).toHaveText(/No parking.*(3 Jun|Jun 3)/);
});
