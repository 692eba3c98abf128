import {
  asked,
  type InLocale,
  LONGEST_TEXT,
  languageOf,
  languagesFor,
  plain,
  type Read,
  refused,
  remembered,
  understood,
} from "./read";

const WEEK = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const;
export type Weekday = (typeof WEEK)[number];

export interface DaysOptions extends InLocale {
  /** The rest of the column. "Do" is Thursday below "Mo-Fr", and Sunday below "Lu-Vi". */
  among?: string[];
}

/** What Intl does not know of a language, as `plain` writes it. */
interface Grammar {
  /** Joins the ends of a range. */
  to: string;
  /** Joins days in a list, or leads up to one. */
  filler: string;
  daily: string;
  weekdays?: string;
  weekend?: string;
}

const GRAMMARS: Record<string, Grammar> = {
  en: {
    to: "to|through|thru|until|till",
    filler: "and|on|from|every|only",
    daily: "all|any|always|daily|every ?day|any day|all (?:days?|week)|at all times|24 ?/? ?7|7 days(?: a week)?",
    weekdays: "week ?days?",
    weekend: "week ?-?ends?",
  },
  // "Werktags" is left out: in law it includes Saturday, and in speech it often does not.
  de: {
    to: "bis",
    filler: "und|u|am|von|jeden",
    daily: "taglich|tgl|jeden tag|alle tage|immer",
    weekdays: "wochentags?",
    weekend: "wochenenden?",
  },
  fr: {
    to: "au|a",
    filler: "et|du|le|les",
    daily: "tous les jours|tlj|7 ?j ?/ ?7",
    weekdays: "en semaine",
    weekend: "week ?-?ends?",
  },
  es: {
    to: "a|al|hasta",
    filler: "y|de|el|los",
    daily: "todos los dias|diario",
    weekdays: "entre semana|l ?- ?v",
    weekend: "fin(?:es)? de semana",
  },
  it: {
    to: "a|al|alla",
    filler: "e|da|dal|il|la",
    daily: "tutti i giorni|ogni giorno",
    weekend: "fine settimana|weekend",
  },
  nl: {
    to: "t/m|tot en met|tm",
    filler: "en|van|op",
    daily: "dagelijks|elke dag|alle dagen",
    weekdays: "werkdagen|doordeweeks",
    weekend: "weekend",
  },
  pt: {
    to: "a|ate",
    filler: "e|de|aos|as",
    daily: "todos os dias|diariamente",
    weekdays: "dias uteis",
    weekend: "fi(?:m|ns) de semana",
  },
  pl: { to: "do", filler: "i|od|w", daily: "codziennie", weekdays: "dni robocze", weekend: "weekendy?" },
  cs: { to: "az", filler: "a|v", daily: "denne", weekdays: "pracovni dny", weekend: "vikendy?" },
  da: { to: "til", filler: "og|fra", daily: "alle dage|dagligt", weekend: "weekend" },
  sv: { to: "till", filler: "och|fran", daily: "alla dagar|dagligen" },
  nb: { to: "til", filler: "og|fra", daily: "alle dager|daglig" },
  fi: { to: "-", filler: "ja", daily: "joka paiva|paivittain", weekend: "viikonloppu" },
};

/** Long and short, for each day from Monday. */
const namesIn = remembered((language): string[][] => {
  const formats = (["long", "short"] as const).map(
    (weekday) => new Intl.DateTimeFormat(language, { weekday, timeZone: "UTC" }),
  );
  // 1 January 2024 was a Monday.
  return WEEK.map((_, day) => formats.map((format) => withoutMarks(plain(format.format(Date.UTC(2024, 0, 1 + day))))));
});

function withoutMarks(written: string): string {
  return written
    .replace(/[- ]feiras?\b/g, "")
    .replace(/\.(?=\p{L})/gu, " ")
    .replaceAll(".", "");
}

