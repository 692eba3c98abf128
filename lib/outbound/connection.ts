import { promises as dns } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import type { Dispatcher } from "undici";
import { Refusal } from "@/lib/refusal";
import { mayConnect } from "./guard";

export interface OutboundConfig {
  /** The hosts, addresses and subnets that may be called although they are not on the public internet. */
  allowed: string[];
  /** Empty where there is none. */
  proxy: { httpProxy: string; httpsProxy: string; noProxy: string };
}

function notPublic(host: string): Refusal {
  return new Refusal(
    "bad_param",
    `${host} is not on the public internet. To let Zonebook call it, list it in ZONEBOOK_OUTBOUND_ALLOW on the server.`,
  );
}

/** The socket connects to exactly the addresses that are checked here, so a second answer from DNS changes nothing. */
function guardedLookup(allowed: string[]): LookupFunction {
  return (host, options, done) => {
    dns.lookup(host, { ...options, all: true }).then(
      (found) => {
        const permitted = found.filter(({ address }) => mayConnect(host, address, allowed));
        const [first] = permitted;
        if (!first) done(notPublic(host), "");
        else if (options.all) done(null, permitted);
        else done(null, first.address, first.family);
      },
      (error) => done(error, ""),
    );
  };
}

/** For one request and its redirects. Destroy it afterwards. */
export async function openDispatcher({ allowed, proxy }: OutboundConfig): Promise<Dispatcher> {
  // Loaded on first use, since it takes a quarter of a second and most commands call nobody.
  const { EnvHttpProxyAgent } = await import("undici");
  try {
    return new EnvHttpProxyAgent({ ...proxy, connect: { lookup: guardedLookup(allowed) } });
  } catch {
    throw new Refusal("unavailable", "HTTP_PROXY or HTTPS_PROXY on the server is not the address of a proxy.");
  }
}

/** Covers what the lookup hook never sees: an address in place of a name, and a name that a proxy resolves. */
export async function permitHost({ allowed, proxy }: OutboundConfig, url: URL): Promise<void> {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  if (!isIP(host) && !proxy.httpProxy && !proxy.httpsProxy) return;
  // Behind a proxy, outside names often do not resolve here at all. The proxy's own rules then decide.
  const found = isIP(host) ? [{ address: host }] : await dns.lookup(host, { all: true }).catch(() => []);
  if (found.some(({ address }) => !mayConnect(host, address, allowed))) throw notPublic(host);
}
