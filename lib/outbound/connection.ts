import { promises as dns } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import type { Dispatcher } from "undici";
import { Refusal } from "@/lib/refusal";
import { type Call, mayConnect, type Purpose } from "./guard";

/** The library's own ten seconds are less than a webhook's receiver is promised. */
const CONNECT_SECONDS = 20;

export interface OutboundConfig {
  /** The entries of ZONEBOOK_OUTBOUND_ALLOW: what may be called although it is not on the public internet. */
  allowed: string[];
  /** Empty where there is none. */
  proxy: { httpProxy: string; httpsProxy: string; noProxy: string };
}

/** What every call is given. It is plain data, so it can be sent to a job. */
export interface Outbound extends OutboundConfig {
  purpose: Purpose;
}

export function outboundFor({ outbound }: { outbound: OutboundConfig }, purpose: Purpose): Outbound {
  return { ...outbound, purpose };
}

function callTo({ port, protocol }: URL, purpose: Purpose): Call {
  return { purpose, port: Number(port || (protocol === "https:" ? 443 : 80)) };
}

function notPublic({ hostname }: URL, { purpose, port }: Call): Refusal {
  return new Refusal(
    "bad_param",
    `${hostname} is not on the public internet. To let Zonebook call it, list ${purpose}=${hostname}:${port} in ZONEBOOK_OUTBOUND_ALLOW on the server.`,
  );
}

/** The socket connects to exactly the addresses that are checked here, so a second answer from DNS changes nothing. */
function guardedLookup({ allowed, purpose }: Outbound, url: URL): LookupFunction {
  const call = callTo(url, purpose);
  return (host, options, done) => {
    dns.lookup(host, { ...options, all: true }).then(
      (found) => {
        const permitted = found.filter(({ address }) => mayConnect(host, address, allowed, call));
        const [first] = permitted;
        if (!first) done(notPublic(url, call), "");
        else if (options.all) done(null, permitted);
        else done(null, first.address, first.family);
      },
      (error) => done(error, ""),
    );
  };
}

/** For one hop only, since the lookup hook is not told the port and a redirect may change it. Destroy it afterwards. */
export async function openDispatcher(outbound: Outbound, url: URL): Promise<Dispatcher> {
  // Loaded on first use, since it takes a quarter of a second and most commands call nobody.
  const { EnvHttpProxyAgent } = await import("undici");
  try {
    const connect = { lookup: guardedLookup(outbound, url), timeout: CONNECT_SECONDS * 1000 };
    return new EnvHttpProxyAgent({ ...outbound.proxy, connect });
  } catch {
    throw new Refusal("unavailable", "HTTP_PROXY or HTTPS_PROXY on the server is not the address of a proxy.");
  }
}

/** Covers what the lookup hook never sees: an address in place of a name, and a name that a proxy resolves. */
export async function permitHost({ allowed, proxy, purpose }: Outbound, url: URL): Promise<void> {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  if (!isIP(host) && !proxy.httpProxy && !proxy.httpsProxy) return;
  // Behind a proxy, outside names often do not resolve here at all. The proxy's own rules then decide.
  const found = isIP(host) ? [{ address: host }] : await dns.lookup(host, { all: true }).catch(() => []);
  const call = callTo(url, purpose);
  if (found.some(({ address }) => !mayConnect(host, address, allowed, call))) throw notPublic(url, call);
}
