import { DAY, HOUR } from "@/lib/clock";
import type { NoticeSummary } from "@/lib/notices/read";

/** After this long, an unconfirmed change or a token that stopped polling is history, if the provider has moved on. */
const FORGET_AFTER = 30 * DAY;

/**
 * - `new`: nothing is outstanding, but it has not been given the rules that were in force when it came.
 * - `waiting`: a change is not yet confirmed, and there is still time.
 * - `behind`: a change is overdue, though the provider is active.
 * - `quiet`: nothing for a day, with a change overdue or after polling.
 */
export type ProviderStatus = "current" | "new" | "waiting" | "behind" | "quiet" | "unreachable" | "ended";

export type WelcomeState = "owed" | "sent" | "acknowledged" | "unneeded";

type Unconfirmed = Pick<NoticeSummary, "at" | "emergency">;

export interface Signs {
  /** Its notices about rules and zones that it has neither fetched nor acknowledged. */
  unconfirmed: Unconfirmed[];
  /** When the newest notice that it has confirmed was published. */
  confirmedUpTo: number | null;
  lastFetchAt: number | null;
  lastAcknowledgedAt: number | null;
  /** It has a webhook, a token or a contact that can be mailed. */
  isReachable: boolean;
  welcome: WelcomeState;
  welcomedAt: number | null;
}

function isOverdue({ at, emergency }: Unconfirmed, now: number): boolean {
  return now - at > (emergency ? HOUR : DAY);
}

export function statusOf(signs: Signs, now: number): { status: ProviderStatus; unconfirmed: number } {
  const { confirmedUpTo, lastFetchAt, lastAcknowledgedAt, isReachable, welcome, welcomedAt } = signs;
  const open = signs.unconfirmed.filter(({ at }) => at > (confirmedUpTo ?? 0) || now - at < FORGET_AFTER);
  // A welcome is never forgotten, since the rules that it holds go on binding.
  const awaited = welcome === "sent" ? [...open, { at: welcomedAt ?? now, emergency: false }] : open;
  const isLate = awaited.some((notice) => isOverdue(notice, now));
  const isActive = now - Math.max(lastFetchAt ?? 0, lastAcknowledgedAt ?? 0) <= DAY;
  const usedToPoll = now - (lastFetchAt ?? 0) < FORGET_AFTER;
  const judge = (): ProviderStatus => {
    if (!isReachable) return "unreachable";
    if (!isActive && (isLate || usedToPoll)) return "quiet";
    if (isLate) return "behind";
    if (awaited.length > 0) return "waiting";
    return welcome === "owed" ? "new" : "current";
  };
  return { status: judge(), unconfirmed: open.length };
}

/** The furthest step that a notice has reached, unless its confirmation is overdue. */
export type NoticeStatus = "acknowledged" | "fetched" | "overdue" | "delivered" | "unconfirmed";

type Steps = Unconfirmed & Pick<NoticeSummary, "deliveredAt" | "fetchedAt" | "acknowledgedAt">;

/** `isAwaited` is false where no answer is due, as after a permit's end. */
export function noticeStatusOf(notice: Steps, isAwaited: boolean, now: number): NoticeStatus {
  if (notice.acknowledgedAt !== null) return "acknowledged";
  if (notice.fetchedAt !== null) return "fetched";
  if (isAwaited && isOverdue(notice, now)) return "overdue";
  return notice.deliveredAt !== null ? "delivered" : "unconfirmed";
}
