/** A file for `setInputFiles`. */
export const file = (name, mimeType, text) => ({ name, mimeType, buffer: Buffer.from(text) });

export const jsonFile = (name, content) => file(name, "application/json", JSON.stringify(content));

export async function openImport(page) {
  await page.goto("/admin/import");
  // The map is drawn only by the browser, so by now the form is listening.
  await page.locator(".leaflet-container").waitFor();
}

/** Gives the import screen a file whose type says nothing of its format. */
export const drop = (page, name, text) => page.getByLabel("Map files").setInputFiles(file(name, "text/plain", text));

/** Clicks something, and gives the download that it starts. */
export async function downloadFrom(target) {
  const [download] = await Promise.all([target.page().waitForEvent("download"), target.click()]);
  return download;
}
