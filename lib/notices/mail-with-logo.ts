import { escapeXml } from "@/lib/formats/escape-xml";
import type { Logo } from "@/lib/settings/logo";

const CONTENT_ID = "logo@zonebook";

/** A link shows its own address, so no text can disguise one. */
function asHtml(text: string): string {
  return text
    .split(/(https?:\/\/[^\s<>"“”]*[^\s<>"“”.,;:)])/)
    .map((piece, index) =>
      index % 2 === 1 ? `<a href="${escapeXml(piece)}">${escapeXml(piece)}</a>` : escapeXml(piece),
    )
    .join("")
    .replace(/^ +/gm, (indent) => "&nbsp;".repeat(indent.length))
    .replaceAll("\n", "<br>\n");
}

/** What a mail needs to show the same text under the logo. The picture travels with it, so opening it fetches nothing. */
export function partsWithLogo(text: string, { mediaType, bytes }: Logo): object {
  const picture = `<p><img src="cid:${CONTENT_ID}" alt="" height="48"></p>`;
  return {
    html: `<div style="font-family: sans-serif; font-size: 14px">${picture}<p>${asHtml(text)}</p></div>`,
    attachments: [
      { cid: CONTENT_ID, filename: mediaType.replace("image/", "logo."), contentType: mediaType, content: bytes },
    ],
  };
}
