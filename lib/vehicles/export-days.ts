import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { csvDownload, type Download } from "@/lib/formats/download";
import { type DayFigure, type DayPoint, pointOf, readMonth } from "./read-days";

const COLUMNS: Record<string, (figure: Partial<DayFigure & DayPoint>) => unknown> = {
  figure: ({ name }) => name,
  rule: ({ sentence }) => sentence,
  policy_id: ({ policyId }) => policyId,
  unit: ({ unit }) => unit,
  readings: ({ readings }) => readings,
  mean: ({ mean }) => mean,
  lowest: ({ lowest }) => lowest,
  highest: ({ highest }) => highest,
  at_least: ({ least }) => least,
  at_most: ({ most }) => most,
  readings_in_breach: ({ breaches }) => breaches,
  tolerance_metres: ({ tolerances }) => tolerances?.map((metres) => Number(metres.toFixed(2))).join("; "),
};
const HEADINGS = ["date", "provider", "provider_id", ...Object.keys(COLUMNS)];
const NO_DATA = { name: "No data", readings: 0 };

function cellsOf(figure: Partial<DayFigure & DayPoint>): unknown[] {
  return Object.values(COLUMNS).map((cell) => cell(figure));
}

/** A row for each day, provider and figure. A day with no reading has a row that says so. */
export async function exportDays(app: App, actor: Actor, query: URLSearchParams): Promise<Download> {
  const { month, days, providers, chosenId } = await readMonth(app, actor, query);
  const chosen = providers.filter(({ provider }) => chosenId === undefined || provider.id === chosenId);
  const rows = days.flatMap((date) =>
    chosen.flatMap(({ provider, figures }) => {
      const ofDay = figures.get(date)?.map((figure) => ({ ...figure, ...pointOf(figure) })) ?? [NO_DATA];
      return ofDay.map((figure) => [date, provider.name, provider.mdsId, ...cellsOf(figure)]);
    }),
  );
  return csvDownload(`vehicles-${month}.csv`, [HEADINGS, ...rows]);
}
