import type { NoticeRow } from "@/lib/db/rows";

export type RecordKind = "policy" | "geography" | "jurisdiction";

/** What happens to one rule, zone or jurisdiction, however many records it takes. */
export interface NoticeChange {
  kind: RecordKind;
  /** "New rule: Festival" */
  headline: string;
  /** What, where and from when. */
  sentences: string[];
  /** Where the public map shows it. */
  path: string;
}

export interface NoticeContent {
  changes: NoticeChange[];
  /** How many more changes there are than are told in words. */
  moreChanges: number;
  /** The records that were published. */
  ids: Record<RecordKind, string[]>;
  /** The zones that were published, and those that the policies name. */
  zoneIds: string[];
  firstSequence: number;
}

export function contentOf(notice: Pick<NoticeRow, "content">): NoticeContent {
  return JSON.parse(notice.content);
}
