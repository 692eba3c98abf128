import type { Settings } from "./schema";

/** The source that allows an address's host. A placeholder such as `{s}` becomes a wildcard. */
function sourceOf(address: string): string[] {
  const [, scheme, host = "", port = ""] = /^(https?:\/\/)([^/:?]+)(:\d+)?/.exec(address) ?? [];
  const labels = host.split(".");
  const lastOpen = labels.findLastIndex((label) => !/^[a-z\d-]+$/i.test(label));
  if (!scheme || lastOpen === labels.length - 1) return [];
  return [scheme + (lastOpen < 0 ? labels : ["*", ...labels.slice(lastOpen + 1)]).join(".") + port];
}

interface Page {
  nonce: string;
  /** The embed is the one page that can be framed. */
  isEmbed?: boolean;
  isDevelopment?: boolean;
}

/** The content security policy of a page: our own scripts, and no host but the configured tiles and geocoder. */
export function contentPolicy(
  { basemaps, geocoderUrl, embedSites }: Pick<Settings, "basemaps" | "geocoderUrl" | "embedSites">,
  { nonce, isEmbed, isDevelopment }: Page,
): string {
  const tiles = basemaps.flatMap(({ url }) => sourceOf(url));
  const directives = {
    "default-src": ["'self'"],
    // GEOS is WebAssembly. React's development build evaluates text to rebuild server stacks.
    "script-src": [
      "'self'",
      `'nonce-${nonce}'`,
      "'strict-dynamic'",
      isDevelopment ? "'unsafe-eval'" : "'wasm-unsafe-eval'",
    ],
    // Mantine and both map libraries set style attributes, which a nonce cannot allow.
    "style-src": ["'self'", "'unsafe-inline'"],
    "img-src": ["'self'", "data:", "blob:", ...tiles],
    // MapLibre fetches its tiles, where Leaflet loads them as images.
    "connect-src": ["'self'", "data:", "blob:", ...tiles, ...sourceOf(geocoderUrl ?? "")],
    "worker-src": ["'self'", "blob:"],
    "object-src": ["'none'"],
    "base-uri": ["'none'"],
    "form-action": ["'self'"],
    ...(!isEmbed && { "frame-ancestors": ["'none'"] }),
    ...(isEmbed && embedSites.length > 0 && { "frame-ancestors": ["'self'", ...embedSites] }),
  };
  return Object.entries(directives)
    .map(([name, sources]) => [name, ...new Set(sources)].join(" "))
    .join("; ");
}
