/** What a new end does to a rule or a zone. */
export type EndChange = "ended" | "shortened" | "prolonged" | "openEnded";

/** Infinity is no end. Undefined if the end stays. An end that is no later than `soonest` stops it at once. */
export function endChangeOf(before: number, after: number, soonest = -Infinity): EndChange | undefined {
  if (after === before) return undefined;
  if (after > before) return Number.isFinite(after) ? "prolonged" : "openEnded";
  return Number.isFinite(before) && after > soonest ? "shortened" : "ended";
}

/** "Prolong “Old Town”" */
export function endChangeTitle(change: EndChange, subject: string, kind: string): string {
  return {
    ended: `${kind === "geography" ? "Retire" : "End"} ${subject}`,
    shortened: `Shorten ${subject}`,
    prolonged: `Prolong ${subject}`,
    openEnded: `Make ${subject} open-ended`,
  }[change];
}
