import type { Config } from "@/lib/config";
import { fetchRuleFeeds } from "@/lib/formats/gbfs-system";
import type { SourceFile } from "@/lib/formats/types";
import { feedsOf, withSignInOf } from "@/lib/gbfs/discovery";
import { tryJson } from "@/lib/json";
import { outboundFor } from "@/lib/outbound/connection";
import { type Download, type DownloadOptions, download } from "@/lib/outbound/request";
import { redactText, TELLING_LENGTH } from "@/lib/redact";
import { Refusal } from "@/lib/refusal";

/** Any part of it may be a key. */
export interface FeedAccess {
  url: string;
  header?: { name: string; value: string };
}

/** Their zones, and perhaps their stations and vehicle types, in any order. Any of them may be an archive. */
export interface ProviderFiles {
  file: SourceFile;
  others?: SourceFile[];
  notes?: string[];
  /** The host that served them. */
  source?: string;
}

/** A list of feeds is small. Anything larger is left to a job to parse. */
const MOST_LIST_BYTES = 2 ** 20;

export function smallJsonIn(bytes: Buffer): unknown {
  return bytes.length > MOST_LIST_BYTES ? undefined : tryJson(new TextDecoder().decode(bytes));
}

/** A server that refuses a key often repeats it, and our messages quote what could not be read. */
export function withoutKeysOf({ url, header }: FeedAccess, text: string): string {
  const { password, username, searchParams } = new URL(url);
  const keys = [password, username, ...searchParams.values(), ...(header?.value.split(" ") ?? [])];
  // Shorter parts of an address, such as `en` or `gbfs`, are no keys.
  const longKeys = keys.filter((key) => key.length >= TELLING_LENGTH);
  return redactText(text, longKeys);
}

/** Downloads with a provider's key. A gbfs.json may point anywhere, and the key is only for the server that it was given for. */
export function feedGetter(
  config: Config,
  { url, header }: FeedAccess,
  options: DownloadOptions,
): (address: URL) => Promise<Download> {
  const given = new URL(url);
  return (address) => {
    const isOwn = address.origin === given.origin;
    const headers = { accept: "application/json", ...(isOwn && header && { [header.name]: header.value }) };
    return download(outboundFor(config, "feeds"), withSignInOf(given, address).href, { ...options, headers });
  };
}

/** Fetches a provider's zones from their own address, or from a gbfs.json, which also leads to their stations and types. */
export async function downloadZones(config: Config, access: FeedAccess, signal?: AbortSignal): Promise<ProviderFiles> {
  const given = new URL(access.url);
  const get = feedGetter(config, access, { signal });

  const first = await get(given);
  const feeds = feedsOf(smallJsonIn(first.bytes), new URL(first.url));
  if (!feeds) return { file: { name: `The answer from ${given.host}`, bytes: first.bytes }, source: given.host };
  if (!feeds.has("geofencing_zones")) {
    const message = `The gbfs.json of ${given.host} lists no geofencing_zones.`;
    throw new Refusal("failed_dependency", message, [], { listsNoZones: true });
  }
  const { files, warning } = await fetchRuleFeeds(feeds, async (address) => (await get(address)).bytes);
  const [file, ...others] = files.map(({ name, bytes }) => ({ name: `${given.host}/${name}`, bytes }));
  return { file: file as SourceFile, others, notes: warning ? [warning] : [], source: given.host };
}
