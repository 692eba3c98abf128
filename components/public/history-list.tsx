import { Badge, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { TextLink } from "@/components/ui/links";
import { Section } from "@/components/ui/page";
import type { Change, HistoryItem, Verb } from "@/lib/changes/read-history";
import { formatDate, formatDateTime, toWallClock } from "@/lib/words/dates";
import classes from "./history.module.css";

const COLOURS: Partial<Record<Verb, string>> = {
  Published: "teal",
  Added: "teal",
  Retired: "gray",
  Ended: "gray",
  Cancelled: "gray",
  Removed: "gray",
};

function ChangeLine({ change, timeZone }: { change: Change; timeZone: string }): ReactNode {
  const { verb, kind, name, path, takesEffect } = change;
  return (
    <div className={classes.change}>
      <Badge variant="light" color={COLOURS[verb]} w={96} flex="none">
        {verb}
      </Badge>
      <Text size="sm" miw={0}>
        {path ? <TextLink href={path}>{name}</TextLink> : name}{" "}
        <Text span inherit c="dimmed">
          · {kind}
          {takesEffect && `, from ${formatDateTime(takesEffect, timeZone)}`}
        </Text>
      </Text>
    </div>
  );
}

interface HistoryListProps {
  items: HistoryItem[];
  timeZone: string;
  /** This is one transaction's own page, so the rest of it is only in the ledger. */
  isWhole: boolean;
}

/** One card a day, and in it one row for each time something was published. */
export function HistoryList({ items, timeZone, isWhole }: HistoryListProps): ReactNode {
  const dayOf = (item: HistoryItem): string => formatDate(item.at, timeZone);
  return [...new Set(items.map(dayOf))].map((day) => (
    <Section key={day} title={day}>
      <ol className={classes.list}>
        {items
          .filter((item) => dayOf(item) === day)
          .map(({ at, changes, more }) => (
            <li key={at}>
              <time dateTime={new Date(at).toISOString()}>{toWallClock(at, timeZone).time}</time>
              <Stack gap={6} miw={0}>
                {changes.map((change) => (
                  <ChangeLine key={change.sequence} change={change} timeZone={timeZone} />
                ))}
                {more > 0 && (
                  <Text size="sm" c="dimmed">
                    <a
                      href={isWhole ? `/changes?since=${changes.at(-1)?.sequence}` : `/history?at=${at}`}
                      className={classes.quiet}
                    >
                      and {more.toLocaleString("en-US")} more at the same time{isWhole && ", as JSON"}
                    </a>
                  </Text>
                )}
              </Stack>
            </li>
          ))}
      </ol>
    </Section>
  ));
}
