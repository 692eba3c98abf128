import { at, box } from "../testing/boxes";
import { presetRules } from "../testing/policies";
import { startReceiver } from "../testing/receiver";
import { button, expect, expectAccessible, setUpSample, test } from "./fixtures";
import { awaitHydration } from "./hydration";
import { draftRule, oldPolicy, publishRule } from "./rules";
import { mapWith, pointOn, publish } from "./zones";

const NOON_2090 = Date.UTC(2090, 6, 4, 16);
const PHONE = { width: 360, height: 700 };
const IN_CAMPUS = `spot=${at(0, 0).toReversed().join("_")}`;

/** A slow zone in the middle, a closure beside it, one to come, and a zone with no rule. */
async function regulate(admin) {
  const campus = await publish(admin, "Campus", box(-300, -300, 300, 300));
  const fair = await publish(admin, "Fairground", box(500, -300, 900, 300));
  const park = await publish(admin, "Park", box(-900, -300, -500, 300));
  await publish(admin, "Ward 1", box(-1000, -1000, 1000, 1000));
  const messages = { "en-US": "Slow down", "es-US": "Más despacio" };
  const [slow] = presetRules("slow-zone", { zones: [campus.id] });
  const policies = [
    oldPolicy("Calm campus", [{ ...slow, maximum: 8, rule_units: "mph", messages }]),
    oldPolicy("Fair", presetRules("no-riding", { zones: [fair.id] }), { end_date: NOON_2090 }),
    oldPolicy("Fireworks", presetRules("no-riding", { zones: [park.id] }), { start_date: NOON_2090 }),
  ];
  const { status, text } = await admin("POST", "/api/policies/import", {
    document: { version: "2.0.2", policies },
    adopt: true,
  });
  expect(status, text).toBe(200);
  return { campus, slowId: policies[0].policy_id };
}

