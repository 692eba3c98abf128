import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import type { PolicyDraft } from "@/lib/mds/policy/schema";

/** What a source said of a rule or a set. Of one from an earlier release only the name is known. */
export interface Saying extends Partial<Pick<PolicyDraft, "rules" | "start_date" | "end_date">> {
  /** As the import made it, whatever staff have called it since. */
  name: string;
  /** An edition lacked the rule, and asked for its end. */
  isGone?: true;
  /** An earlier release imported it, and it may come from another file on some of the same zones. */
  isDoubtful?: true;
}

/** A row of `SourceRule`. A rule is its source's if any of its versions has one. */
export interface Origin {
  subjectId: string;
  kind: string;
  sourceId: string;
  said: Saying;
}

/** By the id of the policy or the set. */
export async function readOrigins(tables: Tables): Promise<Map<string, Origin>> {
  const rows = await tables.sourceRule.findMany();
  return new Map(rows.map(({ statement, ...row }) => [row.subjectId, { ...row, said: JSON.parse(statement) }]));
}

export async function storeOrigin({ tx }: Write, { said, ...origin }: Origin): Promise<void> {
  const row = { ...origin, statement: JSON.stringify(said) };
  await tx.sourceRule.upsert({ where: { subjectId: row.subjectId }, create: row, update: row });
}
