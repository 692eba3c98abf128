/** "Spanish" for es. MDS allows some tags that `Intl` does not; those are shown as they are. */
export function languageName(tag: string, inLanguage = "en"): string {
  try {
    return new Intl.DisplayNames(inLanguage, { type: "language" }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}
