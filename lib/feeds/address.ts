import { unsupportedVersion } from "@/lib/mds/negotiate";
import { isVersion, type Version } from "@/lib/mds/versions";

/** Takes off a trailing slash and a leading `/mds/{version}`, which pins the version. */
export function splitAddress(pathname: string): { path: string; pin: string | undefined } {
  const trimmed = pathname.endsWith("/") ? pathname.slice(0, -1) : pathname;
  const pinned = /^\/mds\/([^/]+)(.*)$/.exec(trimmed);
  return { path: pinned ? (pinned[2] ?? "") : trimmed, pin: pinned?.[1] };
}

export function pinnedVersion(pin: string): Version {
  if (!isVersion(pin)) throw unsupportedVersion();
  return pin;
}
