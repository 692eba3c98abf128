import { andMore } from "@/lib/words/text";
import type { Value } from "../session";
import type { OldEvent } from "./old-tables";

export type NewRow = Record<string, Value>;

export const VERBS: Record<string, string> = {
  publish: "Publish",
  adopt: "Carry over",
  retire: "Retire",
  cancel: "Cancel",
  reschedule: "Change the dates of",
  correct: "Correct",
  "change-members": "Change the zones of",
  create: "Add",
  update: "Change",
  delete: "Remove",
};
export const NOBODY = { actorId: "server", actorName: "Server" };

type Person = Pick<OldEvent, "actorId" | "actorName">;

/** Has every column that any guess sets, since the rows of one statement must have the same. */
export function unnamedProposal(id: string, stage: string, author: Person, at: number): NewRow {
  return {
    id,
    stage,
    revision: 1,
    named: false,
    title: "",
    jurisdictions: null,
    authorIds: "[]",
    authorId: author.actorId,
    authorName: author.actorName,
    submitterIds: "[]",
    reviewNote: null,
    reviewComment: null,
    createdAt: at,
    updatedAt: at,
    decidedAt: null,
    deciderId: null,
    deciderName: null,
    firstSequence: null,
    lastSequence: null,
    emergency: false,
    takesEffect: null,
    lastDate: null,
    summary: "[]",
    parts: "[]",
  };
}

export function decidedBy({ actorId, actorName }: Person, at: number): NewRow {
  return { decidedAt: at, deciderId: actorId, deciderName: actorName };
}

export function titleOf(verb: string | undefined, name: string, others: number): string {
  // Something new is called by its name alone, as it is in a proposal that is made today.
  const first = verb === VERBS.publish ? name : `${verb} “${name}”`;
  return andMore(first, others);
}
