/** A file's own text must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Control}/gu, " ");
}
