import { readFile } from "node:fs/promises";
import { box } from "../testing/boxes";
import { presetRules } from "../testing/policies";
import { approve } from "./confirming";
import { downloadFrom } from "./files";
import { button, expect, expectAccessible, test } from "./fixtures";
import { awaitHydration } from "./hydration";
import { draft, expectNoMarkup, HOSTILE, publish } from "./zones";

const TITLE = "Slow harbour";
const REFERENCE = "Ord. 36-114";
const MAY = Date.parse("2036-05-01T04:00Z");
const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true, locale: "fr-FR" };

test("an ordinance is shared, commented on from a phone, answered, published and cited", async ({
  page,
  admin,
  server,
  browser,
}) => {
  await publish(admin, "City", box(-1500, -1200, 1500, 1200), { geography_type: "municipal_boundary" });
  const harbour = await draft(admin, "Harbour", box(-400, -300, 400, 300));
  const ruleWith = (limit) => ({
    name: "Harbour speed",
    description: "For the quays",
    rules: presetRules("slow-zone", { zones: [harbour.id], limit, unit: "mph" }),
  });
  const rule = (await admin("POST", "/api/policies", ruleWith(8))).body;
  const { id } = (await admin("POST", "/api/proposals", { title: TITLE, reference: REFERENCE, effective_date: MAY }))
    .body;
  await admin("POST", `/api/proposals/${id}/changes`, {
    changes: [{ action: "publish", kind: "policy", id: rule.id }],
  });
  await admin("POST", `/api/proposals/${id}/documents`, { title: "Staff report", url: "https://example.gov/report" });
  const dialog = page.getByRole("dialog");

  await page.goto(`/admin/changes/${id}`);
  await button(page, "Share").click();
  await button(dialog, "Make a link").click();
  await dialog.getByRole("textbox", { name: "Open for comment until", exact: true }).fill("2036-04-15");
  await dialog.getByLabel("List it on the public map").check();
  await button(dialog, "Save").click();
  await expect(page.getByText("It is listed on the public map.")).toBeVisible();
  await expectAccessible(page);
  const url = await dialog.getByRole("link", { name: "Open it" }).getAttribute("href");

  const visitor = await browser.newContext(PHONE);
  const faults = [];
  visitor.on("weberror", (error) => faults.push(error.error().stack));
  const phone = awaitHydration(await visitor.newPage());
  await phone.goto(server.url);
  await phone.getByRole("complementary", { name: "Ouvert aux commentaires" }).getByRole("link", { name: TITLE }).tap();
  await expect(phone.getByText("Rien n’est décidé")).toBeVisible();
  await expect(phone.getByText(/Une nouvelle zone à partir du .* : Harbour/)).toBeVisible();
  await expect(phone.getByRole("link", { name: "Staff report" })).toBeVisible();
  await expect(phone.getByText(/^Projet, au /)).toBeVisible();
  await phone.getByRole("application").tap();
  await expect(phone.getByRole("group", { name: "Aujourd’hui" })).toContainText("Aucune règle");
  await expect(phone.getByRole("group", { name: "Après, selon le projet" })).toContainText(/8.mi\/h/);

  await phone.getByLabel("Votre commentaire").fill(`Trop vite ${HOSTILE}`);
  await phone.getByLabel("E-mail").fill("moi");
  await button(phone, "Envoyer le commentaire").tap();
  await expect(phone.getByText("Ce n’est pas une adresse e-mail.")).toBeVisible();
  await phone.getByLabel("E-mail").fill("resident@example.com");
  await button(phone, "Envoyer le commentaire").tap();
  await expect(phone.getByText("Votre commentaire a bien été reçu.")).toBeVisible();
  await expect.poll(() => phone.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  await expectAccessible(phone);

  await admin("PUT", `/api/policies/${rule.id}`, ruleWith(6));
  await phone.reload();
  await expect(phone.getByText("Ce projet a changé depuis votre commentaire")).toBeVisible();

  await page.reload();
  const comment = page.getByRole("article", { name: "Comment 1" });
  await page.getByRole("link", { name: "1 comment to answer" }).click();
  await expect(comment).toBeInViewport();
  await expect(comment).toContainText(`Trop vite ${HOSTILE}`);
  await expect(comment).toContainText("The proposal has changed since");
  await expect(page.getByRole("application").getByText("Comment 1")).toBeVisible();
  await expectNoMarkup(page);
  await expectAccessible(page);
  await button(comment, "Answer").click();
  await dialog.getByLabel("The answer").fill("Lowered to 6 mph");
  await button(dialog, "Mark as answered").click();
  await expect(page.getByText("All are answered.")).toBeVisible();
  const download = await downloadFrom(page.getByRole("link", { name: "Export comments" }));
  expect(await readFile(await download.path(), "utf8")).toMatch(/Trop vite .*,38\.\d+,-7.*,yes,.*Lowered to 6 mph/);

  await approve(page);
  await phone.goto(url);
  await expect(phone.getByText("Ce projet est adopté")).toBeVisible();
  await expectAccessible(phone);
  await phone.getByRole("main").getByRole("link", { name: "Historique" }).tap();
  await expect(phone.getByRole("main")).toContainText("Harbour speed");
  for (const path of [`/rules/${rule.id}`, "/rulebook?at=2036-05-02", "/history?from=2036-04-01&to=2036-06-30"]) {
    await phone.goto(server.url + path);
    await expect(phone.getByRole("main"), path).toContainText(REFERENCE);
    await expect(phone.getByRole("main"), path).not.toContainText("Trop vite");
  }

  await page.goto(`/admin/policies/${rule.id}`);
  await expect(page.getByRole("definition").filter({ hasText: REFERENCE })).toBeVisible();
  await page.goBack();
  await button(page, "Shared").click();
  await button(dialog, "Revoke the link").click();
  await button(dialog, "Revoke it for good").click();
  await expect(page.getByText("The link is revoked.")).toBeVisible();
  await phone.goto(url);
  await expect(phone.getByRole("heading", { name: "Ce lien ne fonctionne pas" })).toBeVisible();
  expect(faults).toEqual([]);
  await visitor.close();
});
