import type { ReportProgress } from "@/lib/jobs/types";
import { readCut } from "@/lib/policies/jobs";
import { type Checked, checkPositions, type Position } from "@/lib/rules/positions";
import type { Verdict } from "@/lib/rules/verdict";
import type { TimeZone } from "@/lib/words/time-zones";
import { type Answer, answerOf, type CheckedPolicy, isSameAnswer, ownRuleFinder } from "./answers";
import type { PackedRows, Subject } from "./rows";

/** In place of the number of an answer, for a row that could not be read. */
const UNREAD = -1;

export interface RulesToCheckBy {
  /** Along the zones of the policies. */
  cut: Uint8Array;
  policies: CheckedPolicy[];
  timeZone: TimeZone;
}

/** How many rows are of each kind. A row may be of several. */
export interface Tally {
  rows: number;
  noRiding: number;
  noParking: number;
  flagged: number;
  unchecked: number;
}

export interface CheckedRows {
  answers: Answer[];
  /** By the row's index: its place in `answers`, and its metres to the nearest ground where the answer differs, or NaN. */
  answerOfRow: Int32Array;
  metres: Float64Array;
  tally: Tally;
}

function positionOf({ longitudes, latitudes, subjects, subjectOfRow }: PackedRows, row: number, at: number): Position {
  const { providerId, types, propulsion } = subjects[subjectOfRow[row] as number] as Subject;
  return { place: [longitudes[row] as number, latitudes[row] as number], at, providerId, types, propulsion };
}

function repeatedHourFlag(first: Verdict<unknown>, second: Verdict<unknown>): string {
  const outcome = isSameAnswer(first, second) ? "the same" : "different. Write an offset to say which";
  return `The clocks went back, and showed this time twice. It was checked at the first; at the second the answer is ${outcome}.`;
}

function tallyOf(answers: Answer[], answerOfRow: Int32Array, flaggedRows: Uint32Array): Tally {
  const tally = { rows: answerOfRow.length, noRiding: 0, noParking: 0, flagged: 0, unchecked: 0 };
  const hasOwnFlag = new Uint8Array(answerOfRow.length);
  for (const row of flaggedRows) hasOwnFlag[row] = 1;
  for (let row = 0; row < answerOfRow.length; row++) {
    const number = answerOfRow[row] as number;
    const answer = number === UNREAD ? undefined : answers[number];
    if (!answer || answer.problem) {
      tally.unchecked++;
      continue;
    }
    if (!answer.mayRide) tally.noRiding++;
    if (!answer.mayPark) tally.noParking++;
    if (answer.flag || hasOwnFlag[row]) tally.flagged++;
  }
  return tally;
}

export async function checkRowsJob(
  { cut, policies, timeZone, packed, flagged }: RulesToCheckBy & { packed: PackedRows; flagged: Uint32Array },
  report: ReportProgress,
): Promise<CheckedRows> {
  report({ message: "Checking the positions" });
  const { instants, subjects, subjectOfRow, againAt } = packed;
  const rows: number[] = [];
  for (let row = 0; row < instants.length; row++) if (!Number.isNaN(instants[row])) rows.push(row);
  const positions = rows.map((row) => positionOf(packed, row, instants[row] as number));
  const placeOfSecond = new Map<number, number>();
  for (const [row, at] of againAt) placeOfSecond.set(row, positions.push(positionOf(packed, row, at)) - 1);
  const checked = checkPositions(readCut(cut), policies, timeZone, positions);

  const answers: Answer[] = [];
  const numbers = new Map<Verdict<CheckedPolicy>, Map<string | number, number>>();
  const ownRulesAt = ownRuleFinder(policies, timeZone);
  const answerOfRow = new Int32Array(instants.length).fill(UNREAD);
  const metres = new Float64Array(instants.length).fill(Number.NaN);
  for (let place = 0; place < rows.length; place++) {
    const row = rows[place] as number;
    const { verdict, zoneIds, edge } = checked[place] as Checked<CheckedPolicy>;
    const subjectNumber = subjectOfRow[row] as number;
    const subject = subjects[subjectNumber] as Subject;
    const ownRules = subject.providerId ? [] : ownRulesAt(zoneIds, instants[row] as number);
    const second = placeOfSecond.has(row) ? checked[placeOfSecond.get(row) as number] : undefined;
    const repeated = second && repeatedHourFlag(verdict, second.verdict);
    const isPlain = ownRules.length === 0 && !repeated;
    const key = isPlain ? subjectNumber : [subjectNumber, repeated, ownRules.map(({ policy_id }) => policy_id)].join();
    const known = numbers.get(verdict) ?? new Map<string | number, number>();
    if (!known.has(key)) {
      const answer = answerOf(verdict, subject, ownRules);
      const flag = [repeated, answer.flag].filter(Boolean).join(" ") || undefined;
      numbers.set(verdict, known.set(key, answers.push({ ...answer, flag }) - 1));
    }
    answerOfRow[row] = known.get(key) as number;
    if (edge) metres[row] = edge.metres;
  }
  return { answers, answerOfRow, metres, tally: tallyOf(answers, answerOfRow, flagged) };
}
