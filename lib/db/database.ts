import { MINUTE } from "@/lib/clock";
import { type Clients, connect } from "./clients";
import { asRefusal, cannotOpen } from "./faults";
import { whenUnlocked } from "./lock";
import { migrate } from "./migrate";
import { PublishedMemory } from "./published-memory";
import type { Tables } from "./rows";
import type { DatabaseTarget } from "./target";
import { type Author, performWrite, type Write } from "./write";

const LONGEST_WAIT = 60_000;
const LONGEST_TRANSACTION = 30 * MINUTE;

/** Which of a server's threads this is. The feed thread only reads, and learns of the other's writes by their count. */
export interface Share {
  thread: "feeds" | "pages";
  writes?: Int32Array;
}

/** With the writer's, a process holds nine connections to PostgreSQL. */
const READERS = { alone: 8, feeds: 3, pages: 5 };

export class Database {
  readonly engine: DatabaseTarget["engine"];
  readonly read: Tables;
  readonly memory = new PublishedMemory();
  readonly isReadOnly: boolean;
  /** Holds `localWrites`, in memory that threads share. */
  readonly writes: Int32Array;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly clients: Clients,
    private readonly clock: () => number,
    /** Whether staff can be mailed, so that what they may want to hear of goes in the outbox. */
    readonly hasMail: boolean,
    share?: Share,
  ) {
    this.engine = clients.engine;
    this.read = clients.reader;
    this.isReadOnly = share?.thread === "feeds";
    this.writes = share?.writes ?? new Int32Array(new SharedArrayBuffer(4));
  }

  /** How many writes this process has ended, so that caches know to look again. */
  get localWrites(): number {
    return Atomics.load(this.writes, 0);
  }

  /** The one way to change anything. `work` is all or nothing; do slow things before it, and never nest it. */
  write<Result>(author: Author, work: (write: Write) => Promise<Result>): Promise<Result> {
    if (this.isReadOnly) throw new Error("The feed thread must not write: waiting for the lock would hold up polls.");
    const result = this.queue.then(() => this.transact(author, work));
    this.queue = result.catch(() => undefined);
    return result;
  }

  async close(): Promise<void> {
    await this.queue;
    await this.clients.reader.$disconnect();
    await this.clients.writer.$disconnect();
  }

  private async transact<Result>(author: Author, work: (write: Write) => Promise<Result>): Promise<Result> {
    const { writer, enterSchema } = this.clients;
    const limits = { maxWait: LONGEST_WAIT, timeout: LONGEST_TRANSACTION };
    try {
      // Only the first statement can find the database locked, so `work` has not run yet.
      return await whenUnlocked(LONGEST_WAIT, () =>
        writer.$transaction(async (tx) => {
          if (enterSchema) await tx.$executeRawUnsafe(enterSchema);
          return performWrite(tx, author, this.clock, work, this);
        }, limits),
      );
    } catch (error) {
      throw asRefusal(error) ?? error;
    } finally {
      Atomics.add(this.writes, 0, 1);
    }
  }
}

export async function openDatabase(
  target: DatabaseTarget,
  migrationsFolder: string,
  clock: () => number,
  hasMail: boolean,
  share?: Share,
): Promise<Database> {
  try {
    // The feed thread opens it first.
    if (share?.thread !== "pages") await migrate(target, migrationsFolder, clock());
    return new Database(await connect(target, READERS[share?.thread ?? "alone"]), clock, hasMail, share);
  } catch (error) {
    throw cannotOpen(target, error);
  }
}
