// Messages here name a host and never a whole address or a header's value, since either can hold a key.
import { STATUS_CODES } from "node:http";
import { unescape as percentDecode } from "node:querystring";
import type { Dispatcher, Response } from "undici";
import { isRefusal, Refusal } from "@/lib/refusal";
import { type Outbound, openDispatcher, permitHost } from "./connection";
import { retryAfterIn } from "./retry-after";

interface CallOptions {
  headers?: Record<string, string>;
  /** For everything: connecting, redirects and the body. */
  seconds?: number;
  /** Ends the call early. It then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface DownloadOptions extends CallOptions {
  /** Counted after decompression. */
  mostBytes?: number;
}

export interface Download {
  /** Where the redirects ended. */
  url: string;
  /** 2xx, or 304 in answer to a conditional request. */
  status: number;
  /** By lower-case name. */
  headers: Record<string, string>;
  bytes: Buffer;
}

const MB = 2 ** 20;
const DEFAULTS = { seconds: 60, mostBytes: 100 * MB };
const MOST_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
/** Only these follow a redirect to another origin. Any other header may be a key. */
const HARMLESS_HEADERS = ["accept", "accept-language", "if-none-match", "if-modified-since"];

const NETWORK_FAULTS: [RegExp, string][] = [
  [/^(ENOTFOUND|EAI_AGAIN)$/, "was not found. Check the address"],
  [/^ECONNREFUSED$/, "refused the connection"],
  [/^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH_MISMATCH)$/, "hung up before it had answered"],
  [/TIMEOUT|TIMEDOUT/, "did not answer in time"],
  [/CERT|SIGNATURE/, "has a certificate that this server does not trust"],
  [/^ERR_(SSL|TLS)/, "could not make a secure connection"],
  [/^(Z_|ERR__ERROR)/, "sent an answer that is damaged"],
];

const failed = (url: URL, what: string, data?: Record<string, unknown>): Refusal =>
  new Refusal("failed_dependency", `${url.host} ${what}.`, [], data);

function badStatus(url: URL, { status, headers }: Response, advice = ""): Refusal {
  const retryAfter = retryAfterIn(headers.get("retry-after"), headers.get("date"));
  return failed(url, `answered ${status} ${STATUS_CODES[status] ?? ""}`.trim() + advice, { status, retryAfter });
}

function networkFault(url: URL, error: unknown): Refusal {
  let code = "";
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if (isRefusal(cause)) return cause;
    const own = (cause as NodeJS.ErrnoException).code;
    if (typeof own === "string") code = own;
  }
  const known = NETWORK_FAULTS.find(([pattern]) => pattern.test(code))?.[1];
  return failed(url, known ?? `could not be reached${code && ` (${code})`}`);
}

function parseAddress(address: string, base?: URL): URL {
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  if (url && /^https?:$/.test(url.protocol)) return url;
  if (base) throw failed(base, "redirects to something that is not a web address");
  throw new Refusal("bad_param", "The address must start with https:// or http://.");
}

/** A name and password in the address are sent as Basic authentication. */
function headersFor(url: URL, given: Record<string, string>): Headers {
  const headers = new Headers({ "user-agent": "Zonebook" });
  if (url.username || url.password) {
    const pair = percentDecode(`${url.username}:${url.password}`);
    headers.set("authorization", `Basic ${Buffer.from(pair).toString("base64")}`);
  }
  for (const [name, value] of Object.entries(given)) {
    try {
      headers.set(name, value);
    } catch {
      throw new Refusal("bad_param", "A header needs a name without spaces, and a value of plain letters on one line.");
    }
  }
  return headers;
}

type Send = (url: URL, headers: Record<string, string>, body?: string) => Promise<Response>;

