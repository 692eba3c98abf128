"use client";

import { Alert, Box, Button, Group, Popover, Radio, Text, Textarea } from "@mantine/core";
import { IconCalendar } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/formats";
import { RegionCalendar } from "@/components/ui/region-calendar";
import { dayOf } from "@/lib/words/dates";
import type { FixtureList } from "@/lib/words/fixture-list";
import type { DateOrder } from "@/lib/words/read-date";
import { listedDays, toggleDay } from "@/lib/words/schedule";
import { TimeQuestion } from "./time-question";
import type { ScheduleForm } from "./use-schedule";
import classes from "./when.module.css";

interface ListFieldsProps {
  form: ScheduleForm;
  list: FixtureList;
}

/** The pasted text is read as it is typed, so there is no step to forget between pasting and publishing. */
export function ListFields({ form, list }: ListFieldsProps): ReactNode {
  const { schedule, setSchedule } = form;
  const { ambiguous } = list;
  const unread = list.unread.filter(({ choices }) => !choices);
  return (
    <>
      <Box pos="relative">
        <DayPicker form={form} list={list} />
        <Textarea
          label="Dates"
          placeholder={"Paste a fixture list, or type one date a line:\nSat 3 April, 7:30 pm"}
          autosize
          minRows={2}
          maxRows={3}
          maxLength={60_000}
          spellCheck={false}
          value={schedule.pasted}
          onChange={(event) => setSchedule({ ...schedule, pasted: event.currentTarget.value })}
        />
      </Box>
      {ambiguous && (
        <Radio.Group
          label={`Which date is ${ambiguous.text}?`}
          value={schedule.order}
          onChange={(order) => setSchedule({ ...schedule, order: order as DateOrder })}
        >
          <Group mt={4}>
            <Radio value="day-first" label={`${ambiguous.readings["day-first"]} (day first)`} />
            <Radio value="month-first" label={`${ambiguous.readings["month-first"]} (month first)`} />
          </Group>
        </Radio.Group>
      )}
      <TimeQuestion text={schedule.pasted} list={list} onChange={(pasted) => setSchedule({ ...schedule, pasted })} />
      {unread.length > 0 && (
        <Alert color="yellow" role="status" title={`${formatCount(unread.length, "line is", "lines are")} not used`}>
          <Box component="ul" aria-label="Lines not used" tabIndex={0} className={classes.unread}>
            {unread.map(({ line, text, reason }) => (
              <Text component="li" key={line} fz={13}>
                “{text}”: {reason}.
              </Text>
            ))}
          </Box>
        </Alert>
      )}
    </>
  );
}

function DayPicker({ form: { schedule, setSchedule, context }, list }: ListFieldsProps): ReactNode {
  const days = listedDays(schedule, list, context.timeZone);
  const firstOpenDay = dayOf(context.earliest, context.timeZone);

  function pick(next: string[]): void {
    const clicked = next.find((day) => !days.includes(day)) ?? days.find((day) => !next.includes(day));
    if (clicked) setSchedule(toggleDay(schedule, clicked, context));
  }

  return (
    <Popover position="right-start" offset={24} trapFocus returnFocus>
      <Popover.Target>
        <Button pos="absolute" right={0} size="compact-xs" variant="subtle" leftSection={<IconCalendar size={14} />}>
          Pick on a calendar
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <RegionCalendar
          type="multiple"
          value={days}
          onChange={pick}
          minDate={firstOpenDay}
          defaultDate={days.find((day) => day >= firstOpenDay) ?? firstOpenDay}
          getDayProps={(day) => ({ "aria-pressed": days.includes(day) })}
        />
      </Popover.Dropdown>
    </Popover>
  );
}
