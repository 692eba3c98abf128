"use client";

import { Anchor, Badge, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate, formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { Section } from "@/components/ui/page";
import { useWords } from "@/components/ui/words";
import type { Change, HistoryItem, Verb } from "@/lib/changes/read-history";
import { groupBy } from "@/lib/group-by";
import { formatAs } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";
import classes from "./history.module.css";

const COLOURS: Partial<Record<Verb, string>> = {
  Published: "teal",
  Added: "teal",
  Retired: "gray",
  Ended: "gray",
  Cancelled: "gray",
  Removed: "gray",
};

function ChangeLine({ change, timeZone }: { change: Change; timeZone: TimeZone }): ReactNode {
  const words = useWords();
  const { t } = words;
  const { verb, kind, name, path, takesEffect } = change;
  return (
    <div className={classes.change}>
      <Badge color={COLOURS[verb]} miw={96} flex="none">
        {t(`changes.${verb}`)}
      </Badge>
      <Text size="sm" miw={0}>
        {path ? <TextLink href={path}>{name}</TextLink> : kind === "policy" ? t("history.private") : name}{" "}
        <Text span inherit c="dimmed">
          ·{" "}
          {takesEffect
            ? t("history.kindFrom", { kind: t(`history.${kind}`), date: formatDateTime(takesEffect, timeZone, words) })
            : t(`history.${kind}`)}
        </Text>
      </Text>
    </div>
  );
}

interface HistoryListProps {
  items: HistoryItem[];
  timeZone: TimeZone;
  /** This is one transaction's own page, so the rest of it is only in the ledger. */
  isWhole: boolean;
}

/** One card a day, and in it one row for each time something was published. */
export function HistoryList({ items, timeZone, isWhole }: HistoryListProps): ReactNode {
  const words = useWords();
  const byDay = groupBy(items, ({ at }) => formatDate(at, timeZone, words));
  return [...byDay].map(([day, ofDay]) => (
    <Section key={day} title={day}>
      <ol className={classes.list}>
        {ofDay.map(({ at, changes, more }) => (
          <li key={at}>
            <time dateTime={new Date(at).toISOString()}>{formatAs("time", at, timeZone, words)}</time>
            <Stack gap={6} miw={0}>
              {changes.map((change) => (
                <ChangeLine key={change.sequence} change={change} timeZone={timeZone} />
              ))}
              {more > 0 && (
                <Text size="sm" c="dimmed">
                  {isWhole ? (
                    <Anchor href={`/changes?since=${changes.at(-1)?.sequence}`} inherit c="inherit">
                      {words.t("history.moreAsJson", { count: more })}
                    </Anchor>
                  ) : (
                    <TextLink href={`/history?at=${at}`} c="inherit">
                      {words.t("history.more", { count: more })}
                    </TextLink>
                  )}
                </Text>
              )}
            </Stack>
          </li>
        ))}
      </ol>
    </Section>
  ));
}
