import { isRecord } from "@/lib/json";
import type { Source } from "./types";
import { startsWithBytes } from "./values";

const SIGNATURES = [
  ["%PDF", "a PDF document"],
  ["\x89PNG", "a picture"],
  ["\xFF\xD8\xFF", "a picture"],
  ["GIF8", "a picture"],
  ["II*\0", "a TIFF picture"],
  ["MM\0*", "a TIFF picture"],
  ["AutoCAD Binary DXF", "a binary DXF drawing, which must be saved as ASCII DXF"],
  ["PAR1", "a Parquet file"],
  ["AC10", "an AutoCAD drawing, which must be saved as DXF"],
  ["7z\xBC\xAF", "a 7-Zip archive, which must be unpacked first"],
  ["Rar!", "a RAR archive, which must be unpacked first"],
  ["SQLite format 3", "a SQLite database that is not a GeoPackage"],
  ["\0\x01\0\0Standard", "an Access database or personal geodatabase"],
  ["PK", "an office document that is not a spreadsheet"],
  ["\xD0\xCF\x11\xE0", "an office document that is not a spreadsheet"],
] as const;

const OPENINGS = [
  [/^version https:\/\/git-lfs/, "a Git LFS pointer and not the file itself"],
  [/<!doctype html|<html[\s>]/i, "a web page, perhaps saved in place of the download"],
  [/<OGRVRTDataSource|<VRTDataset/i, "a virtual file that points at other files, and those are never followed"],
  [/^\s*(https?|ftp|file):\/\/\S+\s*$/i, "a link, and links are never followed: import from the address itself"],
  [/<(\w+:)?(Service)?ExceptionReport/, "a server's error message, saved in place of the download"],
  [/<(\w+:)?\w+_Capabilities/, "a server's list of its layers: import from the server's address"],
  [/<(\w+:)?schema[\s>]/, "an XML schema"],
  [/^\s*</, "XML in a format that cannot be read"],
] as const;

const MAY_BE_GEOMETRY =
  /\d\.\d{3}|\d{5}\s*[, ]\s*-?\d{5}|"[^"]{0,40}(geom|shape|coord|poly|wk[bt])[^"]{0,40}"\s*:\s*[[{"]/i;

const USE_INSTEAD =
  "Use GeoJSON, a Shapefile, a File Geodatabase, a GeoPackage, KML, GML, CSV, Excel or another format that the manual lists.";

/** What a file is, when it is surely nothing that a table reader should try. */
export function knownOtherKind(source: Source): string | undefined {
  const signed = SIGNATURES.find(([signature]) => startsWithBytes(source.bytes, signature));
  const opening = source.text()?.slice(0, 2000) ?? "";
  if (signed && (signed[0].length > 2 || source.text() === undefined)) return signed[1];
  return OPENINGS.find(([pattern]) => pattern.exec(opening) && !/^\s*"?[\w ]+"?[,;\t]/.test(opening))?.[1];
}

/** Why no reader took a file, as a sentence that follows its name. */
export function whyUnread(source: Source): string {
  if (source.bytes.length === 0 || source.text()?.trim() === "") return "is empty.";
  const json = source.json();
  if (json === undefined) return `is ${knownOtherKind(source) ?? "not a map file that can be read"}. ${USE_INSTEAD}`;
  const body = isRecord(json) && isRecord(json.data) ? json.data : json;
  if (isRecord(body) && (body.policies || body.policy || body.policy_id)) {
    return "is an MDS policy file, which names zones but holds no geometry. Import the file of its zones.";
  }
  if (isRecord(body) && body !== json && Array.isArray(body.bikes ?? body.vehicles))
    return "is a GBFS file of vehicles. To see which rules bound each, use Check a file, or zonebook check.";
  if (isRecord(body) && body.error) return "is a server's error message, saved in place of the download.";
  if (isRecord(body) && body.operationalLayers)
    return "is a web map that only links to its layers, and links are never followed. Import from a layer's address.";
  if (MAY_BE_GEOMETRY.test(source.text() ?? ""))
    return `is JSON that may hold shapes or coordinates, but not in a layout that can be read. ${USE_INSTEAD}`;
  return `is JSON that holds no geometry. ${USE_INSTEAD}`;
}
