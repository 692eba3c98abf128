"use client";

import { Badge, Box, Button, Group, Text, UnstyledButton } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { PlanButtons } from "@/components/timeline/plan-buttons";
import { useAccount } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { formatDate, formatDayEnd, formatPeriod, staffWords } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { proposalPath, RECORD_PATHS } from "@/components/ui/paths";
import { StatusBadge } from "@/components/ui/status";
import { reaches } from "@/lib/access/actor";
import type { PlacedEvent } from "@/lib/changes/read-calendar";
import type { ListedProposal } from "@/lib/proposals/listed-proposal";
import { describeEvents, type EventRow, foldEvents } from "@/lib/timeline/calendar-event";
import { dayOf, formatAs } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";
import classes from "./calendar.module.css";
import { formatDay } from "./days";

const ROWS_AT_ONCE = 25;
const MOST_NAMED = 3;

interface RowProps {
  day: string;
  now: number;
  chosen: PlacedEvent | undefined;
  onChoose: (event: PlacedEvent) => void;
  onChanged: () => void;
}

function timeOn(day: string, { at }: PlacedEvent, timeZone: TimeZone): string {
  const date = dayOf(at, timeZone);
  if (date > day) return formatDayEnd();
  return date === day ? formatAs("time", at, timeZone, staffWords()) : formatAs("time", 0, "UTC", staffWords());
}

function TimeButton({ event, day, chosen, onChoose }: RowProps & { event: PlacedEvent }): ReactNode {
  const time = timeOn(day, event, useAgency().timeZone);
  return (
    <UnstyledButton
      className={classes.time}
      aria-label={`${time}: show “${event.subject.name}” on the map`}
      aria-pressed={event === chosen}
      onClick={() => onChoose(event)}
    >
      {time}
    </UnstyledButton>
  );
}

function OneEvent(props: RowProps & { event: PlacedEvent }): ReactNode {
  const { event, now, onChanged } = props;
  const { subject, at, end, isCancelled, movedFrom, isPrivate, jurisdictionKey } = event;
  const { timeZone } = useAgency();
  const canChange = reaches(useAccount(), jurisdictionKey) && !isCancelled && subject.start > now;
  const details = [
    end ? formatPeriod(at, end, timeZone) : describeEvents(event),
    movedFrom && dayOf(movedFrom, timeZone) !== dayOf(at, timeZone) && `Moved from ${formatDate(movedFrom, timeZone)}`,
    isPrivate && "Private",
  ];
  return (
    <li className={classes.row}>
      <TimeButton {...props} />
      <Box flex="1 1 150px" miw={0}>
        <TextLink
          href={RECORD_PATHS[subject.kind](subject.id)}
          fz="sm"
          fw={540}
          c="inherit"
          td={isCancelled ? "line-through" : undefined}
        >
          {subject.name}
        </TextLink>
        <Text fz={12.5} c="dimmed">
          {details.filter(Boolean).join(" · ")}
        </Text>
      </Box>
      {isCancelled && <Badge color="gray">Cancelled</Badge>}
      {canChange && <PlanButtons subject={subject} onChanged={onChanged} />}
    </li>
  );
}

function ManyEvents({ row, ...props }: RowProps & { row: EventRow<PlacedEvent> }): ReactNode {
  const [shown, setShown] = useState(0);
  const [first] = row;
  const names = row.slice(0, MOST_NAMED).map(({ subject }) => subject.name);
  return (
    <li>
      <div className={classes.row}>
        <TimeButton {...props} event={first} />
        <Box flex="1 1 150px" miw={0}>
          <Text size="sm" fw={540} td={first.isCancelled ? "line-through" : undefined}>
            {describeEvents(first, row.length, staffWords())}
          </Text>
          <Text fz={12.5} c="dimmed" truncate>
            {names.join(", ")} and others
          </Text>
        </Box>
        {first.isCancelled && <Badge color="gray">Cancelled</Badge>}
        <Button
          size="compact-xs"
          variant="subtle"
          aria-expanded={shown > 0}
          onClick={() => setShown(shown ? 0 : ROWS_AT_ONCE)}
        >
          {shown ? "Hide them" : "Show them"}
        </Button>
      </div>
      {shown > 0 && (
        <Box component="ul" pl={20}>
          {row.slice(0, shown).map((event) => (
            <OneEvent key={event.key} {...props} event={event} />
          ))}
        </Box>
      )}
      {shown > 0 && shown < row.length && (
        <Group p="xs" justify="center">
          <Button size="compact-xs" variant="subtle" onClick={() => setShown(shown * 4)}>
            Show more
          </Button>
        </Group>
      )}
    </li>
  );
}

/** One day's decisions and events under its date. */
export function DayEvents({
  decisions,
  events,
  ...props
}: RowProps & { decisions: ListedProposal[]; events: PlacedEvent[] }): ReactNode {
  const title = formatDay(props.day);
  return (
    <section aria-label={title} className={classes.events}>
      <h2 className={classes.date}>{title}</h2>
      {decisions.map(({ id, title: name, status }) => (
        <Group key={id} className={classes.row} pl="md" justify="space-between">
          <TextLink
            href={proposalPath(id)}
            fz="sm"
            fw={600}
            flex={1}
            td={status === "called-off" ? "line-through" : undefined}
          >
            {name}
          </TextLink>
          {(status === "draft" || status === "review") && <StatusBadge status={status} />}
        </Group>
      ))}
      {events.length === 0 ? (
        <Text size="sm" c="dimmed" p="md">
          Nothing that is published starts, changes or ends on this day.
        </Text>
      ) : (
        <ul>
          {foldEvents(events).map((row) =>
            row.length > 1 ? (
              <ManyEvents key={row[0].key} {...props} row={row} />
            ) : (
              <OneEvent key={row[0].key} {...props} event={row[0]} />
            ),
          )}
        </ul>
      )}
    </section>
  );
}
