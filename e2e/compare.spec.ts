import { randomUUID } from "node:crypto";
import { gunzipSync } from "node:zlib";
import { gbfsFile, gbfsRule, gbfsStations, gbfsZone } from "../testing/gbfs";
import { startReceiver } from "../testing/receiver";
import { square } from "../testing/shapes";
import { jsonFile } from "./files";
import { expect, expectAccessible, test } from "./fixtures";
import { adoptBan } from "./rules";
import { publish } from "./zones";

test("a provider's zones are compared from their address and from a file, and their key is never shown", async ({
  page,
  server,
  admin,
}) => {
  await adoptBan(admin, "No riding in the park", await publish(admin, "Park", square()));
  const id = randomUUID();
  await admin("POST", "/api/providers", { id, name: "Swift" });
  const ban = gbfsZone(square(), [gbfsRule(false, false, false)]);
  const hidden = gbfsFile([gbfsZone(square(-77.05, 38.89, 0.05), [gbfsRule(true, true, true)]), ban]);
  const theirs = await startReceiver((response, { headers }) =>
    headers["x-api-key"] === "header-key-4821" ? response.end(JSON.stringify(hidden)) : response.writeHead(401).end(),
  );

  await page.goto(`/admin/providers/${id}`);
  await page.getByRole("button", { name: "Add their GBFS address" }).click();
  await page.getByLabel("GBFS address").fill(`${theirs.url}/zones.json?key=query-key-9917`);
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("answered 401")).toBeVisible();
  await page.getByRole("button", { name: "Address and tolerance" }).click();
  await page.getByLabel("Header for their key").fill("X-API-Key");
  await page.getByLabel("Key", { exact: true }).fill("header-key-4821");
  await page.getByRole("button", { name: "Save" }).click();
  const differences = page.getByRole("list", { name: "Differences" });
  await expect(differences).toContainText("Allows riding where we ban it");
  await expect(differences).toContainText("Only from the order of their zones");
  await expect(differences.getByRole("link", { name: "No riding in the park" })).toBeVisible();
  await expectAccessible(page);
  theirs.stop();

  const shown = [server.output.stdout, server.output.stderr];
  for (const path of [
    `/admin/providers/${id}`,
    `/api/providers/${id}/comparison`,
    "/api/activity/export",
    "/api/backup",
  ]) {
    const response = await page.request.get(path);
    expect(response.status(), path).toBe(200);
    shown.push(path === "/api/backup" ? gunzipSync(await response.body()) : await response.text());
  }
  expect(shown.join()).toContain(`127.0.0.1:${theirs.port}`);
  expect(shown.join()).not.toMatch(/header-key|query-key/);
  await page.goto("/admin/providers");
  await expect(page.getByRole("row", { name: /Swift/ })).toContainText("Laxer on");

  await page.getByRole("link", { name: "Swift" }).click();
  const files = [jsonFile("new.json", gbfsFile([ban])), jsonFile("stations.json", gbfsStations([]))];
  await page.getByLabel("Their zones file").setInputFiles(files);
  await expect(page.getByText("Match our rules")).toBeVisible();
  await expect(page.getByText(/Their 1 zone and 0 stations .* against the 1 rule that bound them on/)).toBeVisible();
});
