import type { NoticeSummary } from "@/lib/notices/read";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** After this long, an unconfirmed change or a token that stopped polling is history, if the provider has moved on. */
const FORGET_AFTER = 30 * DAY;

/**
 * - `waiting`: a change is not yet confirmed, and there is still time.
 * - `behind`: a change is overdue, though the provider is active.
 * - `quiet`: nothing for a day, with a change overdue or after polling.
 */
export type ProviderStatus = "current" | "waiting" | "behind" | "quiet" | "unreachable";

export interface Signs {
  /** Its notices about rules and zones that it has neither fetched nor acknowledged. */
  unconfirmed: Pick<NoticeSummary, "at" | "emergency">[];
  /** When the newest notice that it has confirmed was published. */
  confirmedUpTo: number | null;
  lastFetchAt: number | null;
  lastAcknowledgedAt: number | null;
  /** It has a webhook, a token or a contact that can be mailed. */
  isReachable: boolean;
}

export function statusOf(signs: Signs, now: number): { status: ProviderStatus; unconfirmed: number } {
  const { confirmedUpTo, lastFetchAt, lastAcknowledgedAt, isReachable } = signs;
  const open = signs.unconfirmed.filter(({ at }) => at > (confirmedUpTo ?? 0) || now - at < FORGET_AFTER);
  const isOverdue = open.some(({ at, emergency }) => now - at > (emergency ? HOUR : DAY));
  const isActive = now - Math.max(lastFetchAt ?? 0, lastAcknowledgedAt ?? 0) <= DAY;
  const usedToPoll = now - (lastFetchAt ?? 0) < FORGET_AFTER;
  const judge = (): ProviderStatus => {
    if (!isReachable) return "unreachable";
    if (!isActive && (isOverdue || usedToPoll)) return "quiet";
    if (isOverdue) return "behind";
    return open.length > 0 ? "waiting" : "current";
  };
  return { status: judge(), unconfirmed: open.length };
}
