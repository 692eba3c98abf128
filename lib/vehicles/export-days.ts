import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { BYTE_ORDER_MARK, spreadsheetRows } from "@/lib/formats/spreadsheet-rows";
import type { Download } from "@/lib/geographies/export";
import { type DayFigure, pointOf, readMonth } from "./read-days";

const COLUMNS = [
  ...[
    "date",
    "provider",
    "provider_id",
    "figure",
    "rule",
    "policy_id",
    "unit",
    "readings",
    "mean",
    "lowest",
    "highest",
  ],
  ...["at_least", "at_most", "readings_in_breach", "tolerance_metres"],
];

function cellsOf(figure: DayFigure): Record<string, unknown> {
  const { readings, mean, lowest, highest, breaches, least, most, tolerances } = pointOf(figure);
  return {
    figure: figure.name,
    rule: figure.sentence,
    policy_id: figure.policyId,
    unit: figure.unit,
    readings,
    mean,
    lowest,
    highest,
    at_least: least,
    at_most: most,
    readings_in_breach: breaches,
    tolerance_metres: tolerances?.map((metres) => Number(metres.toFixed(2))).join("; "),
  };
}

/** A row for each day, provider and figure. A day with no reading has a row that says so. */
export async function exportDays(app: App, actor: Actor, query: URLSearchParams): Promise<Download> {
  const { month, days, providers, chosenId } = await readMonth(app, actor, query);
  const chosen = providers.filter(({ provider }) => chosenId === undefined || provider.id === chosenId);
  const rows = days.flatMap((date) =>
    chosen.flatMap(({ provider, figures }) =>
      (figures.get(date)?.map(cellsOf) ?? [{ figure: "No data", readings: 0 }]).map((cells) => {
        const row: Record<string, unknown> = { date, provider: provider.name, provider_id: provider.mdsId, ...cells };
        return COLUMNS.map((column) => row[column]);
      }),
    ),
  );
  return {
    fileName: `vehicles-${month}.csv`,
    mediaType: "text/csv; charset=utf-8",
    bytes: Buffer.from(BYTE_ORDER_MARK + spreadsheetRows([COLUMNS, ...rows])),
  };
}
