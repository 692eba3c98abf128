import { ROWS_TO_EXAMINE } from "@/lib/formats/readers/table-layout";
import { hasSightingTimes } from "@/lib/formats/readers/time-columns";
import type { Layer, Note } from "@/lib/formats/types";
import { textOf } from "@/lib/formats/values";
import { Refusal } from "@/lib/refusal";
import type { ImportChoices } from "./choices";

/** A file that says where vehicles were: one to check against the rules, and seldom one to make zones of. */
export type Sightings = "positions" | "vehicles";

const VEHICLE_ID = /^(bike|vehicle)_id$/;

function sightingsInLayer({ table, features, format, question }: Layer): Sightings | undefined {
  const sample = features.slice(0, ROWS_TO_EXAMINE);
  // Until a question is answered there are no features, and each column has only its example.
  const arePoints = question ? table && "x" in table.used : sample.every(({ geometry }) => geometry.type === "Point");
  if (!table || !arePoints) return undefined;
  const names = table.columns.map(({ name }) => name);
  if (format === "jsonrows" && names.some((name) => VEHICLE_ID.test(name)) && names.includes("is_reserved"))
    return "vehicles";
  const columns = table.columns.map(({ name, example }) => ({
    heading: name,
    cells: question ? [example] : sample.map(({ properties }) => textOf(properties[name])).filter(Boolean),
  }));
  return hasSightingTimes(columns) ? "positions" : undefined;
}

export function sightingsIn(layers: Layer[]): Sightings | undefined {
  const kinds = layers.map(sightingsInLayer);
  return kinds.every(Boolean) ? kinds[0] : undefined;
}

const WHAT = { positions: "This file holds positions with times", vehicles: "This is a GBFS file of vehicles" };

/** Whoever has said what to make of the file means it, and is only reminded. */
export function pointToCheck(layers: Layer[], choices: ImportChoices): Note[] {
  const kind = sightingsIn(layers);
  if (!kind) return [];
  const message = `${WHAT[kind]}. To see which rules bound each, use Check a file, or zonebook check.`;
  const { grouping, buffer, cornersBy, name, nameField, type, set, proposal, proposalTitle, source } = choices;
  const shaping = [grouping, buffer, cornersBy, name, nameField, type, set, proposal, proposalTitle, source];
  if (choices.update || choices.publish || shaping.some((choice) => choice !== undefined))
    return [{ kind: "info", message }];
  throw new Refusal("bad_param", message, ["To make zones of it all the same, give --name, --each or --buffer."]);
}
