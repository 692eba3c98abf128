import { type Actor, can } from "@/lib/access/actor";
import type { Tables } from "@/lib/db/rows";
import { isHeldToSecondPerson } from "@/lib/lifecycle/second-person";

/** What became of something that is written and published in one step. */
export interface Issued {
  id: string;
  /** False when it waits for review instead. */
  published: boolean;
}

export async function mayPublishOwnWork(tables: Tables, actor: Actor): Promise<boolean> {
  return can(actor, "policies:publish") && !(await isHeldToSecondPerson(tables, actor));
}
