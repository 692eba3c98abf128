import type { LedgerEntryRow } from "@/lib/db/rows";
import type { ZoneCatalog } from "@/lib/geographies/catalog";
import { zonesPhrase } from "@/lib/mds/policy/phrases";
import { translatedName } from "@/lib/mds/policy/translated-name";
import type { Tone } from "@/lib/sheets/draw-map";
import {
  CANCELLED_LIFE_MS,
  type DatedZone,
  originalId,
  ownerOf,
  takesEffect,
  zonesById,
} from "@/lib/timeline/zone-graph";
import { formatDateTime, formatEnd } from "@/lib/words/dates";
import type { Telling, Told, Verb } from "./line";

type Entry = Pick<LedgerEntryRow, "action" | "subjectId">;

const drawn = (zones: DatedZone[]): Map<string, Tone> => new Map(zones.map(({ id }) => [id, "none"]));

interface ZoneTelling extends Telling {
  zones: ZoneCatalog;
  /** The decision has lines about rules, which then speak for the zones that exist only for them. */
  hasRules: boolean;
  /** The zones that had no retirement date yet, and got theirs from a later decision. */
  retiredLater: Set<string | null>;
}

/** What a decision did to zones, from its entries about them. */
export function tellZones(entries: Entry[], telling: ZoneTelling): Told[] {
  const { words, timeZone, hasRules, retiredLater } = telling;
  const { graph } = telling.zones;
  const zonesWhere = (isWanted: (action: string) => boolean): DatedZone[] =>
    zonesById(
      graph,
      entries.filter(({ action }) => isWanted(action)).map(({ subjectId }) => subjectId ?? ""),
    ).filter((zone) => !(hasRules && ownerOf(graph, zone)));
  const published = zonesWhere((action) => action !== "retire");
  const adopted = new Set(zonesWhere((action) => action === "adopt"));
  const originals = new Set(published.map(originalId));
  const followedIds = new Set(published.flatMap(({ prevIds }) => prevIds));

  const nameOf = ({ name }: DatedZone): string => translatedName(name, words);
  const startOf = ({ start }: DatedZone): string => formatDateTime(start, timeZone, words);
  const from = (zone: DatedZone): string => words.t("history.fromDate", { date: startOf(zone) });
  const told = (verb: Verb, zone: DatedZone, notes: string[], before: DatedZone[], after: DatedZone[]): Told => ({
    line: { kind: "zone", verb, name: nameOf(zone), path: `/zones/${zone.id}`, notes },
    before: drawn(before),
    after: drawn(after),
  });
  const cancelled = (zone: DatedZone, instead: DatedZone[]): Told =>
    told("cancelled", zone, [words.t("history.wasPlanned", { dates: startOf(zone) })], [zone], instead);

  const untilOf = (end: number): string => words.t("history.untilDate", { date: formatEnd(end, timeZone, words) });
  const toldCancelled = new Set<DatedZone>();

  function tellCopy(copy: DatedZone, earlier: DatedZone[]): Told[] {
    const isCalledOff = (other: DatedZone): boolean => !originals.has(originalId(other)) && other.start >= copy.start;
    const calledOff = earlier.filter(isCalledOff);
    if (calledOff.length > 0) {
      // When a merger is called off, each of its parts comes back as a copy.
      const untold = calledOff.filter((other) => !toldCancelled.has(other));
      for (const other of untold) toldCancelled.add(other);
      return untold.map((other) =>
        cancelled(
          other,
          published.filter(({ prevIds }) => prevIds.includes(other.id)),
        ),
      );
    }
    // A copy that another follows at once only fills the time until that one's new date.
    if (followedIds.has(copy.id)) return [];
    const end = retiredLater.has(copy.id) ? null : copy.retireDate;
    const until = end === null ? words.t("history.noEnd") : untilOf(end);
    const goesOn = earlier.some(
      (other) => other.retireDate === copy.start && other.start < copy.start - CANCELLED_LIFE_MS,
    );
    return [told(goesOn ? "prolonged" : "datesChanged", copy, goesOn ? [until] : [from(copy), until], [copy], [copy])];
  }

  function tellPublished(zone: DatedZone): Told[] {
    const earlier = zonesById(graph, zone.prevIds);
    if (adopted.has(zone)) return [told("carriedOver", zone, [], [], [zone])];
    if (zone.copyOf) return tellCopy(zone, earlier);
    if (earlier.length === 0) return [told("newZone", zone, [from(zone)], [], [zone])];
    const otherNames = earlier.some(({ name }) => name !== zone.name) ? [...new Set(earlier.map(nameOf))] : [];
    const replaces =
      otherNames.length > 0 ? [words.t("history.replaces", { zones: zonesPhrase(otherNames, words) })] : [];
    return [told("changed", zone, [from(zone), ...replaces], earlier, [zone])];
  }

  function tellRetired(zone: DatedZone): Told {
    const end = zone.retireDate ?? zone.end;
    if (!takesEffect({ start: zone.start, end })) return cancelled(zone, []);
    return told("retired", zone, [untilOf(end)], [zone], []);
  }

  const retired = zonesWhere((action) => action === "retire").filter((zone) => !originals.has(originalId(zone)));
  return [...published.flatMap(tellPublished), ...retired.map(tellRetired)];
}
