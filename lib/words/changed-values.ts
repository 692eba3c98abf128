import { isRecord } from "@/lib/json";

type Fields = Record<string, unknown>;

/** Canonical JSON would do, but it throws on some of what a request can hold, such as half a character. */
function withSortedFields(_field: string, value: unknown): unknown {
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}

/** An empty text box, null and a missing field all say that there is no value. */
export function isSameValue(one: unknown, other: unknown): boolean {
  const textOf = (value: unknown): string => JSON.stringify(value === "" ? null : (value ?? null), withSortedFields);
  return textOf(one) === textOf(other);
}

/** "agencyName" and "agency_name" as "agency name". */
export function spaced(name: string): string {
  return name.replace(/[-_]|(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
}

/**
 * The detail of an audit event about a change: the new value of each field that differs, and its old one under `before`.
 * A field that `after` leaves undefined was not changed. Pass no secret, since an event can never be removed.
 */
export function changeDetail(before: object, after: object): Fields {
  const old = before as Fields;
  const changed = Object.entries(after).filter(([key, value]) => value !== undefined && !isSameValue(old[key], value));
  if (changed.length === 0) return {};
  return {
    ...Object.fromEntries(changed),
    before: Object.fromEntries(changed.map(([key]) => [key, old[key] ?? null])),
  };
}
