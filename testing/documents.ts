/** What passes for a PDF by its first and last lines, around some text. */
export const pdfWith = (text) => `%PDF-1.4\n% ${text}\n%%EOF\n`;

/** A PNG of one pixel. */
export const PICTURE = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);
