import { setTimeout as sleep } from "node:timers/promises";
import { looksLikeJson, parseJson } from "@/lib/formats/json";
import { tooManyFeatures } from "@/lib/formats/size-limits";
import { decodeText } from "@/lib/formats/text";
import type { SourceFile } from "@/lib/formats/types";
import { excerpt, textOf } from "@/lib/formats/values";
import type { ReportProgress } from "@/lib/jobs/types";
import { isRecord } from "@/lib/json";
import { LIMITS } from "@/lib/limits";
import type { Outbound } from "@/lib/outbound/connection";
import { type Download, download } from "@/lib/outbound/request";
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
export type Fetched = { file: SourceFile; mayBePartial?: boolean; warning?: string } | { layers: OfferedLayer[] };

/** The requests for one import, which share its limits. */
export interface Client {
  /** Waits for an answer that is being prepared. Refuses an error that comes with status 200, as ArcGIS and WFS servers send them. */
  get(url: URL, accept?: string): Promise<Answer>;
  /** Reports progress, and refuses a layer with more features than one import takes. */
  count(held: number, total: number | undefined): void;
}

const ANY_MAP_DATA = "application/geo+json, application/json;q=0.9, */*;q=0.8";
const NEEDS_TOKEN = [401, 403, 498, 499];
/** As ArcGIS Hub answers while it prepares a download. */
const ACCEPTED = 202;
/** Leaves the job time for the download itself. */
const LONGEST_WAIT_SECONDS = LIMITS.jobSeconds - 40;
const LONGEST_PAUSE_SECONDS = 10;

export function serverFault(url: URL, problem: string): Refusal {
  return new Refusal("failed_dependency", `${url.host} ${problem}`);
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
  const words = text.slice(0, 5000).replace(/<!\[CDATA\[|\]\]>|<[^>]*>/g, " ");
  return `answered with an error: “${excerpt(words.trim(), 200)}”`;
}

export function openClient(outbound: Outbound, report: ReportProgress, mostFeatures: number): Client {
  let bytesLeft: number = LIMITS.uploadBytes;
  let secondsWaited = 0;

  async function downloadWithinLimit(url: URL, accept: string): Promise<Download> {
    const options = { headers: { accept }, mostBytes: bytesLeft, seconds: LIMITS.jobSeconds - 10 };
    return download(outbound, url.href, options).catch((error) => {
      if (!isRefusal(error) || error.code !== "too_large") throw error;
      const limit = LIMITS.uploadBytes / 2 ** 20;
      throw new Refusal("too_large", `One import takes at most ${limit} MB, and ${url.host} sends more.`);
    });
  }

  async function downloadWhenReady(url: URL, accept: string): Promise<Download> {
    for (let tries = 0; ; tries += 1) {
      const got = await downloadWithinLimit(url, accept);
      if (got.status !== ACCEPTED) return got;
      const growing = Math.min(2 ** (tries - 2), LONGEST_PAUSE_SECONDS);
      const pause = Math.max(growing, Number(got.headers["retry-after"]) || 0);
      secondsWaited += pause;
      if (secondsWaited > LONGEST_WAIT_SECONDS)
        throw serverFault(url, "is still preparing this download. Try again in a few minutes.");
      report({ message: "Waiting while the server prepares the download" });
      await sleep(pause * 1000);
    }
  }

  return {
    async get(url, accept = ANY_MAP_DATA) {
      const got = await downloadWhenReady(url, accept);
      bytesLeft -= got.bytes.length;
      const text = decodeText(got.bytes)?.text ?? "";
      const answer = { url: new URL(got.url), headers: got.headers, bytes: got.bytes, text, json: jsonIn(text) };
      const error = errorIn(answer);
      if (error) throw serverFault(url, error);
      return answer;
    },
    count(held, total) {
      if (Math.max(held, total ?? 0) > mostFeatures) throw tooManyFeatures([], mostFeatures);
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
