"use client";

import { Button, Group, Paper, Text } from "@mantine/core";
import { IconCalendarPlus } from "@tabler/icons-react";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { readMoment } from "@/components/public/address";
import { useMapOfDate } from "@/components/public/use-map-of-date";
import { useAgency } from "@/components/ui/agency";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { refreshPage } from "@/components/ui/refresh";
import { setUrlState } from "@/components/ui/url-state";
import { useApi } from "@/components/ui/use-api";
import type { Calendar, PlacedEvent } from "@/lib/changes/read-calendar";
import type { ListedProposal } from "@/lib/proposals/listed-proposal";
import { dayOf, timeZoneName } from "@/lib/words/dates";
import classes from "./calendar.module.css";
import { DayEvents } from "./day-events";
import { DayMap } from "./day-map";
import { decisionsByDay, eventsByDay, spanAround } from "./days";
import { MonthGrid } from "./month-grid";

/** The moment that the map shows of a day, or null for now: that of the chosen event, else when the first rule applies. */
function momentOf(
  day: { from: number; until: number },
  events: PlacedEvent[],
  chosen: PlacedEvent | undefined,
  now: number,
): number | null {
  if (chosen) return Math.max(chosen.at, day.from);
  if (day.from <= now && now < day.until) return null;
  const kept = events.filter(({ isCancelled, change }) => !isCancelled && change !== "ends");
  const first = kept.find(({ subject }) => subject.kind === "policy") ?? kept.at(-1);
  return first ? Math.max(first.at, day.from) : (day.from + day.until) / 2;
}

/** A month of decisions and of what they start, change and end, beside the chosen day and its rule map. */
export function CalendarView({ openedAt, decisions }: { openedAt: number; decisions: ListedProposal[] }): ReactNode {
  const { timeZone } = useAgency();
  const { key: jurisdiction } = useChosenJurisdiction();
  const query = useSearchParams();
  const today = dayOf(openedAt, timeZone);
  const asked = readMoment(query.get("day") ?? "", timeZone);
  const day = asked === null ? today : dayOf(asked, timeZone);
  const month = spanAround(day, "month", timeZone);
  // One millisecond more, for what ends with the month's last day.
  const span = new URLSearchParams({ from: String(month.from), until: String(month.until + 1), jurisdiction });
  const { data, error, mutate } = useApi<Calendar>(`/api/calendar?${span}`);
  const days = useMemo(() => eventsByDay(data?.events ?? [], decisions, timeZone), [data, decisions, timeZone]);
  const decided = useMemo(() => decisionsByDay(decisions, timeZone), [decisions, timeZone]);

  const now = data?.now ?? openedAt;
  const ofDay = days.get(day) ?? [];
  const chosen = ofDay.find(({ key }) => key === query.get("event"));
  const at = momentOf(spanAround(day, "day", timeZone), ofDay, chosen, now);
  const map = useMapOfDate(at, jurisdiction);

  const choose = (next: string, event?: PlacedEvent): void =>
    setUrlState({ day: next === today ? null : next, event: event?.key ?? null }, { push: true });

  function reload(): void {
    void Promise.all([mutate(), map.mutate()]);
    refreshPage();
  }

  return (
    <>
      <ErrorNote error={error ?? map.error ?? map.data?.rulesError} onRetry={reload} />
      <div className={classes.view}>
        <Paper withBorder radius="lg" shadow="xs" p="sm">
          <MonthGrid day={day} today={today} days={days} decided={decided} onChoose={choose} />
          <Group gap="xs" mt="xs">
            <Button variant="default" size="xs" onClick={() => choose(today)}>
              Today
            </Button>
            <Text size="sm" c="dimmed" flex={1}>
              In {timeZoneName(timeZone)}.
            </Text>
            <Button
              component="a"
              href={jurisdiction ? `/calendar.ics?${new URLSearchParams({ jurisdiction })}` : "/calendar.ics"}
              variant="subtle"
              size="xs"
              leftSection={<IconCalendarPlus size={16} aria-hidden />}
            >
              Calendar feed
            </Button>
          </Group>
        </Paper>
        <Paper withBorder radius="lg" shadow="xs" style={{ overflow: "hidden" }}>
          {data && (
            <DayEvents
              key={day}
              day={day}
              decisions={decided.get(day) ?? []}
              events={ofDay}
              now={now}
              chosen={chosen}
              onChoose={(event) => choose(day, event)}
              onChanged={reload}
            />
          )}
          {!data && !error && <Loading />}
          <div className={classes.map}>
            <DayMap at={at} data={map.data} isLoading={map.isLoading} chosen={chosen} />
          </div>
        </Paper>
      </div>
    </>
  );
}
