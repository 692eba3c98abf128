import { z } from "zod";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { isSameValue } from "@/lib/words/changed-values";
import { fieldWords } from "@/lib/words/screen-words";

/** The values that a form opened with. Without them, a save is taken as it comes. */
export const seenSchema = z.record(z.string(), z.unknown()).optional();

const inputSchema = z.object({ seen: seenSchema });

function changeWords([field, value]: [string, unknown]): string {
  const name = fieldWords(field).replace(/ ids?$/, "");
  const isReadable = typeof value === "string" && value !== "" && !uuidSchema.safeParse(value).success;
  return isReadable ? `the ${name} is now “${value}”` : `the ${name} changed`;
}

/**
 * Refuses a save whose `seen` no longer matches the record. Call it inside the write, after the permission checks.
 * `current` has the fields as the body names them. The refusal sends it back, so it must hold no secret.
 */
export function refuseStale(input: unknown, current: object, name: string): void {
  const { seen = {} } = parseOrRefuse(inputSchema, input);
  const changed = Object.entries(current).filter(
    ([field, value]) => Object.hasOwn(seen, field) && !isSameValue(seen[field], value),
  );
  if (changed.length === 0) return;
  const message = `“${name}” was changed after you opened it: ${changed.map(changeWords).join(", and ")}.`;
  // JSON drops a field that is undefined, and the form must learn that it was emptied.
  const fields = Object.entries(current).map(([field, value]) => [field, value ?? null]);
  throw new Refusal("conflict", message, [], { reason: "stale", current: Object.fromEntries(fields) });
}
