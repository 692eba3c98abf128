import { INERT_HEADERS } from "@/app/_routing/file-response";
import { openRoute } from "@/app/_routing/screen-route";
import { Refusal } from "@/lib/refusal";
import { currentLogo } from "@/lib/settings/logo";

export const GET = openRoute(async ({ app, query }) => {
  const logo = await currentLogo(app);
  if (!logo) throw new Refusal("not_found", "This agency has no logo.");
  const cacheControl = query.get("v") === logo.hash ? "public, max-age=31536000, immutable" : "no-cache";
  return new Response(new Uint8Array(logo.bytes), {
    headers: { ...INERT_HEADERS, "Content-Type": logo.mediaType, "Cache-Control": cacheControl },
  });
});
