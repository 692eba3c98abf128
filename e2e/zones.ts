import { expect } from "@playwright/test";

export const HOSTILE = "<img src=x onerror=alert(1)>";

/** Makes a draft through a signed-in client. */
export async function draft(call, name, geometry, fields = {}) {
  const { status, body, text } = await call("POST", "/api/geographies", { name, geography_json: geometry, ...fields });
  expect(status, text).toBe(200);
  return body;
}

export async function publishDrafts(admin, ...drafts) {
  const { status, body, text } = await admin("POST", "/api/geographies/publish", { drafts, acknowledged: true });
  expect(status, text).toBe(200);
  return body.zones;
}

export async function publish(admin, name, geometry, fields = {}) {
  const { id } = await draft(admin, name, geometry, fields);
  return (await publishDrafts(admin, { id }))[0];
}

/** Selects a zone in a staff list. */
export const tick = (page, name) => page.getByRole("checkbox", { name: `Select ${name}`, exact: true }).check();

/** What a provider reads. */
export async function feed(page) {
  return (await (await fetch(new URL("/geographies", page.url()))).json()).geographies;
}

/** The Leaflet map in a page or a dialog, once it has drawn that many zones. */
export async function mapWith(scope, zones) {
  const map = scope.getByRole("application");
  // A dialog that is about to close may have another.
  await expect(map).toHaveCount(1);
  await expect(map).toHaveAttribute("data-zones", String(zones));
  return map;
}

/** The pixel that is a share of the way across and down a map. */
export async function pointOn(map, across, down) {
  const { x, y, width, height } = await map.boundingBox();
  return [x + width * across, y + height * down];
}

/** The `[red, green, blue, alpha]` that one of the map's canvases holds under a pixel of the page. */
export function inkAt(map, pane, [x, y]) {
  return map.locator(`.leaflet-${pane}-pane canvas`).evaluate(
    (canvas, point) => {
      const box = canvas.getBoundingClientRect();
      const scale = canvas.width / box.width;
      return [
        ...canvas.getContext("2d").getImageData((point.x - box.left) * scale, (point.y - box.top) * scale, 1, 1).data,
      ];
    },
    { x, y },
  );
}

/** Had the hostile name been taken for HTML anywhere, it would have made this element. */
export const expectNoMarkup = (page) => expect(page.locator('img[src="x"]')).toHaveCount(0);
