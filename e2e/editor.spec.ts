import { circleAround } from "../lib/geometry/circle";
import { areaOf, boundsOf, centreOf, metresBetween } from "../lib/geometry/measure";
import { intersect, unite } from "../lib/geometry/overlay";
import { shapeOf } from "../lib/geometry/parts";
import { at, box } from "../testing/boxes";
import { openEditor } from "./drawing";
import { button, expect, expectAccessible, signIn, test } from "./fixtures";
import { draft as draftZone, HOSTILE, publishDrafts } from "./zones";

// At this zoom a pixel is about a metre.
const open = (page, id = "new") => openEditor(page, id, at(0, 0), 17);
const saveState = (page) => page.getByRole("status", { name: "Save state" });
const partsOf = (draft) => draft.shape.features.map(({ geometry }) => geometry);
const expectNear = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

async function saved(page, admin) {
  await expect(saveState(page)).toHaveText("Saved");
  return (await admin("GET", `/api/geographies/${new URL(page.url()).pathname.split("/").pop()}`)).body;
}

const addZone = (admin, name, geometry, fields = {}) => draftZone(admin, name, shapeOf([geometry]), fields);

async function apply(page, name, distance) {
  const card = page.getByRole("form", { name });
  if (distance) await card.getByRole("textbox").fill(distance);
  await expect(card).toContainText("Vertices");
  await page.keyboard.press("Enter");
  await expect(card).toBeHidden();
}

async function modify(page, name, { zone, distance } = {}) {
  await button(page, "Modify").click();
  await expect(button(page, "Modify")).not.toBeFocused();
  await page.getByRole("menuitem", { name }).click();
  if (zone) {
    await page.getByRole("dialog").getByLabel("Zones", { exact: true }).fill(zone);
    await page.getByRole("option", { name: zone }).click();
    await button(page, "Preview").click();
    await expect(page.getByRole("dialog")).toBeHidden();
  }
  await apply(page, name, distance);
}

