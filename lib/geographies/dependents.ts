import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { uuidSchema } from "@/lib/mds/values";
import { Refusal } from "@/lib/refusal";
import { DEPENDENT_KINDS } from "./dependent-kinds";

/** A published geography that is being superseded, or retired (no successors). */
export interface GeographyChange {
  id: string;
  successorIds: string[];
  /** When the last successor takes effect, or the retirement date. */
  at: number;
}

/** Something that refers to a changing geography. */
export interface Dependent {
  kind: string;
  id: string;
  name: string;
  geographyIds: string[];
  /** What carrying it over does, or why it cannot be carried over, in a sentence. */
  effect: string;
  canFollow: boolean;
}

export interface DependentKind {
  /** In a preview the successors are still drafts. */
  find(tables: Tables, actor: Actor, changes: GeographyChange[], now: number): Promise<Dependent[]>;
  /** Carries one over, inside the write that made the change. */
  follow(write: Write, actor: Actor, id: string, changes: GeographyChange[]): Promise<void>;
}

export const followSchema = z.array(z.object({ kind: z.string(), id: uuidSchema })).default([]);
export type Follow = z.infer<typeof followSchema>;

export async function findDependents(
  tables: Tables,
  actor: Actor,
  changes: GeographyChange[],
  now: number,
): Promise<Dependent[]> {
  const found: Dependent[] = [];
  if (changes.length === 0) return found;
  for (const kind of Object.values(DEPENDENT_KINDS)) found.push(...(await kind.find(tables, actor, changes, now)));
  return found;
}

export async function carryOver(write: Write, actor: Actor, chosen: Follow, changes: GeographyChange[]): Promise<void> {
  if (chosen.length === 0) return;
  const isSame = (a: Follow[number], b: Follow[number]): boolean => a.kind === b.kind && a.id === b.id;
  const dependents = (await findDependents(write.tx, actor, changes, write.now)).filter((found) => found.canFollow);
  const gone = chosen.find((choice) => !dependents.some((found) => isSame(found, choice)));
  if (gone) throw new Refusal("conflict", `A ${gone.kind} that was to be carried over has changed. Review this again.`);
  for (const { kind, id } of dependents.filter((found) => chosen.some((choice) => isSame(found, choice)))) {
    await DEPENDENT_KINDS[kind]?.follow(write, actor, id, changes);
  }
}
