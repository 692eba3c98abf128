import { FIXED_WORDS, type MessageKey, type Words } from "@/lib/words/messages";
import { quantity, zonesPhrase } from "./phrases";

// The names that forms, closures and imports write are published in English, and can never change. So a reader of
// another language is shown a translation of each part that has their wording. All else is a person's own, and stays.

type Section = "effects" | "kinds" | "vehicles" | "days";

/** The messages of some sections, by their English. */
function keysByEnglish(...sections: Section[]): Map<string, MessageKey> {
  return new Map(
    sections.flatMap((section) =>
      Object.entries(FIXED_WORDS.messages[section]).map(([key, text]) => [text, `${section}.${key}` as MessageKey]),
    ),
  );
}

const KINDS = keysByEnglish("effects", "kinds");
const VEHICLES = keysByEnglish("vehicles");
const DAYS = keysByEnglish("days");

const SET_KINDS: Record<string, MessageKey> = {
  "No-riding": "effects.no-riding",
  "No-parking": "effects.no-parking",
  "No-start": "effects.no-starting",
  Unrestricted: "effects.allowed",
};

const SPEED = String.raw`(\d+(?:\.\d+)?) (km/h|mph)`;
const TOP_SPEED = new RegExp(`^Top speed ${SPEED}$`);
const SET = new RegExp(`^(?:(${Object.keys(SET_KINDS).join("|")}) )?(?:${SPEED} )?(zones|bays)$`);
/** The hours and dates that an import puts after a policy's name. */
const TIMES =
  /, (?:[A-Z][a-z]+day\b|every day, |\d\d:\d\d to |(?:from|until|until the end of) \d+ [A-Z][a-z]{2} \d{4}).*$/;

const speedOf = (limit: string, unit: string | undefined, words: Words): string =>
  quantity(Number(limit), unit === "mph" ? "mph" : "kph", words);

function vehiclesOf(text: string, { t, list }: Words): string | undefined {
  const keys = text.split(/, | and /).map((name) => VEHICLES.get(name));
  return keys.every((key) => key !== undefined) ? list(keys.map((key) => t(key))) : undefined;
}

/** "Monday to Friday, 08:00 to 10:00", which is all that tells two sets apart. */
function hoursOf(text: string, { t }: Words): string {
  const inSigns = text.replaceAll(" to ", "–").replaceAll(" and ", ", ");
  return inSigns.replace(/every day|all day|[A-Za-z]+/g, (word) =>
    DAYS.has(word) ? t(DAYS.get(word) as MessageKey) : word,
  );
}

/** "No-parking 10 km/h zones" */
function setKindOf(text: string, words: Words): string | undefined {
  const [, ban, limit, unit, members] = SET.exec(text) ?? [];
  const parts = [ban && words.t(SET_KINDS[ban] as MessageKey), limit && speedOf(limit, unit, words)].filter(Boolean);
  if (parts.length === 0) return undefined;
  return words.t(members === "bays" ? "names.setOfBays" : "names.setOfZones", { kind: parts.join(", ") });
}

/** "No parking elsewhere for bicycles". Undefined unless all of the text is understood. */
function kindOf(text: string, words: Words): string | undefined {
  const { t } = words;
  const key = KINDS.get(text);
  if (key) return t(key);
  const [, limit, unit] = TOP_SPEED.exec(text) ?? [];
  if (limit) return t("names.topSpeed", { speed: speedOf(limit, unit, words) });

  const [, head, isExcept, named] = /^(.+) for (all but )?(.+)$/.exec(text) ?? [];
  const vehicles = named && vehiclesOf(named, words);
  const [, beforeHours, hours = ""] = /^(.+ (?:zones|bays)) \((.+)\)$/.exec(text) ?? [];
  const [, beforeElsewhere] = /^(.+) elsewhere$/.exec(text) ?? [];
  const inner = vehicles ? head : (beforeHours ?? beforeElsewhere);
  const kind = inner && kindOf(inner, words);
  if (!kind) return setKindOf(text, words);
  if (vehicles) return t(isExcept ? "names.forAllBut" : "names.forVehicles", { kind, vehicles });
  return beforeHours ? `${kind} (${hoursOf(hours, words)})` : t("names.elsewhere", { kind });
}

/** "Park and Ride" is one zone or two, so a list is taken apart only where its zones are known. */
function zonesOf(text: string, words: Words, zoneLists: string[][]): string {
  const [, first = "", count] = /^(.+) and (\d+) other zones$/.exec(text) ?? [];
  if (count) return words.list([first, words.t("names.moreZones", { n: words.number(Number(count)) })]);
  const names = zoneLists.find((some) => zonesPhrase(some) === text) ?? [text];
  return words.list(names.map((name) => translatedName(name, words)));
}

/**
 * A rule's, zone's or set's name in a reader's language, as far as Zonebook wrote it. For a rule, `zoneLists` are the
 * names of the zones in each of its MDS rules. Hours and dates are left out, since a page shows them beside the name.
 */
export function translatedName(name: string, words: Words, zoneLists: string[][] = []): string {
  if (words.language === "en") return name;
  const { t } = words;
  const [, ended] = /^End of (.+)$/.exec(name) ?? [];
  if (ended) return t("names.endOf", { name: translatedName(ended, words, zoneLists) });
  const [, reason] = /^(.+) \(closed area\)$/.exec(name) ?? [];
  if (reason) return t("names.closedArea", { name: reason });
  const [, source] = /^Surroundings of (.+)$/.exec(name) ?? [];
  if (source) return t("names.surroundings", { name: source });

  const [, label = "", listed = ""] = /^(.+?): (.+)$/.exec(name) ?? [];
  const labelled = kindOf(label, words);
  if (labelled) return t("names.ofZones", { kind: labelled, zones: zonesOf(listed, words, zoneLists) });

  const untimed = name.replace(TIMES, "");
  const zone = zoneLists.flat().find((zoneName) => untimed.endsWith(` in ${zoneName}`));
  const kind = kindOf(name, words) ?? kindOf(zone ? untimed.slice(0, -` in ${zone}`.length) : untimed, words);
  if (!kind) return name;
  return zone ? t("names.ofZones", { kind, zones: translatedName(zone, words) }) : kind;
}

/** Zones or sets with their names in a reader's language. One whose name stays is the object that it was. */
export function withTranslatedNames<Named extends { name: string }>(items: Named[], words: Words): Named[] {
  return items.map((item) => {
    const name = translatedName(item.name, words);
    return name === item.name ? item : { ...item, name };
  });
}
