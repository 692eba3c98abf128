import { ReadableStream as WebStream } from "node:stream/web";
import type { OpenedFile } from "@/lib/documents/files";
import { attachmentNamed } from "./download";

/** Whatever someone uploaded is given no origin, and may load and run nothing. */
export const INERT_HEADERS = {
  "Content-Security-Policy": "sandbox; default-src 'none'; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
};

/** A proposal's PDF, as a download. Each part is read only when the last has been taken. */
export function fileResponse({ title, size, hash, parts }: OpenedFile, cacheControl = "no-store"): Response {
  return new Response(WebStream.from(parts) as ReadableStream, {
    headers: {
      ...INERT_HEADERS,
      "Content-Type": "application/pdf",
      "Content-Length": String(size),
      "Content-Disposition": attachmentNamed(`${title.replace(/\.pdf$/i, "")}.pdf`),
      "Cache-Control": cacheControl,
      ETag: `"${hash}"`,
    },
  });
}
