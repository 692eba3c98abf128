import type { IncomingMessage } from "node:http";
import proxyaddr from "proxy-addr";
import { CLIENT_HEADER } from "@/lib/access/sign-in";
import { log } from "@/lib/log";

const FORWARDING_HEADER = /^(forwarded$|x-real-ip$|x-forwarded-)/;

export type ClientFinder = (request: IncomingMessage) => string;

/** The client is the nearest address, going back through X-Forwarded-For, that is not a trusted proxy. */
export function clientFinder(trustedProxies: string[]): ClientFinder {
  const trusts = proxyaddr.compile(trustedProxies);
  let advised = trustedProxies.length > 0;
  return (request) => {
    const client = bareAddress(proxyaddr(request, (address, hop) => trusts(bareAddress(address), hop)));
    if (!advised && request.headers["x-forwarded-for"]) {
      advised = true;
      log.warn({ from: client }, "X-Forwarded-For is ignored; if this is your proxy, set ZONEBOOK_TRUSTED_PROXIES");
    }
    return client;
  };
}

/** Some proxies add the port, and a socket that listens on both families reports IPv4 within IPv6. */
function bareAddress(address = "unknown"): string {
  return address.replace(/^\[(.+)\](:\d+)?$/, "$1").replace(/^(?:::ffff:)?(\d+\.\d+\.\d+\.\d+)(:\d+)?$/i, "$1");
}

/** Next and next-auth believe forwarding headers from anyone, so they never see one. */
export function replaceForwarding({ headers }: IncomingMessage, client: string): void {
  for (const name of Object.keys(headers)) if (FORWARDING_HEADER.test(name)) delete headers[name];
  headers[CLIENT_HEADER] = client;
}
