import { PICTURE, pdfWith } from "../testing/documents";
import { client } from "../testing/http";
import { presetRules } from "../testing/policies";
import { canReadPdfs, disagreementsOf, pagesOf, squeezed } from "../testing/printed-book";
import { square } from "../testing/shapes";
import { file } from "./files";
import { expect, expectAccessible, setUpSample, test } from "./fixtures";

const PROVIDER = "11111111-1111-4111-8111-111111111111";
const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 3"><path d="M0 3l3-3 2 2 1-1 3 2z" fill="teal"/></svg>`;

test("an ordinance's documents reach the rule book and the history, which print with the ledger's head", async ({
  page,
  server,
  context,
}) => {
  const agencyName = 'Example "City" </style>';
  const admin = await setUpSample(server, context, { agencyName });
  const visitor = client(server.url);
  const post = async (path, body) => (await admin("POST", `/api/${path}`, body)).body;
  await post("providers", { id: PROVIDER, name: "Wheels", permitNumber: "P-7" });
  const zone = await post("geographies", { name: "Harbour", geography_json: square() });
  const rules = presetRules("fleet-cap", { zones: [zone.id], limit: 300 });
  const drafts = [
    await post("policies", { name: "Harbour cap", description: "", rules }),
    await post("policies", { name: "Own cap", description: "", rules, private: true, provider_ids: [PROVIDER] }),
  ];
  const heading = { title: "Harbour order", reference: "Ord. 26-114", effective_date: Date.now() + 86_400_000 };
  const { id } = await post("proposals", heading);
  await post(`proposals/${id}/changes`, {
    changes: drafts.map((draft) => ({ action: "publish", kind: "policy", id: draft.id })),
  });

  await test.step("staff add a logo, a PDF and a link", async () => {
    await page.goto("/admin/settings");
    await page.getByLabel("Logo file").setInputFiles(file("a.svg", "image/svg+xml", LOGO));
    await expect(page.locator('header img[src^="/logo"]')).toBeVisible();
    await page.goto(`/admin/changes/${id}`);
    await expect(page.getByText("Add the rule “Harbour cap”")).toBeVisible();
    const choose = (name, text) => page.getByLabel("PDF to add").setInputFiles(file(name, "application/pdf", text));
    await choose("Page.pdf", "<html>");
    await expect(page.getByText(/is not a PDF/i)).toBeVisible();
    await choose("Signed order.pdf", pdfWith("Whereas"));
    await expect(page.getByRole("link", { name: "Signed order" })).toBeVisible();
    await page.getByRole("button", { name: "Add a link" }).click();
    await page.getByLabel("Title").fill("Minutes");
    await page.getByLabel("Address").fill("https://example.gov/minutes");
    await page.getByRole("button", { name: "Add", exact: true }).click();
    await expect(page.getByRole("link", { name: "Minutes" })).toBeVisible();
    await expect(page.getByRole("dialog")).toBeHidden();
    await expectAccessible(page);
  });

  const [{ href }] = (await admin("GET", `/api/proposals/${id}`)).body.documents;
  expect((await visitor("GET", href)).status).toBe(404);
  const tooLarge = await admin("POST", `/api/proposals/${id}/documents/pdf?title=A`, pdfWith("x".repeat(20 * 2 ** 20)));
  expect([tooLarge.status, tooLarge.body.error_description]).toEqual([413, expect.stringContaining("20 MB")]);
  const { basis } = (await admin("GET", `/api/proposals/${id}/preview`)).body;
  await post(`proposals/${id}/publish`, { basis, acknowledged: true });
  const served = await visitor("GET", href);
  expect(served.text).toBe(pdfWith("Whereas"));
  expect(served.headers.get("content-security-policy")).toMatch(/^sandbox;/);
  expect(served.headers.get("content-disposition")).toMatch(/^attachment;/);

  await test.step("only staff get the editions with private rules", async () => {
    await page.goto("/rulebook");
    await page.getByLabel("Edition").selectOption("Wheels");
    await page.getByRole("button", { name: "Show" }).click();
    await expect(page.getByRole("heading", { name: /Own cap Private/ })).toBeVisible();
    await page.goto(`/history?decision=${id}&edition=staff`);
    await expect(page.getByRole("article")).toContainText("Own cap");
    await expectAccessible(page);
    for (const path of [`/rulebook?provider=${PROVIDER}`, "/history?edition=staff"]) {
      const { status, text } = await visitor("GET", path);
      expect([status, text.includes("Own cap")]).toEqual([307, false]);
    }
    await context.clearCookies();
  });

  await test.step("a mistyped date gives no document, and a basemap can lie behind the maps", async () => {
    await page.goto("/rulebook?at=2027-02-30");
    await expect(page.getByText("“2027-02-30” is not a date.")).toBeVisible();
    await expect(page.getByRole("article")).toHaveCount(0);
    await admin("PATCH", "/api/settings", {
      basemaps: [{ name: "Town", url: `${server.url}/tiles/{z}/{x}/{y}`, attribution: "© Town", maxZoom: 19 }],
    });
    await context.route("**/tiles/**", (route) => route.fulfill({ contentType: "image/png", body: PICTURE }));
    const tileAsked = page.waitForRequest("**/tiles/**");
    await page.goto(`/history?decision=${id}&basemap=Town`);
    await tileAsked;
    await expect(page.getByText("© Town").first()).toBeVisible();
  });

  const { hash } = (await visitor("GET", "/changes")).body.head;
  for (const [path, format] of [
    ["/history?from=2020-01-01", "Letter"],
    ["/rulebook", "A4"],
  ]) {
    await page.setViewportSize({ width: 375, height: 700 });
    await page.goto(path);
    const article = page.getByRole("article").filter({ hasText: "Harbour cap" });
    await expect(article).toContainText("Harbour order, Ord. 26-114");
    await expect(article.getByRole("link", { name: "Signed order" })).toHaveAttribute("href", href);
    await expect(page.getByText("Own cap")).toHaveCount(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(375);
    await expectAccessible(page);
    if (!canReadPdfs) continue;

    const pages = pagesOf(await page.pdf({ format }));
    expect(pages.filter((text) => !text.includes(hash) || !text.includes(squeezed(agencyName)))).toEqual([]);
    if (path !== "/rulebook") continue;
    const { zones } = (await admin("GET", "/map/zones.json")).body;
    const centres = zones.map(({ bounds: [west, south, east, north] }) => [(west + east) / 2, (south + north) / 2]);
    const { faults, compared } = await disagreementsOf(pages, server.url, centres);
    expect(faults).toEqual([]);
    expect(compared).toBeGreaterThan(10);
  }
  expect((await visitor("GET", "/rulebook?lang=fr")).text).toContain("Base juridique");
});
