import type { Words } from "@/lib/words/messages";
import { formatLength, METRES_PER_FOOT, METRES_PER_MILE, type Units } from "@/lib/words/units";
import type { Frame } from "./frame";

const LONGEST = 90;

function roundedDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return ([5, 2].find((digit) => digit * power <= value) ?? 1) * power;
}

/** A round distance, and its length in the drawing. */
export function scaleBar(
  { metresPerUnit, width }: Frame,
  units: Units,
  words: Words,
): { length: number; text: string } {
  const most = Math.min(LONGEST, width / 3) * metresPerUnit;
  const imperialUnit = most >= METRES_PER_MILE / 2 ? METRES_PER_MILE : METRES_PER_FOOT;
  const unit = units === "metric" ? 1 : imperialUnit;
  const metres = roundedDown(most / unit) * unit;
  return { length: Math.round((10 * metres) / metresPerUnit) / 10, text: formatLength(metres, units, words) };
}
