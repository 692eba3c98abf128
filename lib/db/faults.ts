import { isRefusal, Refusal } from "@/lib/refusal";

const UNREACHABLE =
  /\b(ECONNREFUSED|ECONNRESET|ENOTFOUND|EAI_AGAIN|ETIMEDOUT|EHOSTUNREACH|EPIPE|P1001|P1002|P1008|P1017|P2028|57P0\d|DatabaseNotReachable|ConnectionClosed)\b|Connection terminated|timeout exceeded when trying to connect|not queryable/;
const FULL = /\b(SQLITE_FULL|ENOSPC|53100)\b|database or disk is full/;

// Prisma, its adapters and the drivers each wrap the cause in their own way.
function describe(error: unknown): string {
  if (!(error instanceof Error)) return "";
  const { code, meta, cause } = error as { code?: string; meta?: unknown; cause?: unknown };
  const inner = cause instanceof Error ? describe(cause) : JSON.stringify(cause);
  return `${code} ${error.message} ${JSON.stringify(meta)} ${inner}`;
}

/** Another process holds SQLite's write lock. */
export function isLocked(error: unknown): boolean {
  return !isRefusal(error) && /SQLITE_BUSY|database is locked/.test(describe(error));
}

/** The refusal that an error amounts to, or undefined when it is a bug. */
export function asRefusal(error: unknown): Refusal | undefined {
  if (isRefusal(error)) return error;
  const text = describe(error);
  if (FULL.test(text)) {
    return new Refusal(
      "storage_full",
      "The server's disk is full, so nothing was saved. Free some space and try again.",
    );
  }
  if (isLocked(error)) return new Refusal("unavailable", "The database is busy with another change. Try again.");
  if (UNREACHABLE.test(text)) {
    return new Refusal("unavailable", "The database cannot be reached. Try again in a moment.");
  }
  return undefined;
}
