import type { Download } from "@/lib/geographies/export";

export function downloadResponse({ fileName, mediaType, bytes }: Download): Response {
  const plainName = fileName.replace(/[^\w.-]/g, "_");
  return new Response(bytes as Uint8Array<ArrayBuffer>, {
    headers: {
      "Content-Type": mediaType,
      "Content-Disposition": `attachment; filename="${plainName}"; filename*=UTF-8''${encodeURIComponent(fileName)}`,
      "Cache-Control": "no-store",
      "X-Content-Type-Options": "nosniff",
    },
  });
}
