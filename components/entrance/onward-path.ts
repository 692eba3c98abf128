import { TODAY_PATH } from "@/components/ui/paths";

const HERE = "http://here.invalid";

/** Where to go after signing in. Only a path on this site is followed, so that a link cannot lead staff elsewhere. */
export function onwardPath(wanted: unknown): string {
  if (typeof wanted !== "string" || !wanted.startsWith("/") || !URL.canParse(wanted, HERE)) return TODAY_PATH;
  const url = new URL(wanted, HERE);
  return url.origin === HERE && !url.pathname.startsWith("//") ? url.pathname + url.search : TODAY_PATH;
}
