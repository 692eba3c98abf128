import { badField, parseOrRefuse } from "@/lib/refusal";
import { timestampSchema } from "./values";

/** A bare parameter counts as true. */
export function booleanParameter(query: URLSearchParams, name: string): boolean {
  const value = query.get(name)?.toLowerCase();
  if (value === undefined || value === "false") return false;
  if (value === "" || value === "true") return true;
  throw badField(name, "must be true or false");
}

export function timestampParameter(query: URLSearchParams, name: string): number | undefined {
  const value = query.get(name);
  if (value === null) return undefined;
  if (!/^\d{1,16}$/.test(value)) throw badField(name, "must be an integer of milliseconds since 1970");
  return parseOrRefuse(timestampSchema, Number(value), name);
}
