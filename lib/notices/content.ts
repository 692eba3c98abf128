import type { NoticeRow } from "@/lib/db/rows";
import type { CitedDocument } from "@/lib/documents/cited-document";

/** The kind of the notice that gives a newcomer every rule in force. It tells of no publication. */
export const WELCOME = "welcome";

type RecordKind = "policy" | "geography" | "jurisdiction";

/** What happens to one rule, zone or jurisdiction, however many records it takes, or to the time zone. */
export interface NoticeChange {
  kind: RecordKind | "time-zone";
  /** "New rule: Festival" */
  headline: string;
  /** What, where and from when. */
  sentences: string[];
  /** Where the public map shows it. */
  path: string;
}

interface NoticeDocument extends CitedDocument {
  /** All its decision's rules are private, so its PDF opens only with the notice's link. */
  isPrivate?: boolean;
}

/** The proposal that a notice tells of. */
export interface NoticeDecision {
  id: string;
  /** Only where staff gave it one. */
  title?: string;
  reference?: string;
  /** The id of the earlier decision that this one moves or calls off. */
  amends?: string;
  /** Absent where there are none. */
  documents?: NoticeDocument[];
}

export interface NoticeContent {
  /** Absent on a notice that was made before proposals were stored. */
  decision?: NoticeDecision;
  changes: NoticeChange[];
  /** How many more changes there are than are told in words. */
  moreChanges: number;
  /** What people read in place of those two, where one zone stands for many. Programs count the changes one by one. */
  inBrief?: Pick<NoticeContent, "changes" | "moreChanges">;
  /** The records that were published. */
  ids: Record<RecordKind, string[]>;
  /** The zones that were published, and those that the policies name. */
  zoneIds: string[];
  firstSequence: number;
  /** The token that a welcome came with. */
  tokenId?: string;
}

export function contentOf(notice: Pick<NoticeRow, "content">): NoticeContent {
  return JSON.parse(notice.content);
}
