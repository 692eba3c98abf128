import type { Agent } from "node:http";
import { HttpsProxyAgent } from "https-proxy-agent";
import type { OutboundConfig } from "./connection";

/**
 * undici reads NO_PROXY for every other request, but does not export its reading. So it is given a request, and two
 * ways out that each fail before anything is sent. The failure shows which way it chose.
 */
async function isExempt({ origin }: URL, noProxy: string): Promise<boolean> {
  // undici takes "*" only as the whole value. Single sign-on must also go direct where it is one entry of a list.
  if (/(^|[,\s])(\*?\.)?\*([,\s]|$)/.test(noProxy)) return true;
  const { Client, EnvHttpProxyAgent } = await import("undici");
  const wentDirect = new Error("direct");
  const router = new EnvHttpProxyAgent({
    noProxy,
    httpProxy: "http://proxy.invalid",
    httpsProxy: "",
    connect: (_options, done) => done(wentDirect, null),
    clientFactory: (proxy) => new Client(proxy, { connect: (_options, done) => done(new Error("by proxy"), null) }),
  });
  const failure = await router.request({ origin, path: "/", method: "HEAD" }).catch((error: unknown) => error);
  await router.destroy();
  return failure === wentDirect;
}

/** For a library that makes its own requests to a service that the server's owner named. Undefined means no proxy. */
export async function proxyAgentFor(
  { httpProxy, httpsProxy, noProxy }: OutboundConfig["proxy"],
  service: string,
): Promise<Agent | undefined> {
  const url = new URL(service);
  const proxy = (url.protocol === "https:" && httpsProxy) || httpProxy;
  return proxy && !(await isExempt(url, noProxy)) ? new HttpsProxyAgent(proxy) : undefined;
}
