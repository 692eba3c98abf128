import type { FeedContent } from "@/lib/cache/plan";
import { type Change, type HistoryItem, historyOf, readHistory } from "@/lib/changes/read-history";
import { originOf } from "@/lib/config";
import { escapeXml } from "@/lib/formats/escape-xml";
import { type JurisdictionFilter, jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { readSettings } from "@/lib/settings/read";
import { readTimeZones } from "@/lib/settings/time-zones";
import { formatDateTime } from "@/lib/words/dates";
import { inScreenWords, screenNoun } from "@/lib/words/screen-words";
import { andMore } from "@/lib/words/text";
import type { TimeZone } from "@/lib/words/time-zones";
import { lastUpdatedOf, ledgerTimes, moveTimes } from "./change-times";
import { entriesOf, filterKey } from "./jurisdiction-filter";
import type { Feed, Moment } from "./types";

const element = (name: string, text: string): string => `<${name}>${escapeXml(text)}</${name}>`;
const updated = (time: number): string => element("updated", new Date(time).toISOString());

/** Only a private rule has no path, and its name is then a sentence of ours. */
function headline({ verb, kind, name, path }: Change): string {
  return `${verb} ${screenNoun(kind)}: ${kind === "policy" && !path ? inScreenWords(name) : name}`;
}

function entryXml({ at, changes, more }: HistoryItem, origin: string, timeZone: TimeZone): string {
  const [first] = changes;
  if (!first) return "";
  const others = changes.length + more - 1;
  const lines = changes.map(
    (change) => headline(change) + (change.takesEffect ? `, from ${formatDateTime(change.takesEffect, timeZone)}` : ""),
  );
  return `<entry>${[
    element("id", `urn:sha256:${first.hash}`),
    element("title", andMore(headline(first), others)),
    updated(at),
    `<link href="${escapeXml(origin + ((others === 0 && first.path) || "/history"))}"/>`,
    element("content", [...lines, ...(more > 0 ? [`And ${more.toLocaleString("en")} more.`] : [])].join("\n")),
  ].join("")}</entry>\n`;
}

async function build(moment: Moment, filter: JurisdictionFilter | undefined): Promise<FeedContent> {
  const { app, head } = moment;
  const entries = filter && (await entriesOf(moment, filter));
  const times = entries
    ? [...entries.map(({ at }) => at), ...(await moveTimes(moment, filter.key))]
    : await ledgerTimes(moment);
  const { agencyName } = await readSettings(app.db.read);
  const timeZone = await readTimeZones(app.db.read);
  const items = entries ? await historyOf(app, entries) : (await readHistory(app)).items;
  const search = filter ? `?${new URLSearchParams({ jurisdiction: filter.key })}` : "";
  const origin = originOf(app.config);
  return {
    texts: [
      '<?xml version="1.0" encoding="utf-8"?>\n<feed xmlns="http://www.w3.org/2005/Atom">',
      element("id", `${origin}/history${search}`),
      element("title", `${agencyName}: changes to zones and rules${filter ? ` of ${filter.key}` : ""}`),
      updated(await lastUpdatedOf(moment, times)),
      `<author>${element("name", agencyName)}</author>`,
      `<link rel="self" href="${escapeXml(origin)}/history.atom${search}"/><link href="${escapeXml(origin)}/history"/>\n`,
      ...items.map((item) => entryXml(item, origin, timeZone)),
      "</feed>\n",
    ],
    changeTimes: [...times, head.settingsAt],
  };
}

export const HISTORY_ATOM_FEED: Feed = {
  path: /^\/history\.atom$/,
  contentType: "application/atom+xml; charset=utf-8",
  async plan({ app, head, query }) {
    const filter = await jurisdictionParameter(app, query);
    return {
      key: `history atom ${filterKey(filter)}`,
      topics: ["geographies", "jurisdictions", "policies", "settings"],
      build: () => build({ app, head }, filter),
    };
  },
};