/** From 0 for Monday. A name, its plural, or a beginning that no other day has. */
function dayNamed(word: string, language: string): number | undefined {
  const names = namesIn(language);
  const isLongEnough = word.length >= 2 || language === "en";
  const isNamed = ([long = "", short]: string[]): boolean =>
    word === short || word === `${long}s` || word === `${short}s` || (isLongEnough && long.startsWith(word));
  const days = names.flatMap((each, day) => (word && isNamed(each) ? [day] : []));
  return days.length === 1 ? days[0] : undefined;
}

/** The days, from 0 for Monday, that one word can name in any known language. */
export function weekdaysNamed(word: string, { locale }: InLocale = {}): number[] {
  const written = withoutMarks(plain(word));
  return [...new Set(languagesFor(locale).flatMap((language) => dayNamed(written, language) ?? []))];
}

const patternsIn = remembered((language) => {
  const { to = "-", filler = ",", daily = "-", weekdays = "(?!)", weekend = "(?!)" } = GRAMMARS[language] ?? {};
  const word = (source: string): RegExp => new RegExp(`(?<![\\p{L}\\d])(?:${source})(?![\\p{L}\\d])`, "gu");
  return {
    to: word(to),
    filler: word(filler),
    daily: new RegExp(`^(?!-)(?:${daily})$`),
    weekdays: word(weekdays),
    weekend: word(weekend),
  };
});

function readIn(language: string, text: string): Weekday[] | null {
  if (text.length > LONGEST_TEXT) return null;
  const written = withoutMarks(plain(text));
  const { to, filler, daily, weekdays, weekend } = patternsIn(language);
  if (daily.test(written)) return [...WEEK];
  const names = namesIn(language).map(([long]) => long);
  const spans = written
    .replace(weekdays, `${names[0]}-${names[4]}`)
    .replace(weekend, `${names[5]}-${names[6]}`)
    .replace(to, "-")
    .replace(filler, " ")
    .replace(/ *- */g, "-")
    .split(/[ ,;/&+|、]+/)
    .filter(Boolean)
    .map((span) => span.split("-").map((word) => dayNamed(word, language)));
  if (spans.length === 0 || spans.some((span) => span.length > 2 || span.includes(undefined))) return null;
  return WEEK.filter((_, day) =>
    spans.some(([first = 0, last = first]) => (day - first + 7) % 7 <= (last - first + 7) % 7),
  );
}

/** "fri sat", "Mon–Fri", "weekends", "Mi, Sa", "du lundi au vendredi". From Monday on; "daily" is all seven. */
export function readDays(text: string, { locale, among = [] }: DaysOptions = {}): Read<Weekday[]> {
  const readings = languagesFor(locale).flatMap((language) => {
    const days = readIn(language, text);
    return days ? [{ language, days }] : [];
  });
  const agree = (some: typeof readings): boolean => new Set(some.map(({ days }) => days.join())).size === 1;
  if (readings.length === 0) return refused(text, "is not days of the week, such as Mon-Fri or Sat, Sun");
  const others = agree(readings) ? [] : [...new Set(among)];
  const scores = readings.map(({ language }) => others.filter((other) => readIn(language, other)).length);
  const likeliest = readings.filter((_, index) => scores[index] === Math.max(...scores));
  const familiar = likeliest.find(({ language }) => language === languageOf(locale) || language === "en");
  const settled = familiar ?? (agree(likeliest) ? likeliest[0] : undefined);
  if (settled) return understood(settled.days);
  const candidates = likeliest.map(({ days }) => days);
  return asked(text, candidates, printDays);
}

/** In English, as staff screens are: "Monday, Thursday". */
function printDays(days: Weekday[]): string {
  const format = new Intl.DateTimeFormat("en", { weekday: "long", timeZone: "UTC" });
  return days.map((day) => format.format(Date.UTC(2024, 0, 1 + WEEK.indexOf(day)))).join(", ");
}