/** Runs `work` under the time limit, turns whatever goes wrong into a Refusal, and leaves no connection open. */
async function call<Result>(
  outbound: Outbound,
  first: URL,
  { seconds = DEFAULTS.seconds, signal: callers }: CallOptions,
  work: (send: Send) => Promise<Result>,
): Promise<Result> {
  const { fetch } = await import("undici");
  const dispatchers: Dispatcher[] = [];
  callers?.throwIfAborted();
  const finished = new AbortController();
  // Kept in a variable that is read below: some releases of Node collect a timeout that only `any` refers to.
  const timeout = AbortSignal.timeout(Math.ceil(seconds * 1000));
  const signal = AbortSignal.any([finished.signal, timeout, ...(callers ? [callers] : [])]);
  let current = first;
  try {
    return await work(async (url, headers, body) => {
      current = url;
      await permitHost(outbound, url);
      const dispatcher = await openDispatcher(outbound, url);
      dispatchers.push(dispatcher);
      return fetch(url.origin + url.pathname + url.search, {
        method: body === undefined ? "GET" : "POST",
        headers: [...headersFor(url, headers)],
        body,
        redirect: "manual",
        signal,
        dispatcher,
      });
    });
  } catch (error) {
    callers?.throwIfAborted();
    if (timeout.aborted) throw failed(current, `did not finish answering within ${seconds} s`);
    throw networkFault(current, error);
  } finally {
    finished.abort();
    await Promise.all(dispatchers.map((dispatcher) => dispatcher.destroy()));
  }
}

async function readBody(url: URL, response: Response, mostBytes: number): Promise<Buffer> {
  const limit = mostBytes >= MB ? `${Math.round(mostBytes / MB)} MB` : `${mostBytes} bytes`;
  const tooLarge = new Refusal("too_large", `The answer from ${url.host} is larger than ${limit}.`);
  if (!response.body) return Buffer.alloc(0);
  if (Number(response.headers.get("content-length")) > mostBytes) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of response.body) {
    length += chunk.length;
    if (length > mostBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/**
 * GETs an address. Refuses with `bad_param` for one that may not be called, `too_large`, or `failed_dependency`, whose
 * `data.status` is the answer's where there was one. `data.retryAfter` is the wait that it asked for, in milliseconds.
 */
export async function download(outbound: Outbound, address: string, options: DownloadOptions = {}): Promise<Download> {
  const { mostBytes = DEFAULTS.mostBytes } = options;
  let url = parseAddress(address);
  let { headers = {} } = options;
  return call(outbound, url, options, async (send) => {
    for (let redirects = 0; ; redirects += 1) {
      const response = await send(url, headers);
      const { status } = response;
      if (response.ok || status === 304) {
        const bytes = await readBody(url, response, mostBytes);
        return { url: url.href, status, headers: Object.fromEntries(response.headers), bytes };
      }
      const location = response.headers.get("location");
      if (!REDIRECTS.includes(status) || !location) throw badStatus(url, response);
      if (redirects >= MOST_REDIRECTS) throw failed(url, "redirects too often");
      await response.body?.cancel();
      const next = parseAddress(location, url);
      if (next.origin !== url.origin) {
        const kept = Object.entries(headers).filter(([name]) => HARMLESS_HEADERS.includes(name.toLowerCase()));
        headers = Object.fromEntries(kept);
      }
      url = next;
    }
  });
}

/** POSTs a body and gives the 2xx status. It follows no redirect and reads no answer, and refuses as `download` does. */
export async function post(
  outbound: Outbound,
  address: string,
  body: string,
  options: CallOptions = {},
): Promise<number> {
  const url = parseAddress(address);
  return call(outbound, url, options, async (send) => {
    const response = await send(url, options.headers ?? {}, body);
    if (response.ok) return response.status;
    throw badStatus(url, response, REDIRECTS.includes(response.status) ? ". Redirects are not followed" : "");
  });
}

/** POSTs a form and gives the answer whatever its status, since an OAuth server says in the body why it refuses. */
export async function postForm(
  outbound: Outbound,
  address: string,
  form: Record<string, string>,
  options: Omit<CallOptions, "headers"> = {},
): Promise<{ status: number; text: string }> {
  const url = parseAddress(address);
  const headers = { "content-type": "application/x-www-form-urlencoded", accept: "application/json" };
  return call(outbound, url, options, async (send) => {
    const response = await send(url, headers, new URLSearchParams(form).toString());
    return { status: response.status, text: (await readBody(url, response, MB)).toString() };
  });
}