test("the public page opens on rules, in each language, on a phone and on paper", async ({ page, admin, context }) => {
  const { campus, slowId } = await regulate(admin);
  await admin("PATCH", "/api/settings", { locale: "en-US" });
  const section = (title) => page.locator("section", { has: page.getByRole("heading", { name: title }) });
  const legend = page.getByRole("list", { name: "Legend" });

  await test.step("staff read the agency's dates", async () => {
    await page.goto("/admin/policies?lang=de");
    await expect(page.getByRole("link", { name: /Fireworks/ })).toContainText("Jul 4, 2090, 12:00 PM EDT");
    await expect(page.locator("html")).toHaveAttribute("lang", "en");
    const [slow] = presetRules("slow-zone", { zones: [campus.id] });
    const rules = [{ ...slow, start_time: "20:00:00", end_time: "23:00:00" }];
    const id = await draftRule(admin, "Evenings", rules, { description: "Slow" });
    await page.goto(`/admin/policies/${id}`);
    await expect(page.getByText(/8:00 PM.*11:00 PM/).first()).toBeVisible();
    await page.goto(`/rules/${slowId}`);
    await expect(page.getByRole("link", { name: "Staff record" })).toHaveAttribute("href", `/admin/policies/${slowId}`);
    await context.clearCookies();
  });

  await test.step("what is closed and what is coming are first, and switches choose what is drawn", async () => {
    await page.goto("/");
    await expect(section("Closed now")).toContainText("Fair. Until Jul 4, 2090, 12:00 PM EDT.");
    await expect(section("Coming up")).toContainText("Fireworks. From Jul 4, 2090");
    const map = await mapWith(page, 2);
    await expectAccessible(page);
    await page.getByRole("switch", { name: "Zones with no rule (2)" }).click();
    await mapWith(page, 4);
    await page.getByRole("switch", { name: "No riding" }).click();
    await expect(map).toHaveAttribute("data-areas", "1");
    await expect(legend.getByRole("listitem")).toHaveText(["Slow zone", "No rule of its own"]);
    await expect(page).toHaveURL(/zones=all&hide=no-riding/);
  });

  await test.step("the sheet holds the whole map, the rules, the id and the hash, and no button", async () => {
    await page.goto(`/zones/${campus.id}`);
    const map = await mapWith(page, 1);
    const onScreen = await map.boundingBox();
    const { text: ledger } = await admin("GET", "/changes");
    await page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
    await page.emulateMedia({ media: "print" });
    // The width of A4 within its margins.
    await page.setViewportSize({ width: 688, height: 1000 });
    const onPaper = await map.boundingBox();
    expect(onPaper.x + onPaper.width).toBeLessThanOrEqual(688);
    expect(onPaper.width / onPaper.height).toBeCloseTo(onScreen.width / onScreen.height, 1);
    await expect(page.getByRole("button")).toHaveCount(0);
    for (const shown of [/^Printed on/, campus.id, "may not go faster than 8 mph"])
      await expect(page.getByText(shown, { exact: false }).last()).toBeVisible();
    await expect(legend).toBeVisible();
    await expect(page.locator(".leaflet-control-scale-line")).toBeVisible();
    expect(ledger).toContain(await page.getByText(/^[\da-f]{64}$/).textContent());
    await page.emulateMedia({ media: "screen" });
  });

  const languages = {
    en: ["Closed now", "Speed limit 8 mph", "Vehicles may not go faster than 8 mph in Campus."],
    es: ["Cerrado ahora", "Velocidad máxima: 8 mph", "No se permite circular con vehículos a más de 8 mph en Campus."],
    fr: ["Fermé actuellement", "Vitesse limitée à 8 mi/h", "Les véhicules ne peuvent pas dépasser 8 mi/h dans Campus."],
    de: ["Jetzt gesperrt", "Höchstens 8 mph", "Fahrzeuge dürfen in Campus nicht schneller als 8 mph fahren."],
  };
  const fitsAndIsAccessible = async () => {
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize().width);
    await expectAccessible(page);
  };
  for (const [language, [closed, speed, sentence]] of Object.entries(languages)) {
    await test.step(`in ${language}, a link keeps the language and the legend leaves the map clear`, async () => {
      await page.setViewportSize(PHONE);
      await page.goto(`/?lang=${language}`);
      await expect(page.locator("html")).toHaveAttribute("lang", language);
      await expect(page.getByRole("heading", { name: closed })).toBeVisible();
      const map = await mapWith(page, 2);
      const { y, height } = await map.boundingBox();
      const strip = await page.locator("ul:has(> li > svg)").boundingBox();
      expect(strip.y).toBeGreaterThanOrEqual(y + height);
      await fitsAndIsAccessible();
      await page.mouse.click(...(await pointOn(map, 0.25, 0.5)));
      await expect(page.getByText(speed, { exact: true })).toBeVisible();
      await expect(page.locator("q").first()).toHaveText(language === "es" ? "Más despacio" : "Slow down");
      await fitsAndIsAccessible();
      await page.setViewportSize({ width: 1366, height: 768 });
      await page.getByRole("link", { name: "Calm campus" }).click();
      await expect(page).toHaveURL(new RegExp(`/rules/${slowId}\\?lang=${language}`));
      await expect(page.getByText(sentence)).toBeVisible();
      await fitsAndIsAccessible();
      await page.setViewportSize(PHONE);
      await page.goto(`/embed?lang=${language}&${IN_CAMPUS}`);
      await expect(page.getByText(speed, { exact: true })).toBeVisible();
      await fitsAndIsAccessible();
    });
  }
});

