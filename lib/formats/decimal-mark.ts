import { Refusal } from "@/lib/refusal";
import type { DecimalMark } from "@/lib/words/read-number";

export const DECIMAL_MARKS = [".", ","] as const satisfies DecimalMark[];

/**
 * For a number such as `2.000`, which is two in London and two thousand in Berlin, where its column does not show which.
 * `subject` is what holds it, with its verb: "racks.csv has coordinates".
 */
export function askForDecimalMark(subject: string, example: string): Refusal {
  const mark = example.includes(",") ? "comma" : "dot";
  const message = `${subject} such as “${example}”, where the ${mark} may mark thousands or decimals. Say which mark is for decimals (--decimal-mark).`;
  return new Refusal("bad_param", message, [], { question: { about: "decimals", message, example } });
}
