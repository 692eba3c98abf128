import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { emptyEnvironment } from "../testing/database";
import { zonebook } from "../testing/server";
import { square } from "../testing/shapes";
import { downloadFrom } from "./files";
import { expect, expectAccessible, test } from "./fixtures";
import { draft, publish } from "./zones";

test("an admin downloads a backup that restores, and flat files that hold no draft", async ({ page, admin }) => {
  await publish(admin, "Old Town", square());
  await draft(admin, "Unannounced", square());
  await page.goto("/admin/settings");
  await page.getByRole("link", { name: "Data", exact: true }).click();
  const download = (name) => downloadFrom(page.getByRole("link", { name }));

  const backup = await download("Download a backup");
  expect(backup.suggestedFilename()).toMatch(/^zonebook-[\d-]+\.backup$/);
  const { env, remove } = await emptyEnvironment();
  const restored = await zonebook(env, ["restore", await backup.path()]).finally(remove);
  expect(restored).toMatchObject({ code: 0, stderr: expect.stringContaining("2 geographies") });

  const files = unzipSync(readFileSync(await (await download("Download flat files")).path()));
  expect(Object.keys(files)).toEqual(["geographies.json", "jurisdictions.json", "policies.json"]);
  expect(JSON.parse(strFromU8(files["geographies.json"])).geographies).toMatchObject([{ name: "Old Town" }]);
  await expectAccessible(page);

  await page.goto("/admin/activity");
  await expect(page.getByText(backup.suggestedFilename())).toBeVisible();
});
