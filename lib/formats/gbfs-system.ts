import { zipSync } from "fflate";
import { feedsOf } from "@/lib/gbfs/discovery";
import { isRefusal, Refusal } from "@/lib/refusal";
import type { SourceFile } from "./types";
import { asBuffer } from "./values";

/** The caller's own way to fetch, with its limits and keys. */
type Get = (url: URL) => Promise<Uint8Array>;

/** The feeds that bear on rules. An answer without its feed's `mark` is an error page, and not an empty list. */
const RULE_FEEDS = [
  { feed: "geofencing_zones", mark: /"(geofencing_zones|features)"/, isNeeded: true },
  // Without their stations, every bay would seem to be gone.
  { feed: "station_information", mark: /"stations"/, isNeeded: true },
  { feed: "vehicle_types", mark: /"vehicle_types"/, isNeeded: false },
];
const MARK_WITHIN_BYTES = 2 ** 20;
const NO_VEHICLE_TYPES = "Their vehicle_types.json could not be read, so their types were told from their ids.";

async function fetchFeed(name: string, mark: RegExp, address: URL, get: Get): Promise<SourceFile> {
  const bytes = await get(address).catch((error) => {
    if (!isRefusal(error)) throw error;
    throw new Refusal(error.code, `Their ${name} could not be fetched. ${error.message}`, error.details, error.data);
  });
  if (mark.test(asBuffer(bytes).toString("latin1", 0, MARK_WITHIN_BYTES))) return { name, bytes };
  throw new Refusal("failed_dependency", `${address.host} answered with something that is not a GBFS ${name}.`);
}

/** Those of a gbfs.json's zones, stations and vehicle types that it lists, each under its standard name. */
export async function fetchRuleFeeds(
  feeds: Map<string, URL>,
  get: Get,
): Promise<{ files: SourceFile[]; warning?: string }> {
  const files: SourceFile[] = [];
  let warning: string | undefined;
  for (const { feed, mark, isNeeded } of RULE_FEEDS) {
    const address = feeds.get(feed);
    try {
      if (address) files.push(await fetchFeed(`${feed}.json`, mark, address, get));
    } catch (error) {
      if (isNeeded || !isRefusal(error)) throw error;
      warning = NO_VEHICLE_TYPES;
    }
  }
  return { files, warning };
}

/** The same feeds as one archive, for an import. Undefined unless `json`, which came from `url`, is a gbfs.json. */
export async function fetchGbfsSystem(
  json: unknown,
  url: URL,
  get: Get,
): Promise<{ file: SourceFile; warning?: string } | undefined> {
  const feeds = feedsOf(json, url);
  if (!feeds) return undefined;
  if (!RULE_FEEDS.some(({ feed, isNeeded }) => isNeeded && feeds.has(feed)))
    throw new Refusal("failed_dependency", `The gbfs.json of ${url.host} lists no geofencing_zones and no stations.`);
  const { files, warning } = await fetchRuleFeeds(feeds, get);
  const bytes = zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes])), { level: 1 });
  return { file: { name: `${url.hostname}.zip`, bytes }, warning };
}
