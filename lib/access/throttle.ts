import type { App } from "@/lib/app";
import { CLOCK_TOLERANCE, isAheadOfClock, MINUTE } from "@/lib/clock";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { sha256 } from "@/lib/hash";
import { Refusal } from "@/lib/refusal";
import { forgetPostdatedLinks } from "./one-time-links";

const FIRST_WAIT = 15_000;
const REMEMBERED_FOR = 12 * 60 * MINUTE;
const AUTHOR = { kind: "system", id: "sign-in", name: "Sign-in" };

interface Counter {
  key: string;
  /** How many failures cost nothing. After those the wait doubles with each. */
  free: number;
  longestWait: number;
}

// Hashed, because people type their passwords into the email field.
const accountKey = (email: string): string => `account ${sha256(email)}`;

/** One client is slowed long before the account is, so a stranger's few guesses do not lock its owner out. */
function countersOf(email: string, client: string | null | undefined): Counter[] {
  const clientKey = `client ${sha256(client ?? "")}`;
  return [
    { key: `${accountKey(email)} ${clientKey}`, free: 5, longestWait: 15 * MINUTE },
    { key: accountKey(email), free: 50, longestWait: 5 * MINUTE },
    // A whole office may share one address.
    ...(client ? [{ key: clientKey, free: 100, longestWait: MINUTE }] : []),
  ];
}

async function requireTurn(tables: Tables, counters: Counter[], now: number): Promise<void> {
  const rows = await tables.signInFailure.findMany({ where: { key: { in: counters.map(({ key }) => key) } } });
  const waits = counters.map(({ key, free, longestWait }) => {
    const row = rows.find((found) => found.key === key);
    if (!row || row.count < free || isAheadOfClock(row.lastAt, now)) return 0;
    return row.lastAt + Math.min(FIRST_WAIT * 2 ** (row.count - free), longestWait) - now;
  });
  const seconds = Math.ceil(Math.max(...waits) / 1000);
  if (seconds <= 0) return;
  const wait = seconds > 90 ? `${Math.ceil(seconds / 60)} minutes` : `${Math.max(seconds, 2)} seconds`;
  throw new Refusal("too_many_requests", `Too many failed sign-ins. Try again in ${wait}.`);
}

/**
 * Runs an attempt, of which null is a failure, unless it must wait. The counts are in the database, for all instances.
 * It counts as failed before it runs, so that attempts sent all at once cannot slip past.
 */
export async function throttled<Result>(
  app: App,
  email: string,
  client: string | null | undefined,
  attempt: () => Promise<Result | null>,
): Promise<Result | null> {
  const counters = countersOf(email, client);
  // First without a write, so that a flood that is being refused does not hold up other writers.
  await requireTurn(app.db.read, counters, app.now());
  await app.db.write(AUTHOR, async (write) => {
    const { tx, now } = write;
    await tx.signInFailure.deleteMany({
      where: { OR: [{ lastAt: { lt: now - REMEMBERED_FOR } }, { lastAt: { gt: now + CLOCK_TOLERANCE } }] },
    });
    await forgetPostdatedLinks(write);
    await requireTurn(tx, counters, now);
    for (const { key } of counters) {
      await tx.signInFailure.upsert({
        where: { key },
        create: { key, count: 1, lastAt: now },
        update: { count: { increment: 1 }, lastAt: now },
      });
    }
  });
  const result = await attempt();
  if (result === null) return null;
  const [own, ...shared] = counters.map(({ key }) => key);
  await app.db.write(AUTHOR, async ({ tx }) => {
    await tx.signInFailure.deleteMany({ where: { key: own } });
    await tx.signInFailure.updateMany({ where: { key: { in: shared } }, data: { count: { decrement: 1 } } });
    await tx.signInFailure.deleteMany({ where: { count: { lte: 0 } } });
  });
  return result;
}

export async function forgetFailures(write: Write, email: string): Promise<void> {
  await write.tx.signInFailure.deleteMany({ where: { key: { startsWith: accountKey(email) } } });
}
