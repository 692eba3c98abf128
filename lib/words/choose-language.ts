/** The first of these tags that names a language on offer: "es-MX" is met by "es". */
export function firstOffered(tags: (string | null | undefined)[], offered: string[]): string | undefined {
  const byLowerCase = new Map(offered.map((language) => [language.toLowerCase(), language]));
  return tags
    .flatMap((tag) => (tag ? [tag.toLowerCase(), tag.toLowerCase().split("-")[0] ?? ""] : []))
    .map((tag) => byLowerCase.get(tag))
    .find(Boolean);
}

/** How dates and numbers are written in a language: as the agency's country writes them, where it uses that language. */
export function localeFor(language: string, agencyLocale: string | null): string | null {
  const reader = new Intl.Locale(language);
  const agency = agencyLocale === null ? undefined : new Intl.Locale(agencyLocale);
  if (agency?.language === reader.language) return agencyLocale;
  // Plain "en" would put the month first, which misleads a visitor to a city that does not.
  if (reader.language === "en") return null;
  // The tag is cut down here, so that a browser with other locale data cannot fall back differently.
  return new Intl.DateTimeFormat(new Intl.Locale(language, { region: agency?.region })).resolvedOptions().locale;
}

/** Whether this runtime knows how a locale writes dates. */
export function isKnownLocale(tag: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}