test("every drawing tool gives the right geometry, and undo gives back the exact coordinates", {
  tag: "@everyday",
}, async ({ page, admin }) => {
  const neighbour = circleAround(at(250, 150), 100);
  await publishDrafts(admin, await addZone(admin, HOSTILE, neighbour));
  const map = await open(page);
  await expect(page.getByRole("switch", { name: "No type" })).toBeChecked();
  await expect(page.getByText("Loading borders")).toBeHidden();

  await map.click(at(179, 221), at(179, 79), at(60, 79), at(60, 221), at(179, 221));
  await expect.poll(() => map.isPainted(at(100, 150))).toBe(true);
  expect(await map.isPainted(at(230, 150))).toBe(false);
  await button(page, "Circle").click();
  await map.click(at(-250, 150));
  await page.getByLabel("Radius (ft)").fill("328.084");
  await page.keyboard.press("Enter");
  await page.keyboard.press("c");
  await map.click(at(-50, 150), at(0, 150));
  await page.keyboard.press("l");
  await map.click(at(100, -150), at(200, -150));
  await map.doubleClick(at(300, -150));
  await apply(page, "Draw corridor", "65.6");
  await page.keyboard.press("r");
  await map.drag(at(-300, -200), at(-100, -50));
  const drawn = partsOf(await saved(page, admin));
  const [snapped, typedCircle, clickedCircle, corridor, rectangle] = drawn;
  expect(await intersect(snapped, neighbour)).toBeNull();
  expect(await unite([snapped, neighbour])).toMatchObject({ type: "Polygon", coordinates: { length: 1 } });
  expectNear(areaOf(typedCircle), Math.PI * 100 ** 2, 0.01);
  expectNear(areaOf(clickedCircle), Math.PI * 50 ** 2, 0.04);
  expectNear(areaOf(corridor), 200 * 20 + Math.PI * 10 ** 2, 0.02);
  expectNear(areaOf(rectangle), 200 * 150, 0.02);

  await map.drag(at(-100, -50), at(-100, 0));
  await map.drag(at(-250, -200), at(-250, -250));
  await page.keyboard.press("Delete");
  await page.keyboard.press("m");
  await map.drag(at(-200, -120), at(-150, -120));
  await page.keyboard.press("h");
  await map.click(at(-220, -160), at(-180, -160), at(-180, -120), at(-220, -120));
  await page.keyboard.press("Enter");
  await apply(page, "Cut a hole");
  await page.keyboard.press("x");
  await map.click(at(-150, 20), at(-150, -230));
  await button(page, "Finish").click();
  await apply(page, "Split");
  const [west, east] = partsOf(await saved(page, admin))
    .slice(4)
    .sort((a, b) => areaOf(a) - areaOf(b));
  expectNear(areaOf(west), 100 * 162.5 - 40 * 40, 0.03);
  expectNear(areaOf(east), 100 * 187.5, 0.03);
  expect(west.coordinates).toHaveLength(2);

  for (const step of ["Split", "Cut a hole", "Move", "Delete vertex", "Add vertex", "Move vertex"]) {
    await expect(button(page, `Undo: ${step}`)).toBeVisible();
    await page.keyboard.press("Control+z");
  }
  await page.keyboard.press("Control+Shift+z");
  await button(page, "Undo: Move vertex").click();
  await page.keyboard.press("p");
  await page.keyboard.down("Alt");
  await map.click(at(354, 150), at(400, 100), at(400, 150));
  await page.keyboard.up("Alt");
  await page.keyboard.press("Enter");
  const restored = partsOf(await saved(page, admin));
  expect(restored.slice(0, 5)).toEqual(drawn);
  expect(neighbour.coordinates[0]).not.toContainEqual(restored[5].coordinates[0][0]);
  await expectAccessible(page);
  await page.keyboard.press("Shift+?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("suspend snapping");
});

test("findings are mended in a click, and operations are previewed before they change the draft", async ({
  page,
  admin,
}) => {
  const city = await addZone(admin, "City", box(-1000, -1000, 200, 1000), { geography_type: "municipal_boundary" });
  await publishDrafts(admin, city, await addZone(admin, HOSTILE, box(-100, -100, 100, 0)));
  const bowTie = { type: "Polygon", coordinates: [[at(100, 0), at(300, 100), at(300, 0), at(100, 100)]] };
  await open(page, (await addZone(admin, "Festival", bowTie)).id);
  const expectArea = async (area) => expectNear((await saved(page, admin)).area, area, 0.005);

  await page.getByRole("button", { name: /border crosses itself/ }).click();
  await expect(page.locator(".maplibregl-ctrl-scale")).toHaveText("50 ft");
  await button(page, "Repair").click();
  await expect(button(page, "Repair")).toBeHidden();
  await button(page, "Clip").click();
  await expect(page.getByText("No problems found")).toBeVisible();
  await expectArea(5000);

  await modify(page, "Start from other zones", { zone: HOSTILE });
  await modify(page, "Intersect with other zones", { zone: HOSTILE });
  await expect(page.getByRole("list", { name: "Findings" })).toContainText(`the live zone “${HOSTILE}”`);
  await button(page, "Modify").click();
  await page.getByRole("menuitem", { name: "Shrink" }).click();
  await page.getByLabel("Distance (ft)").fill("1000");
  await expect(page.getByText("Nothing would be left.")).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await modify(page, "Grow", { distance: "32.81" });
  await modify(page, "Subtract other zones", { zone: HOSTILE });
  await expectArea(600 * 10 + Math.PI * 10 ** 2);
  await modify(page, "Merge with other zones", { zone: HOSTILE });
  await modify(page, "Simplify", { distance: "20" });
  const simplified = await saved(page, admin);
  expect(simplified.vertices).toBeLessThan(10);
  expectNear(simplified.area, 220 * 120, 0.08);

  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    JSON.stringify(shapeOf([box(-50, -50, 50, 100), box(0, 200, 100, 200.1)])),
  );
  await button(page, "Add to the map").click();
  await button(page, "Drop").click();
  await expect(page.getByText("No problems found")).toBeVisible();
  await modify(page, "Merge parts");
  await expect(page.getByRole("list", { name: "Parts" }).getByRole("listitem")).toHaveCount(1);
});

test("the map goes to a zone, to coordinates and to an address, and a hidden layer is not snapped to", async ({
  page,
  admin,
  server,
}) => {
  await publishDrafts(admin, await addZone(admin, HOSTILE, box(5000, 0, 5100, 100), { geography_type: "stop" }));
  await admin("PATCH", "/api/settings", { geocoderUrl: `${server.url}/photon` });
  await page.route("**/photon?*", (route) => {
    const isKnown = new URL(route.request().url()).searchParams.get("q") === "12 Main";
    const hit = { geometry: { coordinates: at(0, 5000) }, properties: { housenumber: "12", street: "Main Street" } };
    return route.fulfill({ json: { features: isKnown ? [hit] : [] } });
  });
  await open(page);
  const canvas = page.locator(".maplibregl-canvas");
  const goTo = async (text, option) => {
    await page.getByLabel("Go to a place").fill(text);
    await page.getByRole("option", { name: option }).click();
    await button(page, "Circle").click();
    await canvas.click();
    await page.getByLabel("Radius (ft)").fill("30");
    await page.keyboard.press("Enter");
  };
  await goTo("img src", HOSTILE);
  await goTo("38.95, -77.1", "38.95000, -77.10000");
  await goTo("12 Main", "12 Main Street");
  const expected = [at(5050, 50), [-77.1, 38.95], at(0, 5000)];
  const misses = partsOf(await saved(page, admin)).map((part, index) =>
    metresBetween(centreOf(boundsOf(part)), expected[index]),
  );
  expect(misses.map((metres) => metres < 1)).toEqual([true, true, true]);

  const map = await openEditor(page, "new", at(5000, 0), 17);
  const snapRing = page.locator("[data-kind=snap]");
  // The pointer snaps when it moves, once the borders have come.
  await expect(async () => {
    await page.mouse.move(...map.pixelOf(at(4996, 0)));
    expect(await snapRing.count()).toBe(1);
  }).toPass({ timeout: 30_000 });
  await page.getByRole("switch", { name: "Stop" }).press("Space");
  await page.mouse.move(...map.pixelOf(at(4997, 0)));
  await expect(snapRing).toHaveCount(0);
});

