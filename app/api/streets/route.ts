import { staffRoute } from "@/app/_routing/screen-route";
import { uploadRoute } from "@/app/api/imports/upload";
import { importStreets } from "@/lib/streets/import";
import { listStreetLayers } from "@/lib/streets/read";

export const GET = staffRoute(async ({ app, actor }) => ({ layers: await listStreetLayers(app.db.read, actor) }));

export const POST = uploadRoute(importStreets);
