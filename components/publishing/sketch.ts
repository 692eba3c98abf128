import type { ChangeInput } from "@/lib/changes/change";

/** The rules and jurisdictions that are not to follow a zone's change. */
export type Unfollowed = { kind: string; id: string }[];

/** A proposal that is not stored: some changes, or the move of a published decision. A move to null calls it off. */
export type Sketch =
  | { changes: ChangeInput[]; unfollowed?: Unfollowed; effective_date?: number }
  | { amends: { id: string; effective_date: number | null } };

export type DraftKind = "geography" | "policy";

export function publishing(kind: DraftKind, drafts: { id: string }[]): ChangeInput[] {
  return drafts.map(({ id }) => ({ action: "publish", kind, id }));
}
