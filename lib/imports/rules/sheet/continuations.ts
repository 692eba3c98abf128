import type { Layer, ReadFeature } from "@/lib/formats/types";
import { excerpt } from "@/lib/formats/values";
import { plain, type Read, refused, understood } from "@/lib/words/read";
import { cleanName } from "../../group";
import type { Column } from "../choices";
import type { ZoneRow } from "../statements";
import { cellText } from "./cells";
import { type Doubts, UnreadCell } from "./doubts";
import { DATE_COLUMNS, TIME_COLUMNS } from "./entries";
import type { Layout } from "./layout";

// A row with no shape may give a zone's second period:
//
//   Quay | no parking | Sat | 08:00-13:00 | POLYGON(…)
//        |            | Sun | 09:00-12:00 |

type Shapeless = NonNullable<ReadFeature["shapelessBelow"]>[number];

const ANSWERS = [
  { value: true, label: "the same zone" },
  { value: false, label: "nothing" },
];

function readAnswer(text: string): Read<boolean> {
  const answer = ANSWERS.find(({ label }) => label === plain(text));
  return answer ? understood(answer.value) : refused(text, "is neither “the same zone” nor “nothing”");
}

/** A column that only such rows fill is not in the layout yet, and may hold anything. */
function saysSomething({ properties }: Shapeless, { readings }: Layout): boolean {
  const idle = new Set(readings.filter(({ use, example }) => !use && example).map(({ heading }) => heading));
  return Object.entries(properties).some(([heading, value]) => !idle.has(heading) && cellText(value));
}

function holdsAlways({ feature }: ZoneRow, { readings }: Layout): boolean {
  const timing: (Column | undefined)[] = ["days", ...TIME_COLUMNS, ...DATE_COLUMNS];
  return !readings.some(({ heading, use }) => timing.includes(use) && cellText(feature.properties[heading]));
}

/** A row with no rule of its own takes from its zone's row whatever it leaves empty, but for the hours. */
function completed({ properties }: Shapeless, zone: ZoneRow, layout: Layout): ReadFeature["properties"] {
  const { main } = layout;
  const isEmpty = (heading = ""): boolean => !cellText(properties[heading]);
  if (!isEmpty(main.columns.rule)) return properties;
  if (holdsAlways(zone, layout))
    throw new UnreadCell(
      `${zone.feature.label} gives no days or hours, so it holds always. Put the first period on that row.`,
    );
  const taken = Object.entries(main.columns)
    .filter(([column, heading]) => !TIME_COLUMNS.includes(column as Column) && isEmpty(heading))
    .map(([, heading]) => [heading, zone.feature.properties[heading]]);
  return { ...properties, ...Object.fromEntries(taken) };
}

/**
 * Asks about each row with no shape that says something of a rule, and has no name or that of a zone. Returns those
 * that are not answered with "nothing", as further rows of their zones, and the answers that cannot be read.
 */
export function continuationsOf(
  rows: ZoneRow[],
  layouts: Map<Layer, Layout>,
  doubts: Doubts,
): { continued: ZoneRow[]; faults: string[] } {
  const continued: ZoneRow[] = [];
  const faults: string[] = [];
  for (const above of rows) {
    const { layer } = above;
    const layout = layouts.get(layer) as Layout;
    for (const row of above.feature.shapelessBelow ?? []) {
      const name = cleanName(row.properties[layout.nameField ?? ""]);
      const isOfAbove = name === above.name || !/[\p{L}\d]/u.test(name);
      const zone = isOfAbove ? above : rows.find((other) => other.layer === layer && other.name === name);
      if (!zone || !saysSomething(row, layout)) continue;

      const text = `${layouts.size > 1 ? `${layer.name}, ` : ""}${row.label}`;
      const says = excerpt(Object.values(row.properties).map(cellText).filter(Boolean).join(", "));
      const question = `“${text}” has no shape, and says “${says}”. Is that for “the same zone” as ${zone.feature.label} (${excerpt(zone.name)}), or for “nothing”?`;
      try {
        if (!doubts.settle(text, readAnswer, { kind: "choice", question, choices: ANSWERS })) continue;
        const feature = { label: row.label, geometry: zone.feature.geometry, properties: completed(row, zone, layout) };
        continued.push({ ...zone, feature });
      } catch (error) {
        if (!(error instanceof UnreadCell)) throw error;
        faults.push(`${text}: ${error.message}`);
      }
    }
  }
  return { continued, faults };
}
