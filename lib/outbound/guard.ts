import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

type Address = ipaddr.IPv4 | ipaddr.IPv6;

/** Why Zonebook calls out: map data, providers' GBFS, providers' webhooks, and the mail server's tokens. */
export const PURPOSES = ["imports", "feeds", "webhooks", "mail"] as const;
export type Purpose = (typeof PURPOSES)[number];

export interface Call {
  purpose: Purpose;
  port: number;
}

interface AllowEntry extends Partial<Call> {
  /** A host name, an address or a subnet. */
  target: string;
}

/** `[fd00::1]`, `[fd00::1]:443`, `gis.example.gov:443` or `fd00::/64:443`. */
const WITH_PORT = /^(?:\[([^\]]*:[^\]]*)\]|([^:]+|.+\/\d+))(?::(\d+))?$/;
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

function isTarget(text: string): boolean {
  return isIP(text) !== 0 || isSubnet(text) || HOST_NAME.test(text);
}

/** `[purpose=]target[:port]`. Undefined for anything else. */
function parseEntry(text: string): AllowEntry | undefined {
  const [, named, place = ""] = /^(?:([^=]*)=)?(.*)$/s.exec(text) ?? [];
  const purpose = PURPOSES.find((known) => known === named?.toLowerCase());
  if (named !== undefined && !purpose) return undefined;
  // Tried first, because the end of a bare IPv6 address looks like a port.
  if (isTarget(place)) return { target: place, purpose };
  const [, bracketed, bare, digits] = WITH_PORT.exec(place) ?? [];
  const target = bracketed ?? bare ?? "";
  const port = digits === undefined ? undefined : Number(digits);
  const isPortValid = port === undefined || (port >= 1 && port <= 65535);
  return isTarget(target) && isPortValid ? { target, port, purpose } : undefined;
}

/** Whether `ZONEBOOK_OUTBOUND_ALLOW` may list it: a host name, an address or a subnet, with or without a purpose and a port. */
export function isAllowEntry(entry: string): boolean {
  return parseEntry(entry) !== undefined;
}

/** An entry that names no port covers every port, and one that names no purpose covers every purpose. */
function coversCall({ port, purpose }: AllowEntry, call: Call | undefined): boolean {
  return (port === undefined || port === call?.port) && (purpose === undefined || purpose === call?.purpose);
}

function coversHost({ target }: AllowEntry, host: string, address: Address): boolean {
  if (isSubnet(target)) return isInSubnet(address, target);
  if (isIP(target)) return parseAddress(target).toNormalizedString() === address.toNormalizedString();
  return target.toLowerCase() === host.toLowerCase().replace(/\.$/, "");
}

/** Whether Zonebook may connect to `address`, which is what the `host` of a URL is or resolves to. */
export function mayConnect(host: string, address: string, allowed: readonly string[], call?: Call): boolean {
  if (isIP(address) === 0) return false;
  const parsed = parseAddress(address);
  if (parsed.range() === "unicast" && (parsed.kind() === "ipv4" || isInSubnet(parsed, GLOBAL_IPV6))) return true;
  return allowed.map(parseEntry).some((entry) => entry && coversCall(entry, call) && coversHost(entry, host, parsed));
}
