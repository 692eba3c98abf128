import type { Words } from "./messages";

const QUOTATION = '“[^”]*”|"[^"]*"';
const GROUPED = String.raw`[1-9]\d{0,2}(?:,\d{3})+(?=[ ):;]|[.,]?$|[.,] )`;
/** Any other decimal may be a coordinate or a version. */
const DECIMAL_AREA = String.raw`\d+\.\d+(?= (?:k?m²|acres?|sq ))`;
const QUOTATION_OR_NUMBER = new RegExp(`${QUOTATION}|(?<=^|[ (])(${GROUPED}|${DECIMAL_AREA})`, "g");

/**
 * A note or a finding with its counts and areas in a region's format. Such sentences are written in the fixed formats,
 * since the API and the command line share them. Quoted names are kept.
 */
export function withRegionalNumbers(sentence: string, { number }: Words): string {
  return sentence.replace(QUOTATION_OR_NUMBER, (found, figure: string | undefined) =>
    figure === undefined ? found : number(Number(figure.replaceAll(",", "")), { maximumFractionDigits: 20 }),
  );
}
