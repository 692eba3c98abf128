import { plain, type Read } from "@/lib/words/read";
import type { Doubt } from "../report";

/** A cell that cannot be read. Its message is a sentence. */
export class UnreadCell extends Error {}

const keyOf = (text: string): string => plain(text).replaceAll(" ", "");

/** The texts of a sheet that have several readings, and the person's answers. */
export class Doubts {
  private readonly met = new Map<string, Doubt>();
  private readonly answers: Map<string, string>;

  constructor(answers: [text: string, meaning: string][]) {
    this.answers = new Map(answers.map(([text, meaning]) => [keyOf(text), meaning]));
  }

  /** Until a doubt is answered its likeliest reading stands in, so that the other questions are asked at the same time. */
  settle<Value>(text: string, reader: (text: string) => Read<Value>, read = reader(text)): Value {
    if (read.kind === "value") return read.value;
    if (read.kind === "fault") throw new UnreadCell(read.fault);
    const given = this.answers.get(keyOf(text));
    const answer = given === undefined ? undefined : reader(given);
    const choices = read.choices.map(({ label }) => label);
    this.met.set(keyOf(text), { text, question: read.question, choices, isAnswered: answer?.kind === "value" });
    if (answer?.kind === "fault") throw new UnreadCell(answer.fault);
    return answer?.kind === "value" ? answer.value : (read.choices[0]?.value as Value);
  }

  list(): Doubt[] {
    return [...this.met.values()];
  }
}
