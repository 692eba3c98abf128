import { type Call, openRoute } from "@/app/_routing/screen-route";
import { currentActor } from "@/app/_routing/session";
import { exportGeographies } from "@/lib/geographies/export";

async function download({ app, request }: Call, input: unknown): Promise<Response> {
  const { fileName, mediaType, bytes } = await exportGeographies(app, await currentActor(), input, {
    signal: request.signal,
  });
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

export const GET = openRoute((call) =>
  download(call, { ...Object.fromEntries(call.query), ids: call.query.get("ids")?.split(",") }),
);

/** For a selection too long for an address. */
export const POST = openRoute(async (call) => download(call, await call.body()));
