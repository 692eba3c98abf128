import { type Actor, can, permit } from "@/lib/access/actor";
import type { Tables } from "@/lib/db/rows";
import { Refusal } from "@/lib/refusal";
import { readSettings } from "@/lib/settings/read";
import { KINDS, type Kind, type LifecycleRow } from "./kinds";

/** Whether the agency's rule that a publisher is not the author binds this actor. */
export async function isHeldToSecondPerson(tables: Tables, actor: Actor): Promise<boolean> {
  return actor.kind !== "system" && (await readSettings(tables)).requireSecondPerson;
}

/** Whether what this actor writes can go out without waiting for review. */
export async function mayPublishOwnWork(tables: Tables, actor: Actor, kind: Kind): Promise<boolean> {
  return can(actor, KINDS[kind].publish) && !(await isHeldToSecondPerson(tables, actor));
}

/** `otherwise` says what can be done instead, where the agency requires a second person. */
export async function permitAdopting(tables: Tables, actor: Actor, otherwise: string): Promise<void> {
  permit(actor, "adopt");
  if (!(await isHeldToSecondPerson(tables, actor))) return;
  throw new Refusal(
    "forbidden",
    `Adopting publishes at once, and this agency requires a second person to publish. ${otherwise}`,
  );
}

/** The drafts that the actor wrote and so may not publish, where the agency requires a second person. */
export async function needingSecondPerson(
  tables: Tables,
  actor: Actor,
  drafts: LifecycleRow[],
): Promise<LifecycleRow[]> {
  if (!(await isHeldToSecondPerson(tables, actor))) return [];
  return drafts.filter((draft) => JSON.parse(draft.authorIds).includes(actor.personId));
}

export async function requireSecondPerson(tables: Tables, actor: Actor, drafts: LifecycleRow[]): Promise<void> {
  const [own] = await needingSecondPerson(tables, actor, drafts);
  if (own)
    throw new Refusal(
      "forbidden",
      `You worked on “${own.name}”, and this agency requires that someone else publishes it.`,
    );
}
