import { isRefusal, Refusal, type RefusalCode } from "@/lib/refusal";
import type { DatabaseTarget } from "./target";

const LOCKED = /SQLITE_BUSY|database is locked/;

/** Failures of the machine, not of the program, by the codes of Node, SQLite, PostgreSQL and Prisma. */
const FAULTS: [pattern: RegExp, code: RefusalCode, message: string][] = [
  [
    /\b(SQLITE_FULL|SQLITE_IOERR_SHMSIZE|ENOSPC|EDQUOT|53100)\b|database or disk is full|No space left on device/,
    "storage_full",
    "The server's disk is full, so nothing was saved. Free some space and try again.",
  ],
  [
    /\b(SQLITE_IOERR\w*|EFBIG)\b|disk I\/O error/,
    "storage_full",
    "The server's disk is full or failing, so nothing was saved. Check it and try again.",
  ],
  [
    /\b(SQLITE_READONLY\w*|25006)\b/,
    "unavailable",
    "The database can be read but not changed at the moment, so nothing was saved.",
  ],
  [/\bSQLITE_(CORRUPT|NOTADB)/, "unavailable", "The database file is damaged. Restore a backup."],
  [
    /\b(57014|55P03)\b|canceling statement due to/,
    "unavailable",
    "The database stopped this at its time limit, so nothing was saved. Try again, or raise its statement_timeout.",
  ],
  [
    /\b(28000|28P01|P1010|AuthenticationFailed|DatabaseAccessDenied)\b/,
    "unavailable",
    "The database refuses Zonebook's login. Check the role and password in DATABASE_URL.",
  ],
  [LOCKED, "unavailable", "The database is busy with another change. Try again."],
  [
    /\b(ECONNREFUSED|ECONNRESET|ENOTFOUND|EAI_AGAIN|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|EPIPE|P100[0-38]|P1017|P2028|P2037|57P0\d|53300|08006|DatabaseNotReachable|ConnectionClosed)\b|Connection terminated|timeout exceeded when trying to connect|not queryable|Query read timeout|connect ENOENT/,
    "unavailable",
    "The database cannot be reached. Try again in a moment.",
  ],
];

// Prisma, its adapters and the drivers each wrap the cause in their own way.
function describe(error: unknown): string {
  if (!(error instanceof Error)) return "";
  const { code, meta, cause } = error as { code?: string; meta?: unknown; cause?: unknown };
  const inner = cause instanceof Error ? describe(cause) : JSON.stringify(cause);
  return `${code} ${error.message} ${JSON.stringify(meta)} ${inner}`;
}

/** Another process holds SQLite's write lock. */
export function isLocked(error: unknown): boolean {
  return !isRefusal(error) && LOCKED.test(describe(error));
}

/** The refusal that an error amounts to, or undefined when it is a bug. */
export function asRefusal(error: unknown): Refusal | undefined {
  if (isRefusal(error)) return error;
  const text = describe(error);
  const fault = FAULTS.find(([pattern]) => pattern.test(text));
  return fault && Object.assign(new Refusal(fault[1], fault[2]), { cause: error });
}

/** What the driver said of a fault, for the log. Its message to people leaves that out. */
export function causeOf({ cause }: Refusal): string | undefined {
  return cause instanceof Error
    ? describe(cause)
        .replace(/ undefined/g, "")
        .slice(0, 500)
    : undefined;
}

/** Names the database without its address, which may hold a password. */
export function nameOf(target: DatabaseTarget): string {
  return target.engine === "sqlite" ? target.file : "the PostgreSQL database in DATABASE_URL";
}

export function cannotOpen(target: DatabaseTarget, error: unknown): Refusal {
  if (isRefusal(error)) return error;
  const { message, code } = error as NodeJS.ErrnoException;
  if (/bindings file|NODE_MODULE_VERSION/.test(message)) {
    return new Refusal(
      "unavailable",
      "SQLite's driver is not built for this Node. Where Zonebook was installed, let better-sqlite3 run its install " +
        "script (allowScripts in package.json), then run `npm rebuild better-sqlite3`.",
    );
  }
  return new Refusal("unavailable", `Cannot open ${nameOf(target)}: ${message || code}`);
}
