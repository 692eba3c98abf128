import { encodeExtended } from "content-disposition-current";
import type { Download } from "@/lib/formats/download";

/** A `Content-Disposition` for any name. */
export function attachmentNamed(fileName: string): string {
  const plainName = fileName.replace(/[^\w.-]/g, "_");
  return `attachment; filename="${plainName}"; filename*=${encodeExtended(fileName)}`;
}

export function downloadResponse({ fileName, mediaType, bytes }: Download): Response {
  return new Response(bytes as Uint8Array<ArrayBuffer>, {
    headers: {
      "Content-Type": mediaType,
      "Content-Disposition": attachmentNamed(fileName),
      "Cache-Control": "no-store",
      "X-Content-Type-Options": "nosniff",
    },
  });
}
