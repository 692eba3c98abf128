/** A browser may start to read the file some time after the click. */
const KEEP_MILLISECONDS = 60_000;

/** Has the browser download a file that the page holds. */
export function saveFile(name: string, file: Blob): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(URL.revokeObjectURL, KEEP_MILLISECONDS, href);
}
