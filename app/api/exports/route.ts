import { downloadResponse } from "@/app/_routing/download";
import { type Call, openRoute } from "@/app/_routing/screen-route";
import { currentActor } from "@/app/_routing/session";
import { exportZones } from "@/lib/policies/export-with-rules";

async function download({ app, request }: Call, input: unknown): Promise<Response> {
  return downloadResponse(await exportZones(app, await currentActor(), input, { signal: request.signal }));
}

export const GET = openRoute((call) =>
  download(call, { ...Object.fromEntries(call.query), ids: call.query.get("ids")?.split(",") }),
);

/** For a selection too long for an address. */
export const POST = openRoute(async (call) => download(call, await call.body()));
