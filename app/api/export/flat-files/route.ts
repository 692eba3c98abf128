import { promisify } from "node:util";
import { type AsyncZippable, zip } from "fflate";
import { staffRoute } from "@/app/_routing/screen-route";
import { flatFiles } from "@/lib/feeds/flat-files";

export const GET = staffRoute(async ({ app }) => {
  const files = [...(await flatFiles(app))].map(([name, pieces]) => [name, Buffer.concat(pieces)]);
  const archive = await promisify<AsyncZippable, Uint8Array<ArrayBuffer>>(zip)(Object.fromEntries(files));
  return new Response(archive, {
    headers: {
      "Content-Type": "application/zip",
      "Content-Disposition": 'attachment; filename="mds-flat-files.zip"',
      "Cache-Control": "no-store",
    },
  });
});
