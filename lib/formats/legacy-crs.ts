import { isRecord } from "@/lib/json";
import { textOf } from "./values";

/** The system that a legacy `crs` member names. A link is returned as it stands, to be asked about and not followed. */
export function legacyCrs(owner: unknown): string | undefined {
  const crs = isRecord(owner) ? owner.crs : undefined;
  if (typeof crs === "number") return `EPSG:${crs}`;
  if (!isRecord(crs)) return textOf(crs) || undefined;
  const { name, code, urn, href } = isRecord(crs.properties) ? crs.properties : crs;
  return code ? `EPSG:${textOf(code)}` : textOf(name ?? urn ?? href) || undefined;
}