test("on a phone and in German, a resident finds a rule, keeps a date, and reads an answer that stays true", async ({
  page,
  admin,
  context,
}) => {
  const { campus } = await regulate(admin);
  const week = 7 * 86_400_000;
  const dates = Array.from({ length: 30 }, (_, n) => NOON_2090 + n * week).map((start_date) => ({
    start_date,
    end_date: start_date + 3_600_000,
  }));
  const rules = presetRules("no-riding", { zones: [campus.id] });
  const id = await publishRule(admin, "No riding: Campus", rules, { description: "Games", dates });
  await admin("PATCH", "/api/settings", { geocoderUrl: "https://geocoder.example/search" });
  await context.clearCookies();
  await page.setViewportSize(PHONE);
  await page.clock.install();
  const pin = page.locator(".leaflet-marker-icon");
  const panel = page.getByRole("main");

  await test.step("the search is in view, and offers an address beside the zones that match", async () => {
    await page.goto("/?lang=de&at=4.7.2090");
    await expect(page.getByText("„4.7.2090“ in der Adresse ist kein Datum")).toBeVisible();
    await expect(page.getByRole("searchbox")).toBeInViewport({ ratio: 1 });
    await button(page, "Seiten").click();
    await expect(page.getByRole("menuitem", { name: "Anmelden" })).toHaveAttribute("href", /^\/sign-in/);
    await page.goto("/?lang=de&at=2090-07-04T12:30&q=camp");
    await expect(page.getByRole("button", { name: /Adresse/ })).toBeInViewport();
    await expect(page.getByRole("link", { name: /^Campus/ })).toBeInViewport();
    await expectAccessible(page);
  });

  await test.step("a zone's and a rule's pages keep the date, and paper has every date", async () => {
    await page.getByRole("link", { name: /^Campus/ }).click();
    await expect(page).toHaveURL(/zones.*at=2090-07-04T12%3A30/);
    await expect(page.locator("section", { hasText: "Durch eine strengere Regel" })).toContainText("Calm campus");
    await page.getByRole("link", { name: "Fahrverbot: Campus" }).first().click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Fahrverbot: Campus");
    await expect(page.getByRole("link", { name: "Zurück zur Karte" })).toHaveAttribute("href", /at=2090-07-04T12/);
    const lines = page.getByRole("list", { name: "Termine" }).getByRole("listitem");
    await expect(lines.first()).toContainText("In Kraft");
    await expect(lines).toHaveCount(8);
    await expect(page.getByText(id, { exact: true })).toBeHidden();
    await mapWith(page, 1);
    await expectAccessible(page);
    await page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
    await expect(lines).toHaveCount(30);
    await expect(page.getByText(id, { exact: true })).toBeVisible();
  });

  await test.step("a link opens on its spot, whose answer is asked for again as time passes", async () => {
    await page.goto(`/?lang=de&${IN_CAMPUS}`);
    await expect(page.locator(".leaflet-control-scale-line")).toHaveText(/^\d{2,3} (m|ft)$/);
    await expect(page.getByText("Höchstens 8 mph")).toBeInViewport();
    // The server's clock cannot be moved, so the same question is put about a later hour.
    await page.route("**/api/spot?*", (route) => route.continue({ url: `${route.request().url()}&at=${NOON_2090}` }));
    await page.clock.fastForward(61_000);
    await expect(page.getByText("Höchstens 8 mph")).toBeHidden();
    await page.route("**/api/spot?*", (route) => route.abort());
    await page.clock.fastForward(61_000);
    await expect(panel).toContainText("Der Server ist nicht erreichbar.");
    await page.unroute("**/api/spot?*");
  });

  await test.step("the embed keeps the pin in sight, and has a search and a date", async () => {
    await page.goto(`/embed?lang=de&map=16_${at(0, 0).toReversed().join("_")}`);
    const map = await mapWith(page, 2);
    await page.mouse.click(...(await pointOn(map, 0.5, 0.85)));
    await expect(page.getByRole("button", { name: "Alle anzeigen" })).toBeVisible();
    await expect(pin).toBeInViewport({ ratio: 1 });
    await page.getByRole("searchbox").fill("camp");
    await page.getByRole("button", { name: "Jetzt", exact: true }).click();
    await page.getByLabel("Stand", { exact: true }).fill("2090-01-01");
    await page.keyboard.press("Escape");
    await expect(page.getByRole("link", { name: /^Campus/ })).toHaveAttribute("href", /at=2090-01-01/);
    await expectAccessible(page);
  });
});

