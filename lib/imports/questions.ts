import type { Layer } from "@/lib/formats/types";
import { isRefusal, Refusal } from "@/lib/refusal";

const FLAGS = {
  decimals: "Say so with --decimal-mark '.' or --decimal-mark ','.",
  crs: "Name the coordinate system with --crs, such as --crs EPSG:2229.",
  axes: "Swap them with --swap-axes, or keep them with --no-swap-axes.",
  columns: "Name the columns with --lon-field and --lat-field, or one that holds both with --geometry-field.",
};

/** Stops at the first layer that cannot be placed without an answer. */
export function requireAnswers(layers: Layer[]): void {
  const layer = layers.find(({ question }) => question);
  if (!layer?.question) return;
  const { question, name } = layer;
  throw new Refusal("bad_param", `${name}: ${question.message}`, [FLAGS[question.about]], { question });
}

export function questionIn(error: unknown): Layer["question"] {
  return isRefusal(error) ? (error.data?.question as Layer["question"]) : undefined;
}
