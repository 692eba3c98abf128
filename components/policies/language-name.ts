/** "Spanish" for es. MDS allows some tags that `Intl` does not; those are shown as they are. */
export function languageName(tag: string): string {
  try {
    return new Intl.DisplayNames("en", { type: "language" }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}
