import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

type Address = ipaddr.IPv4 | ipaddr.IPv6;

const HOST_NAME = /^(?=.*[a-z])[a-z\d_]([a-z\d_.-]*[a-z\d_])?$/i;
/** All of IPv6 that is given out for use on the internet. */
const GLOBAL_IPV6 = "2000::/3";
/** Where a network that has only IPv6 shows the IPv4 internet (RFC 6052). */
const TRANSLATED_IPV4 = "64:ff9b::/96";

function isInSubnet(address: Address, subnet: string): boolean {
  const [network, bits] = ipaddr.parseCIDR(subnet);
  return address.kind() === network.kind() && (address as ipaddr.IPv4).match(network as ipaddr.IPv4, bits);
}

/** An IPv6 address that only carries an IPv4 one is judged as that one. */
function parseAddress(text: string): Address {
  const address = ipaddr.process(text);
  return isInSubnet(address, TRANSLATED_IPV4) ? ipaddr.fromByteArray(address.toByteArray().slice(-4)) : address;
}

function isSubnet(entry: string): boolean {
  const [, network = "", bits] = /^([^/]+)\/(\d+)$/.exec(entry) ?? [];
  const family = isIP(network);
  return family !== 0 && Number(bits) <= (family === 4 ? 32 : 128);
}

/** Whether `ZONEBOOK_OUTBOUND_ALLOW` may list it: a host name, an address or a subnet. */
export function isAllowEntry(entry: string): boolean {
  return isIP(entry) !== 0 || isSubnet(entry) || HOST_NAME.test(entry);
}

/** Whether Zonebook may connect to `address`, which is what the `host` of a URL is or resolves to. */
export function mayConnect(host: string, address: string, allowed: readonly string[]): boolean {
  if (isIP(address) === 0) return false;
  const parsed = parseAddress(address);
  if (parsed.range() === "unicast" && (parsed.kind() === "ipv4" || isInSubnet(parsed, GLOBAL_IPV6))) return true;
  return allowed.some((entry) => {
    if (isSubnet(entry)) return isInSubnet(parsed, entry);
    if (isIP(entry)) return parseAddress(entry).toNormalizedString() === parsed.toNormalizedString();
    return entry.toLowerCase() === host.toLowerCase().replace(/\.$/, "");
  });
}
