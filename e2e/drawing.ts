import { expect } from "@playwright/test";

const mercator = (latitude) => (Math.log(Math.tan(Math.PI / 4 + (latitude * Math.PI) / 360)) * 180) / Math.PI;

/** Opens the editor at a known view, and gives a real mouse that is aimed by longitude and latitude. */
export async function openEditor(page, id, centre, zoom) {
  await page.goto(`/admin/geographies/${id}?map=${zoom}_${centre[1]}_${centre[0]}`);
  await expect(page.locator("[data-editor-map=ready]")).toBeVisible({ timeout: 30_000 });
  const box = await page.locator(".maplibregl-canvas").boundingBox();
  const scale = (256 * 2 ** zoom) / 360;
  const pixelOf = ([longitude, latitude]) => [
    Math.round(box.x + box.width / 2 + (longitude - centre[0]) * scale),
    Math.round(box.y + box.height / 2 - (mercator(latitude) - mercator(centre[1])) * scale),
  ];
  return {
    pixelOf,
    async click(...places) {
      for (const place of places) await page.mouse.click(...pixelOf(place));
    },
    doubleClick: (place) => page.mouse.dblclick(...pixelOf(place)),
    async drag(from, to) {
      await page.mouse.move(...pixelOf(from));
      await page.mouse.down();
      await page.mouse.move(...pixelOf(to), { steps: 2 });
      await page.mouse.up();
    },
    isPainted: (place) => isPaintedAt(page, pixelOf(place)),
  };
}

/** Whether the draft's indigo fill is on the screen at a pixel. Draw records shapes even when it paints none. */
export async function isPaintedAt(page, [x, y]) {
  const picture = await page.screenshot({ clip: { x, y, width: 1, height: 1 } });
  const [red, green, blue] = await page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
      return [...context.getImageData(0, 0, 1, 1).data];
    },
    [...picture],
  );
  return blue - red > 15 && blue - green > 15;
}

/** In the middle of a map that fills the right of the window. */
export async function drawRectangle(page) {
  await page.getByRole("button", { name: /^Rectangle/ }).click();
  await page.mouse.click(800, 300);
  await page.mouse.move(990, 440);
  await page.mouse.click(1000, 450);
}
