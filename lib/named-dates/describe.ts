import { DAY_NAMES, listed } from "@/lib/mds/policy/phrases";
import { type DayListChange, type DaySpan, SPAN_KINDS, type SpanKind, type Spans } from "@/lib/timeline/named-dates";
import { FIXED_WORDS } from "@/lib/words/messages";
import { printDateRange } from "@/lib/words/read-date";
import { formatCount } from "@/lib/words/units";

const MOST_SPELLED_OUT = 3;

const NOUNS: Record<SpanKind, string> = { terms: "term", holidays: "holiday", singles: "single date" };

function spansPhrase(kind: SpanKind, spans: DaySpan[], locale: string | null): string {
  if (spans.length > MOST_SPELLED_OUT) return formatCount(spans.length, NOUNS[kind]);
  const each = spans.map((span) => printDateRange(span, { locale }) + (span.label ? ` (${span.label})` : ""));
  return `the ${NOUNS[kind]}${spans.length > 1 ? "s" : ""} ${listed(each)}`;
}

/** "add the holiday 13 Oct 2036 (Columbus Day); remove 5 single dates" */
export function describeDatesChange({ weekdays, add, remove }: DayListChange, { locale } = FIXED_WORDS): string {
  const phrasesOf = (verb: string, spans: Partial<Spans> = {}): string[] =>
    SPAN_KINDS.flatMap((kind) => (spans[kind]?.length ? `${verb} ${spansPhrase(kind, spans[kind], locale)}` : []));
  const counted = weekdays
    ? [`count ${listed(weekdays.map((day) => DAY_NAMES[day])) || "no weekday"} in the terms`]
    : [];
  return [...counted, ...phrasesOf("add", add), ...phrasesOf("remove", remove)].join("; ") || "nothing";
}
