const HERE = "http://here.invalid";

/** Where to go after signing in. Only a path on this site is followed, so that a link cannot lead staff elsewhere. */
export function onwardPath(wanted: unknown): string {
  if (typeof wanted !== "string" || !wanted.startsWith("/") || !URL.canParse(wanted, HERE)) return "/admin";
  const url = new URL(wanted, HERE);
  return url.origin === HERE && !url.pathname.startsWith("//") ? url.pathname + url.search : "/admin";
}
