import { readOverview } from "@/lib/policies/overview";
import { publicRules } from "@/lib/policies/public-rules";
import { readingFor } from "@/lib/settings/languages";
import { currentSettings } from "@/lib/settings/read";
import { wordsFor } from "@/lib/words/messages";
import { dateParameter, presentOf } from "./map-date";
import type { Feed } from "./types";

/** An `Overview` for the public page: what is closed, in force and coming, now or `?at=` any date, in `?lang=`. */
export const MAP_POLICIES_FEED: Feed = {
  path: /^\/map\/policies\.json$/,
  contentType: "application/json",
  async plan({ app, head, query }) {
    const date = dateParameter(query);
    const at = date ?? presentOf({ app, head });
    const { binding, published } = await publicRules(app);
    const reading = readingFor([query.get("lang")], (await currentSettings(app)).locale);
    const nextChange = binding.nextChange(at);
    return {
      key: `map policies ${reading.language} ${date === undefined ? "now" : "dated"} ${nextChange}`,
      topics: ["policies", "settings"],
      minor: date !== undefined,
      nextChange: date === undefined ? nextChange : undefined,
      async build() {
        const writes = published.map(({ record }) => record.writtenAt);
        return {
          texts: [JSON.stringify(await readOverview(app, at, wordsFor(reading)))],
          changeTimes: [
            head.createdAt,
            head.settingsAt,
            ...writes,
            ...(date === undefined ? binding.changeTimes(at) : []),
          ],
        };
      },
    };
  },
};
