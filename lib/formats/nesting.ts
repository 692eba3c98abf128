import { LIMITS } from "@/lib/limits";

/** Whether JSON text is nested past the limit, found without parsing it. */
export function exceedsNesting(text: string): boolean {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 0x22) {
      while (++index < text.length && text.charCodeAt(index) !== 0x22) if (text.charCodeAt(index) === 0x5c) index++;
    } else if (code === 0x5d || code === 0x7d) depth--;
    else if ((code === 0x5b || code === 0x7b) && ++depth > LIMITS.jsonDepth) return true;
  }
  return false;
}
