/** Apart from the writers, so that screens can list the formats without bundling them. */
export const EXPORT_FORMATS = {
  geojson: { label: "GeoJSON", extension: "geojson", mediaType: "application/geo+json" },
  kml: {
    label: "KML",
    extension: "kml",
    mediaType: "application/vnd.google-earth.kml+xml",
  },
  shapefile: { label: "Shapefile", extension: "zip", mediaType: "application/zip" },
  geopackage: {
    label: "GeoPackage",
    extension: "gpkg",
    mediaType: "application/geopackage+sqlite3",
  },
  csv: { label: "CSV", extension: "csv", mediaType: "text/csv; charset=utf-8" },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

export const EXPORT_FORMAT_NAMES = Object.keys(EXPORT_FORMATS) as [ExportFormat, ...ExportFormat[]];

/** A name that every file system takes, and that can hold no path or line break. */
export function fileStem(title: string): string {
  const words = title.normalize("NFC").match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["zones"];
  return [...words.join("-").toLowerCase()].slice(0, 60).join("");
}
