import { type Actor, permitReach, reaches } from "@/lib/access/actor";
import type { SourceRow, Tables } from "@/lib/db/rows";
import { uuidSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { type ReadChoices, type Recipe, readChoicesSchema, recipeSchema } from "../choices";

/** The `Source` model says what each field means. */
export interface Source extends Omit<SourceRow, "choices" | "marks" | "removalKeys"> {
  /** How its last edition was read, without the address. */
  read: ReadChoices;
  /** What was made of it. */
  recipe: Recipe;
  marks: string[];
  removalKeys: string[];
}

function sourceOf({ choices, marks, removalKeys, ...row }: SourceRow): Source {
  // Those of earlier releases come from metadata, which anyone with a token may have edited.
  const { read, recipe } = JSON.parse(choices);
  return {
    ...row,
    read: readChoicesSchema.safeParse(read).data ?? {},
    recipe: recipeSchema.safeParse(recipe).data ?? recipeSchema.parse({}),
    marks: JSON.parse(marks),
    removalKeys: JSON.parse(removalKeys),
  };
}

/** The sources within the actor's reach, the latest read first. */
export async function readSources(tables: Tables, actor: Actor): Promise<Source[]> {
  const rows = await tables.source.findMany({ orderBy: [{ readAt: "desc" }, { id: "asc" }] });
  return rows.filter(({ jurisdictionKey }) => reaches(actor, jurisdictionKey)).map(sourceOf);
}

export async function requireSource(tables: Tables, actor: Actor, givenId: unknown): Promise<Source> {
  const id = parseOrRefuse(uuidSchema, givenId, "source");
  const row = await tables.source.findUnique({ where: { id } });
  if (!row) throw new Refusal("not_found", `No source has the id ${id}.`);
  permitReach(actor, row.jurisdictionKey, "This source");
  return sourceOf(row);
}

/** By its id, or by its name in any letter case. */
export async function requireSourceCalled(tables: Tables, actor: Actor, given: string): Promise<Source> {
  const sources = await readSources(tables, actor);
  const called = sources.filter(({ id, name }) => [id, name.toLowerCase()].includes(given.trim().toLowerCase()));
  if (called.length === 1) return called[0] as Source;
  const refusal = badField("source", `${called.length > 0 ? "several are" : "none is"} called “${given}”`);
  const offered = (called.length > 0 ? called : sources).slice(0, 20);
  refusal.details.push(...offered.map(({ id, name }) => `${id}  ${name}`));
  throw refusal;
}
