import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { type Config, originOf } from "@/lib/config";

const ID_LENGTH = 16;
const LINK = /^[0-9a-f]{40}$/;

export function newLinkId(): string {
  return randomBytes(ID_LENGTH / 2).toString("hex");
}

/** Made from the server's secret each time, so that no row and no backup holds a link that works. */
function linkOf({ secret }: Config, linkId: string): string {
  return linkId + createHmac("sha256", secret).update(`zonebook proposal ${linkId}`).digest("hex").slice(0, 24);
}

export function sharedPath(config: Config, linkId: string): string {
  return `/proposed/${linkOf(config, linkId)}`;
}

export function sharedUrl(config: Config, linkId: string): string {
  return originOf(config) + sharedPath(config, linkId);
}

/** Undefined for a link that this server did not make. */
export function linkIdOf(config: Config, link: unknown): string | undefined {
  if (typeof link !== "string" || !LINK.test(link)) return undefined;
  const linkId = link.slice(0, ID_LENGTH);
  return timingSafeEqual(Buffer.from(link), Buffer.from(linkOf(config, linkId))) ? linkId : undefined;
}
