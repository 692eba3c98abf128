import { formatDateTime } from "@/lib/words/dates";
import { formatArea, formatCount } from "@/lib/words/units";
import type { Wording } from "./comparison-words";
import type { ZoneStatus } from "./status";

export interface VerdictLine {
  text: string;
  tone: "alarm" | "plain" | "quiet";
}

/** Why the last result does not say how things stand now. */
function doubtAbout({ hasEnded, hasProblem, isOutdated }: ZoneStatus): VerdictLine | undefined {
  if (hasEnded) return { text: "No longer checked", tone: "quiet" };
  if (hasProblem) return { text: "Could not be fetched", tone: "alarm" };
  return isOutdated ? { text: "Out of date", tone: "plain" } : undefined;
}

/** The last comparison in a few short lines. They match only if it is current, left nothing out, and found nothing. */
export function verdictOn(status: ZoneStatus, { units, timeZone, words }: Wording): VerdictLine[] {
  const { totals, at, later, lacksStations } = status;
  const doubt = doubtAbout(status);
  if (status.isWithheld) return [doubt ?? { text: "For staff of the whole agency", tone: "quiet" }];
  if (!totals || at === null) {
    return [doubt ?? { text: status.listsNoZones ? "Publishes no zones" : "Not compared", tone: "quiet" }];
  }
  const { laxer, stricter } = totals;
  const missed = later.filter(({ missedAt }) => missedAt !== undefined).length;
  const isWhole = !doubt && later.length === 0 && !lacksStations;
  const rules = (count: number): string => formatCount(count, "rule", undefined, words);
  const lines: [applies: boolean, text: string, tone: VerdictLine["tone"]][] = [
    [laxer + stricter === 0, isWhole ? "Match our rules" : "No differences found", "plain"],
    [laxer > 0, `Laxer on ${formatArea(laxer, units, words)}`, "alarm"],
    [stricter > 0, `Stricter on ${formatArea(stricter, units, words)}`, laxer > 0 ? "quiet" : "plain"],
    [missed > 0, `${rules(missed)} missed at other hours`, "alarm"],
    [later.length > missed, `${rules(later.length - missed)} not compared`, "plain"],
    [lacksStations, "Parking at stations not compared", "plain"],
    [true, `on ${formatDateTime(at, timeZone, words)}`, "quiet"],
  ];
  const result = lines.filter(([applies]) => applies).map(([, text, tone]) => ({ text, tone: doubt ? "quiet" : tone }));
  return doubt ? [doubt, ...result] : result;
}
