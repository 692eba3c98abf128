import { exceedsNesting } from "@/lib/formats/nesting";
import { LIMITS } from "@/lib/limits";
import { badField } from "@/lib/refusal";
import { bodyTooLarge } from "@/lib/server/unread-body";

/** The body's bytes. Stops reading as soon as they pass the limit. */
export async function readBytes(request: Request, limit: number = LIMITS.uploadBytes): Promise<Buffer> {
  const tooLarge = bodyTooLarge(limit);
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge;
  const parts: Uint8Array[] = [];
  let length = 0;
  const reader = request.body?.getReader();
  while (reader) {
    const { value } = await reader.read().catch(() => Promise.reject(badField("body", "was cut short")));
    if (!value) break;
    length += value.length;
    if (length > limit) throw tooLarge;
    parts.push(value);
  }
  return Buffer.concat(parts);
}

/** The body as JSON; an empty one is `{}`. */
export async function readJson(request: Request, limit?: number): Promise<unknown> {
  const bytes = await readBytes(request, limit);
  let text: string;
  try {
    text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw badField("body", "is not UTF-8 text");
  }
  if (exceedsNesting(text)) throw badField("body", `is nested deeper than the limit of ${LIMITS.jsonDepth} levels`);
  try {
    return text.trim() === "" ? {} : JSON.parse(text);
  } catch (error) {
    throw badField("body", `is not valid JSON (${(error as Error).message})`);
  }
}
