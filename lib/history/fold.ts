import { groupBy } from "@/lib/group-by";
import { zonesPhrase } from "@/lib/mds/policy/phrases";
import type { Words } from "@/lib/words/messages";
import type { Line } from "./line";

const MOST_ZONE_LINES = 4;

/** Many zones with the same fate become one line with their count. */
export function foldZones(lines: Line[], words: Words): Line[] {
  const groups = groupBy(lines, (line) => (line.kind === "zone" ? line.verb : line));
  return [...groups.values()].flatMap((group): Line[] => {
    const first = group[0];
    if (group.length <= MOST_ZONE_LINES) return group;
    const names = zonesPhrase(
      group.map(({ name }) => name),
      words,
    );
    const sharedNotes = first.notes.filter((note) => group.every(({ notes }) => notes.includes(note)));
    const name = words.t("common.zones", { count: group.length });
    return [
      { kind: "zone", verb: first.verb === "newZone" ? "added" : first.verb, name, notes: [names, ...sharedNotes] },
    ];
  });
}
