import type { ReactNode } from "react";
import { formatNumber } from "@/components/ui/formats";
import type { DayPoint, Series } from "@/lib/vehicles/read-days";
import classes from "./vehicles.module.css";

const WIDTH = 1100;
const HEIGHT = 250;
const MARGIN = { left: 56, top: 20, bottom: 26 };
const DAYS = 31;
const COLUMN = (WIDTH - MARGIN.left) / DAYS;
const STEPS = 4;

/** The least round number that the axis can end at, and whose quarters are whole. */
function axisEnd(highest: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(highest / STEPS, 1)));
  const step = [1, 2, 3, 4, 5, 6, 8, 10].find((each) => each * magnitude * STEPS >= highest) ?? 10;
  return step * magnitude * STEPS;
}

function Day({ point, x, yOf }: { point: DayPoint; x: number; yOf: (value: number) => number }): ReactNode {
  const { mean, lowest, highest, least, most, breaches } = point;
  const middle = x + COLUMN / 2;
  // A count of none is a reading too, so it gets a bar that can be seen.
  const top = Math.min(yOf(mean), yOf(0) - 2);
  const limits = [least, most].flatMap((limit) => (limit === undefined ? [] : `M${x} ${yOf(limit)}h${COLUMN}`));
  return (
    <>
      <rect
        x={x + 6}
        width={COLUMN - 12}
        y={top}
        height={yOf(0) - top}
        className={breaches > 0 ? classes.breach : classes.bar}
      />
      <path d={`M${middle} ${yOf(lowest)}V${yOf(highest)}`} className={classes.range} />
      <path d={limits.join("")} className={classes.limit} />
      {breaches > 0 && (
        <text x={middle} y={MARGIN.top - 6} textAnchor="middle" fontWeight={700}>
          !
        </text>
      )}
    </>
  );
}

/** One figure through a month. The table beside it says the same. */
export function DayChart({ days, series: { name, unit, points } }: { days: string[]; series: Series }): ReactNode {
  const end = axisEnd(
    Math.max(...points.map((point) => Math.max(point?.highest ?? 0, point?.least ?? 0, point?.most ?? 0))),
  );
  const yOf = (value: number): number => MARGIN.top + (HEIGHT - MARGIN.top - MARGIN.bottom) * (1 - value / end);
  const ticks = Array.from({ length: STEPS + 1 }, (_, step) => (end * step) / STEPS);
  return (
    <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`${name}, by day`} className={classes.chart}>
      {ticks.map((tick) => (
        <g key={tick}>
          <path d={`M${MARGIN.left} ${yOf(tick)}H${WIDTH}`} className={classes.grid} />
          <text x={MARGIN.left - 8} y={yOf(tick) + 4} textAnchor="end">
            {formatNumber(tick) + (unit === "percent" ? "%" : "")}
          </text>
        </g>
      ))}
      {days.map((day, index) => {
        const point = points[index];
        const x = MARGIN.left + index * COLUMN;
        return (
          <g key={day}>
            {point ? (
              <Day point={point} x={x} yOf={yOf} />
            ) : (
              <text x={x + COLUMN / 2} y={yOf(0) - 6} textAnchor="middle">
                ×
              </text>
            )}
            <text x={x + COLUMN / 2} y={HEIGHT - 8} textAnchor="middle">
              {index + 1}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
