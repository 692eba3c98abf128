import type { Agent } from "node:http";
import { HttpsProxyAgent } from "https-proxy-agent";
import type { OutboundConfig } from "./connection";

/** As curl reads NO_PROXY: a name covers its subdomains, and may have a port. */
function isExempt({ hostname, port, protocol }: URL, noProxy: string): boolean {
  const names = [hostname, `${hostname}:${port || (protocol === "https:" ? 443 : 80)}`];
  return noProxy
    .toLowerCase()
    .split(/[,\s]+/)
    .map((entry) => entry.replace(/^\*?\./, ""))
    .some((entry) => entry === "*" || names.some((name) => name === entry || name.endsWith(`.${entry}`)));
}

/** For a library that makes its own requests to a service that the server's owner named. Undefined means no proxy. */
export function proxyAgentFor(
  { httpProxy, httpsProxy, noProxy }: OutboundConfig["proxy"],
  service: string,
): Agent | undefined {
  const url = new URL(service);
  const proxy = (url.protocol === "https:" && httpsProxy) || httpProxy;
  return proxy && !isExempt(url, noProxy) ? new HttpsProxyAgent(proxy) : undefined;
}