test("work outlives a dropped connection, a reload, an ended sign-in and a rival's save", async ({
  page,
  context,
  server,
  admin,
}) => {
  const map = await open(page);
  const saves = (url) => /^\/api\/geographies(\/[\da-f-]{36})?$/.test(url.pathname);
  await page.route(saves, (route) => route.abort());
  await map.click(at(0, 0), at(100, 0), at(100, 100), at(0, 0));
  await page.getByLabel("Name", { exact: true }).fill("Market");
  await expect(page.getByText("The server cannot be reached. Your changes are kept in this browser")).toBeVisible();
  page.once("dialog", (dialog) => dialog.accept());
  await page.reload();
  await expect(page.getByLabel("Name", { exact: true })).toHaveValue("Market");
  // A worker whose script is cut off would fail for good.
  await expect(page.locator("[data-editor-map=ready]")).toBeVisible();
  await page.waitForLoadState("networkidle");
  await page.unroute(saves);
  await context.setOffline(true);
  await context.setOffline(false);
  const first = await saved(page, admin);
  expectNear(first.area, 5000, 0.03);

  await context.clearCookies();
  await page.getByLabel("Description").fill("Saturdays");
  await expect(page.getByRole("link", { name: "sign in again" })).toBeVisible();
  await signIn(server, context, "admin@example.gov");
  expect(await saved(page, admin)).toMatchObject({ id: first.id, description: "Saturdays" });

  await admin("PUT", `/api/geographies/${first.id}`, { name: "Theirs", geography_json: first.shape });
  await page.getByLabel("Name", { exact: true }).fill("Mine");
  await expect(page.getByText("Someone else saved this draft")).toBeVisible();
  expect(await saved(page, admin)).toMatchObject({ name: "Mine (my version)", description: "Saturdays" });
  expect((await admin("GET", "/api/geographies")).body.zones.map(({ name }) => name)).toEqual([
    "Mine (my version)",
    "Theirs",
  ]);

  await page.getByRole("main").getByRole("link", { name: "Zones" }).click();
  await expect(page).toHaveURL(/\/admin\/zones$/);
  await page.goBack();
  await expect(page.getByLabel("Name", { exact: true })).toHaveValue("Mine (my version)");
});

test("a zone is made by typing alone, with no WebGL", async ({ page, admin }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith("webgl") ? null : getContext.call(this, kind, ...rest);
    };
  });
  await page.goto("/admin/geographies/new");
  await expect(page.getByText("Drawing needs WebGL")).toBeVisible();
  const press = (name) => button(page, name).press("Enter");

  await press("Type or paste");
  await page.getByLabel("Corners, GeoJSON or WKT").fill("38.9, -77\n38.9 north");
  await expect(page.getByText("Line 2 is not a latitude and longitude")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Corners, GeoJSON or WKT").fill("MULTIPOINT (-77.01 38.9)");
  await expect(page.getByText("1 part,")).toBeVisible();
  await press("Add to the map");
  await press("Buffer");
  await apply(page, "Buffer points and lines", "100");
  await press("Edit the coordinates of part 1");
  await page.getByLabel("Corners, GeoJSON or WKT").fill("38.9, -77\n38.9, -76.99\n38.91, -76.99");
  await expect(page.getByText(/^1 part, 119 acres/)).toBeVisible();
  await press("Replace the part");
  await press("Type or paste");
  await page.getByRole("tab", { name: "Coordinates or text" }).press("ArrowRight");
  await page.getByLabel("Centre (latitude, longitude)").fill("38.905, -77.035");
  await page.getByLabel("Radius (ft)").fill("328.084");
  await page.keyboard.press("Enter");

  await page.getByLabel("Name", { exact: true }).fill(HOSTILE);
  await page.getByRole("combobox", { name: "Type" }).press("ArrowUp");
  await page.getByRole("option", { name: "Custom type" }).click();
  await page.getByLabel("Custom type").fill("school_zone");
  await page.getByLabel("Takes effect", { exact: true }).fill("2090-07-04");
  const draft = await saved(page, admin);
  expect(draft).toMatchObject({ name: HOSTILE, type: "school_zone", effectiveDate: Date.parse("2090-07-04T04:00Z") });
  expect(partsOf(draft)[0].coordinates).toEqual(JSON.parse("[[[-77,38.9],[-76.99,38.9],[-76.99,38.91],[-77,38.9]]]"));
  expectNear(areaOf(partsOf(draft)[1]), Math.PI * 100 ** 2, 0.01);
});
