import { z } from "zod";
import { redactAddress } from "@/lib/redact";

/** An address that someone asks Zonebook to call. */
export const webAddressSchema = z
  .string()
  .trim()
  .max(2000)
  .regex(/^\P{Control}*$/u, "must be on one line")
  .pipe(z.url({ protocol: /^https?$/, error: "must be an address that starts with https://" }));

/** Whether a URL's host is this machine, so that what is sent to it crosses no network. */
export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname);
}

/** For records, and for whoever does not manage the address: any part after the host may be a key. */
export function hostOnly(address: string): string {
  return new URL(address).origin;
}

/** For whoever manages the address, and must tell it from others: without a password, a query or long parts of a path. */
export function withoutKeys(address: string): string {
  const { origin, pathname, search } = new URL(address);
  const path = pathname.replace(/[^/]{20,}/g, "…");
  return redactAddress(origin + (path === "/" && !search ? "" : path) + search);
}
