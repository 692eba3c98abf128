/** XML has no way to write most control characters, not even escaped. */
const FORBIDDEN = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export function escapeXml(text: string): string {
  return text.replace(FORBIDDEN, "").replace(/[<>&"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
