import { isRefusal, problemsByField } from "@/lib/refusal";
import type { Part } from "./parts";
import { soonestStart } from "./soonest";
import type { Decision, Problem, PublicRecord, Subject } from "./wishes";

/** What the planners of each kind share while one decision is planned: its dates, and what they have found. */
export class Planning {
  readonly problems: Problem[] = [];
  readonly parts: Part[] = [];
  readonly cancelledIds = new Set<string>();
  /** No wish takes effect sooner. A decision with a date waits for its rules, so that all of it changes hands at once. */
  readonly earliest: number;
  /** The date of the wishes that have none of their own. */
  readonly at: number | undefined;
  readonly isLiteral: boolean;

  constructor(
    readonly record: PublicRecord,
    { at, literal = false }: Omit<Decision, "wishes">,
    readonly now: number,
  ) {
    this.earliest = at === undefined ? now : soonestStart(now);
    this.at = at === undefined ? undefined : Math.max(at, this.earliest);
    this.isLiteral = literal;
  }

  /** When a wish with this date of its own, or with none, takes effect. A rule waits for the twenty minutes besides. */
  dateOf(own: number | undefined): number {
    return Math.max(own ?? this.at ?? this.now, this.earliest);
  }

  report({ kind, id }: Subject, problem: Omit<Problem, "subjects">): void {
    this.problems.push({ ...problem, subjects: [{ kind, id }] });
  }

  /**
   * Does the work of one wish, and turns a refusal into a problem, so that the other wishes are still planned.
   * `replacedBy` is then asked for the records that have taken its subject's place, if that is the cause.
   */
  attempt(subject: Subject, work: () => void, replacedBy: () => string[] = () => []): void {
    try {
      work();
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const { code, details, message } = error;
      const [field = ""] = Object.keys(problemsByField(details));
      const problem = { field, message, refusal: { code, details } };
      const byIds = replacedBy();
      if (byIds.length === 0) this.report(subject, { ...problem, code: "refused" });
      else this.report(subject, { ...problem, code: "predecessor-superseded", overtaken: { id: subject.id, byIds } });
    }
  }
}
