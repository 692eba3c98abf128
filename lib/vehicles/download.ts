import { LRUCache } from "lru-cache";
import type { App } from "@/lib/app";
import type { SourceFile } from "@/lib/formats/types";
import { feedsOf } from "@/lib/gbfs/discovery";
import { LIMITS } from "@/lib/limits";
import type { Download } from "@/lib/outbound/request";
import { type FeedAccess, feedGetter, smallJsonIn } from "@/lib/providers/compare/download-zones";
import { isRefusal, Refusal } from "@/lib/refusal";

export const DOWNLOAD_SECONDS = 20;
/** A `ttl` of years would end the readings for good. */
export const LONGEST_TTL_SECONDS = 86_400;

/** What changes seldom: a gbfs.json, and its types and stations. Each is kept for its own `ttl`. */
const kept = new LRUCache<string, { download: Download; from: number; until: number }>({
  maxSize: 2 * LIMITS.vehicleFeedBytes,
  sizeCalculation: ({ download }) => download.bytes.length + 1,
});

/** Without parsing the file, which is for a job to do. */
function ttlSecondsIn(bytes: Buffer): number {
  const at = bytes.indexOf('"ttl"');
  const given = at < 0 ? 0 : /^"ttl"\s*:\s*"?(\d+)/.exec(bytes.toString("latin1", at, at + 60))?.[1];
  return Math.min(Number(given ?? 0), LONGEST_TTL_SECONDS);
}

/**
 * Fetches a provider's vehicles, and their types and stations where it can. Without those, vehicles have no type or no
 * place, and are shown so. `owner` is another for each saving of an address, so that nothing kept outlives that.
 */
export async function downloadVehicles(
  app: App,
  access: FeedAccess,
  owner: string,
  signal?: AbortSignal,
): Promise<SourceFile[]> {
  const given = new URL(access.url);
  const get = feedGetter(app.config, access, { signal, seconds: DOWNLOAD_SECONDS, mostBytes: LIMITS.vehicleFeedBytes });
  const getOrRecall = async (address: URL, mark: string): Promise<Download> => {
    const key = `${owner} ${address}`;
    const known = kept.get(key);
    if (known && known.from <= app.now() && app.now() < known.until) return known.download;
    const download = await get(address);
    const from = app.now();
    // An error page is not kept.
    if (download.bytes.includes(mark))
      kept.set(key, { download, from, until: from + 1000 * ttlSecondsIn(download.bytes) });
    return download;
  };

  const first = await getOrRecall(given, '"feeds"');
  const feeds = feedsOf(smallJsonIn(first.bytes), new URL(first.url));
  if (!feeds) return [{ name: `The answer from ${given.host}`, bytes: first.bytes }];
  const name = ["vehicle_status", "free_bike_status"].find((each) => feeds.has(each));
  if (!name) {
    const message = `The gbfs.json of ${given.host} lists no vehicle_status and no free_bike_status.`;
    throw new Refusal("failed_dependency", message);
  }
  const { bytes } = await get(feeds.get(name) as URL);

  const companion = async (feed: string, mark: string): Promise<SourceFile[]> => {
    const address = feeds.get(feed);
    try {
      const download = address && (await getOrRecall(address, mark));
      return download?.bytes.includes(mark) ? [{ name: `Their ${feed}.json`, bytes: download.bytes }] : [];
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return [];
    }
  };
  const companions = await Promise.all([
    companion("vehicle_types", '"vehicle_types"'),
    bytes.includes('"station_id"') ? companion("station_information", '"stations"') : [],
  ]);
  return [{ name: `Their ${name}.json`, bytes }, ...companions.flat()];
}
