import { jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { readOverview } from "@/lib/policies/overview";
import { publicRules } from "@/lib/policies/public-rules";
import { readingFor } from "@/lib/settings/languages";
import { currentSettings } from "@/lib/settings/read";
import { wordsFor } from "@/lib/words/messages";
import { filterKey } from "./jurisdiction-filter";
import { dateParameter, presentOf } from "./map-date";
import type { Feed } from "./types";

/** An `Overview` for the public page: what is closed, in force and coming, now or `?at=` any date, in `?lang=`, for one `?jurisdiction=` or all. */
export const MAP_POLICIES_FEED: Feed = {
  path: /^\/map\/policies\.json$/,
  contentType: "application/json",
  async plan({ app, head, query }) {
    const date = dateParameter(query);
    const at = date ?? presentOf({ app, head });
    const { binding, published } = await publicRules(app);
    const reading = readingFor([query.get("lang")], (await currentSettings(app)).locale);
    const filter = await jurisdictionParameter(app, query);
    const nextChange = binding.nextChange(at);
    return {
      key: `map policies ${reading.language} ${filterKey(filter)} ${date === undefined ? "now" : "dated"} ${nextChange}`,
      topics: filter ? ["policies", "settings", "jurisdictions"] : ["policies", "settings"],
      minor: date !== undefined,
      queue: date === undefined ? undefined : "view",
      isView: true,
      nextChange: date === undefined ? nextChange : undefined,
      async build() {
        const writes = published.map(({ record }) => record.writtenAt);
        return {
          texts: [JSON.stringify(await readOverview(app, at, wordsFor(reading), filter?.key))],
          changeTimes: [
            head.createdAt,
            head.settingsAt,
            filter ? head.jurisdictionsAt : 0,
            ...writes,
            ...(date === undefined ? binding.changeTimes(at) : []),
          ],
        };
      },
    };
  },
};
