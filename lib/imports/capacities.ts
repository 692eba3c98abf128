import { askForDecimalMark } from "@/lib/formats/decimal-mark";
import type { ReadFeature } from "@/lib/formats/types";
import { findName } from "@/lib/formats/values";
import { Refusal } from "@/lib/refusal";
import { type DecimalMark, decimalMarkShownBy, readNumber } from "@/lib/words/read-number";
import type { ImportChoices } from "./choices";
import { cleanName } from "./group";

const WHOLE = { decimals: 0, max: 999_999 };

/** A capacity is whole. So the dot in 2.000 marks thousands if the column has a bare 350, or a 1.250. */
function markAmongWholeNumbers(texts: string[]): DecimalMark | undefined {
  const marks = new Set(texts.flatMap((text) => text.match(/[.,]/g) ?? []));
  const couldAllBePadded = texts.every((text) => /^0$|[.,]000$/.test(text));
  if (marks.size !== 1 || couldAllBePadded) return undefined;
  return marks.has(".") ? "," : ".";
}

/** How many vehicles each feature holds. They are read together, since one cell shows how the others are written. */
export function readCapacities(
  features: ReadFeature[],
  { capacityField: field, decimalMark: chosen }: Pick<ImportChoices, "capacityField" | "decimalMark">,
): Map<ReadFeature, number> {
  const capacities = new Map<ReadFeature, number>();
  if (!field) return capacities;
  const cells = features
    .map((feature) => {
      const value = feature.properties[findName(Object.keys(feature.properties), field) ?? ""];
      return { feature, text: cleanName(value), isNumber: typeof value === "number" };
    })
    .filter(({ text }) => text !== "");
  const texts = [...new Set(cells.map(({ text }) => text))];
  const mark = chosen ?? decimalMarkShownBy(texts) ?? markAmongWholeNumbers(texts) ?? "unknown";
  for (const { feature, text, isNumber } of cells) {
    const read = readNumber(text, { ...WHOLE, decimalMark: isNumber ? "." : mark });
    if (read.kind === "choice") throw askForDecimalMark(`“${field}” has capacities`, text);
    if (read.kind === "fault") {
      const message = `“${field}” must hold a whole number of vehicles, but ${feature.label} has “${text}”.`;
      throw new Refusal("bad_param", message);
    }
    capacities.set(feature, read.value);
  }
  return capacities;
}
