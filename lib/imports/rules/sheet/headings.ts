import { HEADING_JOINT } from "@/lib/formats/values";
import { DAYS, type Day } from "@/lib/mds/policy/vocabulary";
import { plain } from "@/lib/words/read";
import { readDays } from "@/lib/words/read-days";

/** What the words of a heading can speak of, as `plain` writes them. */
const TOPICS = {
  speed:
    /^(\w*speed(limit)?|[mk]ph|km|kmp?h|vmax|tempo(limit)?|\w*geschwindigkeit|vitesse|velocidade?|velocita|\w*snelheid|predkosc|rychlost|hastighe[dt]|nopeus)$/,
  vehicles:
    /^(vehicles?|fahrzeug(e|typ|art)?|vehicules?|vehiculos?|veicol[oi]|veiculos?|voertuig(en|type)?|pojazdy?|vozidl[ao]|fordon)$/,
  dates: /^(dates?|dt|datum|fechas?|datas?|dato|season|saison)$/,
  days: /^(days?(ofweek|oftheweek)?|dow|(wochen)?tage?|jours?|dias?|giorn[oi]|(week|uge|uke|vecko)?dag(en?|ar|er)?|dni|dzien|dny|paivat?)$/,
  hours:
    /^(hours?|hrs?|times?|timings?|schedule|when|(uhr)?zeit(en|raum)?|wann|horaires?|heures?|horarios?|horas?|orario?|or[ae]|tijd(en)?|uren|godzin[ay]|tid(er)?|cas|aika)$/,
  from: /^(from|start(s|ing)?|begin[sn]?|von|ab|anfang|debut|desde|inicio|dalle|dal|inizio|van|vanaf|od|fran?)$/,
  until:
    /^(until|to|till?|through|thru|end(s|e|ing)?|finish|last|expir\w+|bis|fin[e]?|jusqu|hasta|alle|al|tot|einde?|ate|fim|do|slutt?)$/,
} as const;
type Topic = keyof typeof TOPICS;

/** Words that add nothing to a topic. "Opening hours" is not among them: a ban may hold at just the other hours. */
const FILLER =
  /^(in|of|the|and|s|week|effect(ive)?|valid|active|appl(y|ies|icable)|enforce(d|ment)|operat(ing|ion|ional)|restrict(ed|ions?)|rule|ban|closure|period|window|types?|local|24h?|hh|mm|dd|yyyy|gultig|geldig|de|d|la|di|del|semaine|semana|-)$/;
const SPEED_FILLER = /^(max\w*|massima|top|limite?|zone|h|u|t)$/;
/** Tells one set of columns from another. */
const PERIOD = /^([02-9]|1\d|0\d|[bc]|2nd|3rd|second|third|am|pm|morning|afternoon|evening|night)$/;
const FIRST_PERIOD = /^(0?1|a|1st|first)$/;
/** These show a topic only among words that we cannot judge, so they raise a question and no more. */
const HINTS: [RegExp, Topic][] = [
  [/\w(zeit(en)?|tijd(en)?|hours|times?)\b|\b(opens?|closes?|nights?|overnight|peak)\b/, "hours"],
  [/\w(?<!\bs|percen|fron|foo|heri)(tage|dagen)\b/, "days"],
  [/\w(datum)\b|\b(months?|summer|winter|seasonal|valid\w*|effective)\b/, "dates"],
];
const RULE_HEADINGS = [
  /^(zone |type of )?(rule|restriction|regulation|policy|regel(n|ung)?|regle|regla|regola|regra)s?( ?type)?$/,
  /^(zone|geofence) ?type$/,
];

export interface Heading {
  topics: Set<Topic>;
  /** The days that it names, as "Saturday hours" does. */
  days?: Day[];
  /** The same for the columns that go together, such as days2 and start2. Empty for the first set. */
  period: string;
  /** False if it has words that we do not know, which may change its meaning. */
  isPlain: boolean;
  words: string[];
}

function wordsOf(heading: string): string[] {
  const spaced = plain(heading.slice(0, 120).replace(/(?<=[a-z]{2})(?=[A-Z])/g, " "))
    .replace(/(?<=[a-z])(?=\d)/g, " ")
    .replace(/\b(start|begin|from|end|eind|to)(?=(time|hour|date|datum|zeit|tijd|day)\b)/g, "$1 ")
    .replace(/^(de|du)( \W*\d+)?$/, "from$2")
    .replace(/^(a|au)( \W*\d+)?$/, "until$2");
  return spaced.match(/[\p{L}\d]+|-/gu) ?? [];
}

function topicOf(word: string): Topic | undefined {
  return (Object.keys(TOPICS) as Topic[]).find((topic) => TOPICS[topic].test(word));
}

/** The longest run of words that names some days of the week, and the words that are left. */
function takeDays(words: string[], among: string[]): { days?: Day[]; rest: string[] } {
  const canEndRun = (word = ""): boolean => !topicOf(word) && !FILLER.test(word);
  for (let length = words.length; length > 0; length--) {
    for (let start = 0; start + length <= words.length; start++) {
      const run = words.slice(start, start + length);
      const read = canEndRun(run[0]) && canEndRun(run.at(-1)) ? readDays(run.join(" "), { among }) : undefined;
      if (read?.kind === "value" && read.value.length < DAYS.length)
        return { days: read.value, rest: words.toSpliced(start, length) };
    }
  }
  return { rest: words };
}

/** `among` are the sheet's other headings, which tell the language of a day's short name. */
export function readHeading(heading: string, among: string[] = []): Heading {
  const words = wordsOf(heading);
  const { days, rest } = takeDays(words, among);
  const topics = new Set(rest.flatMap((word) => topicOf(word) ?? []));
  const isKnown = (word: string): boolean =>
    topicOf(word) !== undefined ||
    [FILLER, PERIOD, FIRST_PERIOD].some((pattern) => pattern.test(word)) ||
    (topics.has("speed") && SPEED_FILLER.test(word));
  const marks = rest.filter((word) => PERIOD.test(word) && !FIRST_PERIOD.test(word));
  const period = [...(days ?? []), ...marks.map((word) => word.replace(/^0|(?<=\d)[a-z]+/, ""))].join(" ");
  const hinted = topics.size === 0 && !days ? HINTS.find(([hint]) => hint.test(words.join(" ")))?.[1] : undefined;
  if (hinted) return { topics: new Set([hinted]), period, isPlain: false, words };
  return { topics, days, period, isPlain: rest.every(isKnown), words };
}

/** True for "Sat", "Weekday hours" and "Days / Mon", over a column of hours or of marks. */
export function isDayHeading({ days, isPlain, topics }: Heading): boolean {
  return days !== undefined && isPlain && [...topics].every((topic) => topic === "days" || topic === "hours");
}

/** 0 for the surest heading of a column of rules, and -1 for one that is none. */
export function rankAsRule(heading: string): number {
  const words = wordsOf(heading.split(HEADING_JOINT).at(-1) ?? "").filter((word) => !/^(\d+|-)$/.test(word));
  return RULE_HEADINGS.findIndex((pattern) => pattern.test(words.join(" ")));
}
