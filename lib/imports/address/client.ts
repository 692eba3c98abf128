import { looksLikeJson, parseJson } from "@/lib/formats/json";
import { tooManyFeatures } from "@/lib/formats/size-limits";
import { decodeText } from "@/lib/formats/text";
import type { SourceFile } from "@/lib/formats/types";
import { excerpt, isRecord, textOf } from "@/lib/formats/values";
import type { ReportProgress } from "@/lib/jobs/types";
import { LIMITS } from "@/lib/limits";
import type { OutboundConfig } from "@/lib/outbound/connection";
import { download } from "@/lib/outbound/request";
import { isRefusal, Refusal } from "@/lib/refusal";

export interface Answer {
  /** Where the redirects ended. */
  url: URL;
  headers: Record<string, string>;
  bytes: Uint8Array;
  /** Empty for a binary file. */
  text: string;
  /** Undefined unless the answer is valid JSON. */
  json: unknown;
}

/** A layer that a service offers. */
export interface OfferedLayer {
  name: string;
  /** What the service calls it, where that is not its title. */
  id?: string;
  address: string;
}

/** What an address gave: all of one layer as a file, or the layers to choose from. */
export type Fetched = { file: SourceFile; warning?: string } | { layers: OfferedLayer[] };

/** The requests for one import, which share its limits. */
export interface Client {
  /** Refuses an error that comes with status 200, as ArcGIS and WFS servers send them. */
  get(url: URL, accept?: string): Promise<Answer>;
  /** Reports progress, and refuses a layer with more features than one import takes. */
  count(held: number, total: number | undefined): void;
}

const ANY_MAP_DATA = "application/geo+json, application/json;q=0.9, */*;q=0.8";
const NEEDS_TOKEN = [401, 403, 498, 499];

export function serverFault(url: URL, problem: string): Refusal {
  return new Refusal("failed_dependency", `${url.host} ${problem}`);
}

export function shortAnswer(url: URL, held: number, total: number | undefined): Refusal {
  const count = (value: number): string => value.toLocaleString("en-US");
  const sent =
    total === undefined
      ? `has more than the ${count(held)} features that it sent`
      : `counts ${count(total)} features and sent ${count(held)}`;
  return serverFault(url, `${sent}, so nothing was imported. Try again, or ask its owner for the layer as a file.`);
}

/** The same address with other parameters. Their names match in any letter case, and undefined removes one. */
export function withQuery(url: URL, changes: Record<string, string | number | undefined>): URL {
  const changed = new URL(url);
  const names = Object.keys(changes).map((name) => name.toLowerCase());
  for (const name of [...changed.searchParams.keys()])
    if (names.includes(name.toLowerCase())) changed.searchParams.delete(name);
  for (const [name, value] of Object.entries(changes))
    if (value !== undefined) changed.searchParams.set(name, String(value));
  // Not every server reads a plus sign as a space.
  changed.search = changed.search.replaceAll("+", "%20");
  return changed;
}

export function withPath(url: URL, pathname: string): URL {
  return Object.assign(new URL(url), { pathname });
}

export function parameterOf(url: URL, name: RegExp): string | undefined {
  return [...url.searchParams].find(([key]) => name.test(key))?.[1] || undefined;
}

/** A file named after a layer, whose name may hold anything. */
export function fileOf(title: string, extension: string, content: string): SourceFile {
  return {
    name: `${excerpt(title.replace(/[/\\\p{Cc}]/gu, " ").trim(), 200) || "Layer"}.${extension}`,
    bytes: Buffer.from(content),
  };
}

function jsonIn(text: string): unknown {
  try {
    return looksLikeJson(text) ? parseJson("", text, () => undefined) : undefined;
  } catch (error) {
    // The readers say what is wrong with a file.
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

function errorIn({ text, json }: Answer): string | undefined {
  if (isRecord(json) && json.error && !json.features) {
    const { code, message, details } = isRecord(json.error)
      ? json.error
      : { message: json.error_description ?? json.error };
    if (NEEDS_TOKEN.includes(Number(code)))
      return "asks for a sign-in. Add a token to the address, or use a layer that is public.";
    return `answered with an error: “${excerpt([message, details].flat().map(textOf).join(" ").trim(), 200)}”`;
  }
  if (!/^\s*</.test(text) || !/<(\w+:)?(Service)?ExceptionReport/.test(text.slice(0, 2000))) return undefined;
  return `answered with an error: “${excerpt(
    text
      .slice(0, 5000)
      .replace(/<!\[CDATA\[|\]\]>|<[^>]*>/g, " ")
      .trim(),
    200,
  )}”`;
}

export function openClient(outbound: OutboundConfig, report: ReportProgress): Client {
  let bytesLeft: number = LIMITS.uploadBytes;
  return {
    async get(url, accept = ANY_MAP_DATA) {
      const options = { headers: { accept }, mostBytes: bytesLeft, seconds: LIMITS.jobSeconds - 10 };
      const got = await download(outbound, url.href, options).catch((error) => {
        if (!isRefusal(error) || error.code !== "too_large") throw error;
        throw new Refusal(
          "too_large",
          `One import takes at most ${LIMITS.uploadBytes / 2 ** 20} MB, and ${url.host} sends more.`,
        );
      });
      bytesLeft -= got.bytes.length;
      const text = decodeText(got.bytes)?.text ?? "";
      const answer = { url: new URL(got.url), headers: got.headers, bytes: got.bytes, text, json: jsonIn(text) };
      const error = errorIn(answer);
      if (error) throw serverFault(url, error);
      return answer;
    },
    count(held, total) {
      if (Math.max(held, total ?? 0) > LIMITS.featuresPerImport) throw tooManyFeatures([]);
      report({ message: "Downloading the layer", fraction: total ? Math.min(held / total, 1) : undefined });
    },
  };
}

/** For a request that some servers do not take: undefined if this one answers it with an error. */
export async function ifSupported<Result>(request: Promise<Result>): Promise<Result | undefined> {
  try {
    return await request;
  } catch (error) {
    if (isRefusal(error) && error.code === "failed_dependency") return undefined;
    throw error;
  }
}
