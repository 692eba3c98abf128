import { readBytes } from "@/app/_routing/body";
import { staffRoute } from "@/app/_routing/screen-route";
import { LIMITS } from "@/lib/limits";
import { uploadVehicles } from "@/lib/vehicles/upload";

/** The body is the file. */
export const POST = staffRoute(async ({ app, actor, params, query, request }) => {
  const file = { name: query.get("name") || "The file", bytes: await readBytes(request, LIMITS.vehicleFeedBytes) };
  return uploadVehicles(app, actor, params.id, file, request.signal);
});
