"use client";

import { useMemo, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { DAYS, type Day } from "@/lib/mds/policy/vocabulary";
import { type DayLine, type LineContext, printDayLines, readDayLines } from "@/lib/named-dates/day-lines";
import type { Calendar } from "@/lib/named-dates/read-calendar";
import {
  byKind,
  type DayList,
  daysOf,
  SPAN_KINDS,
  type SpanKind,
  type Spans,
  sizeFault,
  tidySpans,
} from "@/lib/timeline/named-dates";

const BLANK: DayList = { weekdays: DAYS.slice(0, 5), terms: [], holidays: [], singles: [] };

export interface DayListForm {
  context: LineContext;
  setWeekdays: (days: Day[]) => void;
  texts: Record<SpanKind, string>;
  setText: (kind: SpanKind, text: string) => void;
  lines: Record<SpanKind, DayLine[]>;
  /** Writes those that the list lacks as further lines. */
  add: (spans: Spans) => void;
  replace: (list: DayList) => void;
  /** A file whose events have yet to be added or put away. */
  calendar: Calendar | null;
  setCalendar: (calendar: Calendar | null) => void;
  /** Of the lines that are understood. It is fit to send only when there is no `problem`. */
  list: DayList;
  days: number[];
  problem: string | null;
}

function useLines(text: string, context: LineContext, kind: SpanKind): DayLine[] {
  return useMemo(() => readDayLines(text, context, kind), [text, context, kind]);
}

function textsOf(spans: Spans, context: LineContext): DayListForm["texts"] {
  return byKind((kind) => printDayLines(spans[kind], context));
}

/** The state behind `DayListFields`. */
export function useDayList(saved = BLANK): DayListForm {
  const { timeZone, locale } = useAgency();
  const [context] = useState((): LineContext => ({ now: Date.now(), timeZone, locale }));
  const [weekdays, setWeekdays] = useState(saved.weekdays);
  const [texts, setTexts] = useState(() => textsOf(saved, context));
  const [calendar, setCalendar] = useState<Calendar | null>(null);
  const lines = {
    terms: useLines(texts.terms, context, "terms"),
    holidays: useLines(texts.holidays, context, "holidays"),
    singles: useLines(texts.singles, context, "singles"),
  };
  const spans = byKind((kind) =>
    tidySpans(lines[kind].flatMap(({ read }) => (read.kind === "value" ? read.value : []))),
  );
  const list: DayList = { weekdays: DAYS.filter((day) => weekdays.includes(day)), ...spans };
  const tooLarge = sizeFault(list);

  function findProblem(): string | null {
    if (SPAN_KINDS.some((kind) => lines[kind].some(({ read }) => read.kind !== "value")))
      return "Mend the lines that are not understood first.";
    if (calendar) return "Add the calendar's dates first, or put it away.";
    if (list.terms.length > 0 && weekdays.length === 0) return "Choose the weekdays that count in a term.";
    return tooLarge ?? null;
  }

  function add(added: Spans): void {
    const extended = (kind: SpanKind): string => {
      const isKnown = ({ first, last }: Spans[SpanKind][number]): boolean =>
        list[kind].some((span) => span.first === first && span.last === last);
      const fresh = tidySpans(added[kind].filter((span) => !isKnown(span)));
      return [texts[kind].trim(), printDayLines(fresh, context)].filter(Boolean).join("\n");
    };
    setTexts(byKind(extended));
  }

  return {
    context,
    setWeekdays,
    texts,
    setText: (kind, text) => setTexts({ ...texts, [kind]: text }),
    lines,
    add,
    replace(next) {
      setWeekdays(next.weekdays);
      setTexts(textsOf(next, context));
    },
    calendar,
    setCalendar,
    list,
    days: tooLarge ? [] : daysOf(list),
    problem: findProblem(),
  };
}
