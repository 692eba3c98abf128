/** Those that the settings offer. The API takes any other that the runtime knows. */
export const LOCALES =
  `en-US en-CA en-GB en-IE en-AU en-NZ en-IN en-SG en-ZA es-ES es-MX es-US es-AR es-CL es-CO es-PE fr-FR fr-BE
  fr-CA fr-CH de-DE de-AT de-CH cs-CZ da-DK fi-FI it-IT ja-JP ko-KR nb-NO nl-BE nl-NL pl-PL pt-BR pt-PT sv-SE`.split(
    /\s+/,
  );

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