/** A city's own site, on another port of this machine, with one page that frames whatever its query names. */
async function startSite() {
  const site = await startReceiver((response, request) => {
    const html = new URL(request.url, "http://127.0.0.1").searchParams.get("html");
    response.setHeader("Content-Type", "text/html; charset=utf-8");
    response.end(`<!doctype html><html lang="en"><title>City</title>${html}`);
  });
  return { ...site, pageWith: (html) => `${site.url}/?${new URLSearchParams({ html })}` };
}

test("another site frames the embed, and only the embed", async ({ page, server, context, browser }) => {
  const admin = await setUpSample(server, context);
  await regulate(admin);
  const site = await startSite();
  await page.goto("/admin/settings/embed");
  const snippet = await page.getByText(/^<iframe src="http/).textContent();
  // A visitor has no session, and a refused frame is an error in their console.
  const visitor = await browser.newContext({
    locale: "fr-CA",
    permissions: ["geolocation"],
    geolocation: { longitude: at(0, 0)[0], latitude: at(0, 0)[1] },
  });
  const visit = awaitHydration(await visitor.newPage());
  const frame = visit.frameLocator("iframe");

  async function expectRefused(html) {
    const refusal = visit.waitForEvent("console", (message) => message.text().includes("frame-ancestors"));
    await visit.goto(site.pageWith(html));
    await refusal;
    await expect(frame.getByRole("application")).toHaveCount(0);
  }

  await test.step("the snippet shows the map in the browser's language, with no cookie", async () => {
    await visit.goto(site.pageWith(snippet));
    await frame.getByRole("button", { name: "Ma position" }).click();
    await expect(frame.getByText("Vitesse limitée à 8 mi/h")).toBeVisible();
    await expect(frame.getByText("Exemple", { exact: true })).toBeVisible();
    await expect(frame.getByRole("application")).toHaveAttribute("data-areas", /^[1-9]/);
    await expect(frame.locator("a:not([target=_blank])")).toHaveCount(0);
    await expectAccessible(visit);
    await visit.setViewportSize(PHONE);
    await expectAccessible(visit);
    await frame.getByRole("button", { name: "Maintenant" }).click();
    await frame.getByLabel("Date", { exact: true }).fill("2090-01-02");
    await frame.getByRole("button", { name: "Choisir un jour" }).click();
    // The week is the page's. This browser's own would start on Sunday.
    await expect(frame.getByRole("columnheader").first()).toHaveText("lun.");
    await frame.getByRole("button", { name: "Mois suivant" }).click();
    await frame.getByRole("button", { name: "mercredi 1 février 2090" }).click();
    await frame.getByRole("button", { name: "Terminé" }).click();
    await expect(frame.getByRole("button", { name: "1 févr. 2090" })).toBeVisible();
    expect(await visitor.cookies()).toEqual([]);
    await expectRefused(snippet.replace("/embed", "/"));
  });

  await test.step("once the agency lists sites, only those may frame it", async () => {
    const sites = page.getByLabel("Sites").first();
    const add = async (text) => {
      await sites.fill(text);
      await sites.press("Enter");
      await page.getByRole("button", { name: "Save changes" }).click();
    };
    await add("ftp://example.gov");
    await expect(page.getByText(/“ftp:\/\/example.gov”: must be a site/i)).toBeVisible();
    await expectAccessible(page);
    await sites.press("Backspace");
    await add("www.example.gov/transport");
    await expect(page.getByText("Everything is saved.")).toBeVisible();
    await expectRefused(snippet);
    await add(site.url);
    await expect(page.getByText("Everything is saved.")).toBeVisible();
    await visit.goto(site.pageWith(snippet));
    await expect(frame.getByRole("link", { name: "Ouvrir la carte complète" })).toBeVisible();
  });
  await visitor.close();
  site.stop();
});
