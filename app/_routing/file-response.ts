import type { OpenedFile } from "@/lib/documents/files";
import { attachmentNamed } from "./download";

/** Whatever someone uploaded is given no origin, and may load and run nothing. */
export const INERT_HEADERS = {
  "Content-Security-Policy": "sandbox; default-src 'none'; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
};

/** A proposal's PDF, as a download. Each part is read only when the last has been taken. */
export function fileResponse({ title, size, hash, parts }: OpenedFile, cacheControl = "no-store"): Response {
  const reader = parts[Symbol.asyncIterator]();
  const body = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const { done, value } = await reader.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    },
    { highWaterMark: 0 },
  );
  return new Response(body, {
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
