"use client";

import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatPeriod, staffWords } from "@/components/ui/formats";
import type { Bar, Consequence } from "@/lib/timeline/consequences";
import { formatAs, toWallClock } from "@/lib/words/dates";
import { chartLayout } from "./chart-layout";
import classes from "./timeline-chart.module.css";

const MOST_LABELS = 6;
const MOST_LANES = 4;
const LANE_HEIGHT = 24;
const LEAST_LABELLED_WIDTH = 0.12;
const LAST_LABEL = 0.87;
const TONES = 4;

const percent = (share: number): string => `${100 * share}%`;

/** One thing's timeline before and after a change. The sentences beside it say the same, so screen readers skip it. */
export function TimelineChart({ consequence, now }: { consequence: Consequence; now: number }): ReactNode {
  const { timeZone } = useAgency();
  const { before, after } = consequence;
  const { ticks, place } = chartLayout([...before, ...after], now);
  const labelEvery = Math.ceil(ticks.length / MOST_LABELS);
  const hasNamesake = (bar: Bar): boolean =>
    [...before, ...after].some(({ label, version }) => label === bar.label && version !== bar.version);

  function row(title: string, bars: Bar[]): ReactNode {
    const placed = place(bars).filter(({ lane }) => lane < MOST_LANES);
    const lanes = 1 + Math.max(0, ...placed.map(({ lane }) => lane));
    return (
      <>
        <span className={classes.title}>{title}</span>
        <div className={classes.track} style={{ height: lanes * LANE_HEIGHT }}>
          {placed.length === 0 && <span className={classes.nothing}>Nothing</span>}
          {placed.map((bar) => (
            <span
              key={`${bar.lane} ${bar.start}`}
              className={classes.bar}
              data-tone={bar.version % TONES}
              data-endless={bar.end === null || undefined}
              style={{ left: percent(bar.left), width: percent(bar.width), top: bar.lane * LANE_HEIGHT }}
              title={[bar.label, bar.detail, formatPeriod(bar.start, bar.end, timeZone)].filter(Boolean).join("\n")}
            >
              {bar.width >= LEAST_LABELLED_WIDTH && ((hasNamesake(bar) && bar.detail) || bar.label)}
            </span>
          ))}
        </div>
      </>
    );
  }

  function label(at: number): ReactNode {
    if (at === now) return "Now";
    const { date, time } = toWallClock(at, timeZone);
    const year = date.slice(0, 4);
    return (
      <>
        {formatAs("dayAndMonth", at, timeZone, staffWords())}
        <br />
        {year}
        <br />
        {time !== "00:00" && formatAs("time", at, timeZone, staffWords())}
      </>
    );
  }

  return (
    <div className={classes.chart} aria-hidden data-testid="timeline-chart">
      {row("Before", before)}
      {row("After", after)}
      <div className={classes.axis}>
        {ticks
          .filter(({ left }, index) => index % labelEvery === 0 && left < LAST_LABEL)
          .map(({ at, left }) => (
            <span key={at} style={{ left: percent(left) }}>
              {label(at)}
            </span>
          ))}
      </div>
    </div>
  );
}
