import { type Actor, permit } from "@/lib/access/actor";
import type { Tables } from "@/lib/db/rows";
import { Refusal } from "@/lib/refusal";
import { readSettings } from "@/lib/settings/read";

/** Whether the agency's rule that a publisher is not the author binds this actor. */
export async function isHeldToSecondPerson(tables: Tables, actor: Actor): Promise<boolean> {
  return actor.kind !== "system" && (await readSettings(tables)).requireSecondPerson;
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
