"use client";

import { Box, Button, Group, SegmentedControl } from "@mantine/core";
import { IconCalendar, IconCalendarPlus } from "@tabler/icons-react";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useMemo, useState } from "react";
import { readMoment } from "@/components/public/address";
import { useMapOfDate } from "@/components/public/use-map-of-date";
import { useAgency } from "@/components/ui/agency";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { LinkButton } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelBody, PanelHeader } from "@/components/ui/map-page";
import { setUrlState, useUrlState } from "@/components/ui/url-state";
import { useApi } from "@/components/ui/use-api";
import type { Calendar, PlacedEvent } from "@/lib/changes/read-calendar";
import { timeZoneName } from "@/lib/words/dates";
import { DayEvents } from "./day-events";
import { DayMap } from "./day-map";
import { dayOf, eventsByDay, spanAround } from "./days";
import { MonthGrid } from "./month-grid";

const VIEWS = [
  { value: "month", label: "Month" },
  { value: "list", label: "List" },
];
const DAYS_AT_ONCE = 40;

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

/** What starts, changes and ends, beside the rule map of the chosen day. */
export function CalendarScreen({ openedAt }: { openedAt: number }): ReactNode {
  const { timeZone } = useAgency();
  const query = useSearchParams();
  const [view, setView] = useUrlState("view", { push: true });
  const [listedDays, setListedDays] = useState(DAYS_AT_ONCE);
  const isList = view === "list";
  const today = dayOf(openedAt, timeZone);
  const asked = readMoment(query.get("day") ?? "", timeZone);
  const day = asked === null ? today : dayOf(asked, timeZone);
  const month = spanAround(day, "month", timeZone);
  // One millisecond more, for what ends with the month's last day.
  const span = isList
    ? `from=${spanAround(today, "day", timeZone).from}`
    : `from=${month.from}&until=${month.until + 1}`;
  const { data, error, mutate } = useApi<Calendar>(`/api/calendar?${span}`);
  const days = useMemo(() => eventsByDay(data?.events ?? [], timeZone, !isList), [data, timeZone, isList]);

  const now = data?.now ?? openedAt;
  const ofDay = days.get(day) ?? [];
  const chosen = ofDay.find(({ key }) => key === query.get("event"));
  const at = momentOf(spanAround(day, "day", timeZone), ofDay, chosen, now);
  const map = useMapOfDate(at);

  const choose = (next: string, event?: PlacedEvent): void =>
    setUrlState({ day: next === today ? null : next, event: event?.key ?? null }, { push: true });
  const reload = (): void => void Promise.all([mutate(), map.mutate()]);
  const listOf = (shown: string): ReactNode => (
    <DayEvents
      key={shown}
      day={shown}
      events={days.get(shown) ?? []}
      now={now}
      chosen={shown === day ? chosen : undefined}
      onChoose={(event) => choose(shown, event)}
      onChanged={reload}
    />
  );

  function body(): ReactNode {
    if (!data) return !error && <Loading />;
    if (!isList) return listOf(day);
    if (days.size === 0) {
      return (
        <EmptyState
          icon={<IconCalendar />}
          title="Nothing is planned"
          actions={
            <LinkButton href="/admin/policies/closure" variant="default">
              Close an area
            </LinkButton>
          }
        >
          Give a policy or a zone a later start or an end, and it appears here once it is published.
        </EmptyState>
      );
    }
    return (
      <>
        {[...days.keys()].slice(0, listedDays).map(listOf)}
        {days.size > listedDays && (
          <Button variant="default" m="md" flex="none" onClick={() => setListedDays(listedDays + DAYS_AT_ONCE)}>
            Show later days
          </Button>
        )}
      </>
    );
  }

  return (
    <MapPage width={540} map={<DayMap at={at} data={map.data} isLoading={map.isLoading} chosen={chosen} />}>
      <PanelHeader
        title="Calendar"
        description={`What starts, changes and ends, in ${timeZoneName(timeZone)}.`}
        actions={
          <Button
            component="a"
            href="/calendar.ics"
            variant="subtle"
            size="xs"
            leftSection={<IconCalendarPlus size={16} aria-hidden />}
          >
            Calendar feed
          </Button>
        }
      >
        <Group justify="space-between">
          <SegmentedControl
            aria-label="View"
            data={VIEWS}
            value={isList ? "list" : "month"}
            onChange={(next) => setView(next === "list" ? next : null)}
          />
          <Button variant="default" size="xs" onClick={() => choose(today)}>
            Today
          </Button>
        </Group>
      </PanelHeader>
      <PanelBody flush>
        {!isList && <MonthGrid day={day} today={today} days={days} onChoose={choose} />}
        {(error ?? map.error ?? map.data?.rulesError) && (
          <Box p="md">
            <ErrorNote error={error ?? map.error ?? map.data?.rulesError} onRetry={reload} />
          </Box>
        )}
        {body()}
      </PanelBody>
    </MapPage>
  );
}
