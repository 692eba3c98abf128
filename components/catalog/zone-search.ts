import { staffWords } from "@/components/ui/formats";
import type { Zone } from "@/lib/geographies/zone";
import { geographyTypeLabel } from "@/lib/mds/geography-types";

const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
const isCode = (name: string): boolean => /^[\d\s.-]+$/.test(name);

/** "Ward 2" before "Ward 10", and names that people know before bare codes such as a census tract's. */
export function sortByName<Named extends { name: string }>(zones: Named[]): Named[] {
  const sorted = zones.toSorted((a, b) => collator.compare(a.name, b.name));
  return [...sorted.filter(({ name }) => !isCode(name)), ...sorted.filter(({ name }) => isCode(name))];
}

/** In lower case, without accents. */
export const fold = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/\p{Mark}/gu, "")
    .toLowerCase();

/** The zones of a type (any, if empty) that hold every word typed, in any case and with or without accents. */
export function searchZones<Found extends Zone>(zones: Found[], text: string, type: string): Found[] {
  const words = fold(text).split(/\s+/).filter(Boolean);
  const ofType = type ? zones.filter((zone) => zone.type === type) : zones;
  if (words.length === 0) return ofType;
  return ofType.filter((zone) => {
    const about = fold(`${zone.name} ${zone.description ?? ""} ${geographyTypeLabel(zone.type ?? "")}`);
    // A short word would be found in some id or other by chance.
    return words.every((word) => about.includes(word) || (word.length >= 8 && zone.id.startsWith(word)));
  });
}

/** The choices of a type filter, each with how many zones have it. */
export function typeChoices(zones: Zone[], chosen: string, words = staffWords()): { value: string; label: string }[] {
  const counts = new Map<string, number>(chosen ? [[chosen, 0]] : []);
  for (const { type } of zones) if (type) counts.set(type, (counts.get(type) ?? 0) + 1);
  const choices = [...counts].map(([value, count]) => ({
    value,
    label: `${geographyTypeLabel(value, words)} (${words.number(count)})`,
  }));
  return [
    { value: "", label: words.t("search.allTypes") },
    ...choices.sort((a, b) => collator.compare(a.label, b.label)),
  ];
}
