import { z } from "zod";

/** An address that someone asks Zonebook to call. */
export const webAddressSchema = z
  .string()
  .trim()
  .max(2000)
  .regex(/^\P{Control}*$/u, "must be on one line")
  .pipe(z.url({ protocol: /^https?$/, error: "must be an address that starts with https://" }));

/** For screens, logs and records: a password, a query or the far end of a path may be a key. */
export function withoutKeys(address: string): string {
  const { origin, pathname, search } = new URL(address);
  const path = pathname.replace(/[^/]{20,}/g, "…");
  return `${origin}${path === "/" && !search ? "" : path}${search ? "?…" : ""}`;
}
