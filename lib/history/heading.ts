import type { Decision } from "@/lib/documents/decisions";
import type { Words } from "@/lib/words/messages";
import type { Line } from "./line";

/** "Fleet cap 2,500 → 3,000", or "New rule: Festival". */
function headlineOf({ verb, name, figures }: Line, { t }: Words): string {
  return figures ? `${name} ${figures}` : t("history.headline", { verb: t(`verbs.${verb}`), name });
}

function titleOf({ title, amends }: Decision, lines: Line[], words: Words): string {
  const { t } = words;
  if (title) return amends ? t(amends.to === null ? "history.callsOff" : "history.moves", { title }) : title;
  // A rule's zones are part of it, and not more things.
  const rules = lines.filter(({ kind }) => kind === "rule");
  const [first, ...others] = rules.length > 0 ? rules : lines;
  if (!first) return t("history.private");
  const headline = headlineOf(first, words);
  return others.length > 0 ? t("history.andOthers", { headline, count: others.length }) : headline;
}

/** The title that staff gave a decision, or else what it did, and then its reference. */
export function headingOf(decision: Decision, lines: Line[], words: Words): string {
  return [titleOf(decision, lines, words), decision.reference].filter(Boolean).join(", ");
}
