import type { Read } from "@/lib/words/read";

export interface Part<Kind> {
  kind: Kind;
  text: string;
}

const WORD = /[^\s,;|&()]+/g;
const JOINING_WORD = /^(and|on|from|und|von|et|de|y|e|en|van|[/+])$/i;
const MOST_WORDS = 60;

/**
 * Cuts a cell that says several things, such as "Mon-Fri 8:00-18:00; Sat 8:00-13:00", into the longest pieces that one of
 * the readers takes. Undefined if any word is left over.
 */
export function splitIntoParts<Kind extends string>(
  text: string,
  readers: Record<Kind, (text: string) => Read<unknown>>,
): Part<Kind>[] | undefined {
  const kindOf = (piece: string): Kind | undefined =>
    (Object.keys(readers) as Kind[]).find((kind) => readers[kind](piece).kind !== "fault");
  const kind = kindOf(text);
  if (kind) return [{ kind, text }];
  const words = [...text.matchAll(WORD)].map(({ 0: word, index }) => ({ start: index, end: index + word.length }));
  if (words.length > MOST_WORDS) return undefined;

  const parts: Part<Kind>[] = [];
  let done = 0;
  for (const { start, end: wordEnd } of words) {
    if (start < done) continue;
    const longest = words
      .filter(({ end }) => end >= wordEnd)
      .map(({ end }) => text.slice(start, end).replace(/:$/, ""))
      .findLast((piece) => !JOINING_WORD.test(piece) && kindOf(piece));
    if (longest === undefined && !JOINING_WORD.test(text.slice(start, wordEnd))) return undefined;
    if (longest === undefined) continue;
    parts.push({ kind: kindOf(longest) as Kind, text: longest });
    done = start + longest.length;
  }
  return parts.length > 0 ? parts : undefined;
}
