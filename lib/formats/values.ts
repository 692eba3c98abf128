import { Refusal } from "@/lib/refusal";

/** An attribute as a person would read it. */
export function textOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

export function excerpt(text: string, length = 40): string {
  const line = text.slice(0, length * 4).replace(/\s+/g, " ");
  return line.length > length ? `${line.slice(0, length)}…` : line;
}

/** Between the parts of a heading that takes two rows. */
export const HEADING_JOINT = " / ";

/** A name as a file spells it, whatever letter case it was asked for in. Of a heading in two rows, the lower will do. */
export function findName(names: string[], wanted: string | undefined): string | undefined {
  if (wanted === undefined || names.includes(wanted)) return wanted;
  const plain = wanted.trim().toLowerCase();
  return (
    names.find((name) => name.trim().toLowerCase() === plain) ??
    names.find((name) => name.toLowerCase().endsWith(HEADING_JOINT + plain))
  );
}

/** Gives out names, numbering any that it has given before. */
export function uniqueNamer(
  numbered = (name: string, n: number): string => `${name}_${n}`,
  { caseSensitive = false } = {},
): (name: string) => string {
  const keyOf = (name: string): string => (caseSensitive ? name : name.toLowerCase());
  const taken = new Set<string>();
  const last = new Map<string, number>();
  return (name) => {
    let unique = name;
    let n = last.get(name) ?? 1;
    while (taken.has(keyOf(unique))) unique = numbered(name, ++n);
    last.set(name, n);
    taken.add(keyOf(unique));
    return unique;
  };
}

/** A refusal of a whole file. The message is a sentence that follows the file's name. */
export function unreadable(name: string, problem: string): Refusal {
  return new Refusal("bad_param", `${name} ${problem}`);
}

/** The refusal of a file that ends too soon. `notation` is what it is written in, such as JSON. */
export function cutShort(name: string, notation?: string): Refusal {
  const cause = notation ? `: its ${notation} ends in the middle` : "";
  return unreadable(name, `is cut short${cause}. Download or export it again.`);
}

export function startsWithBytes(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, index) => bytes[index] === character.charCodeAt(0));
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
