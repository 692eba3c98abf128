import { openRoute } from "@/app/_routing/screen-route";
import { parseSpot } from "@/lib/geographies/covering";
import { readSpot } from "@/lib/policies/read-spot";
import { readingFor } from "@/lib/settings/languages";
import { currentSettings } from "@/lib/settings/read";
import { wordsFor } from "@/lib/words/messages";

export const GET = openRoute(async ({ app, query, request }) => {
  const { place, at } = parseSpot(app, query);
  const reading = readingFor([query.get("lang"), "en"], (await currentSettings(app)).locale);
  return readSpot(app, place, at, request.signal, wordsFor(reading));
});
