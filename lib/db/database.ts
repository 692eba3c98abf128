import { type Clients, connect } from "./clients";
import { asRefusal, cannotOpen } from "./faults";
import { whenUnlocked } from "./lock";
import { migrate } from "./migrate";
import { PublishedMemory } from "./published-memory";
import type { Tables } from "./rows";
import type { DatabaseTarget } from "./target";
import { type Author, performWrite, type Write } from "./write";

const LONGEST_WAIT = 60_000;
const LONGEST_TRANSACTION = 30 * 60_000;

export class Database {
  readonly read: Tables;
  readonly memory = new PublishedMemory();
  /** How many writes this process has ended, so that caches know to look again. */
  localWrites = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly clients: Clients,
    private readonly clock: () => number,
    /** Whether staff can be mailed, so that what they may want to hear of goes in the outbox. */
    readonly hasMail: boolean,
  ) {
    this.read = clients.reader;
  }

  /** The one way to change anything. `work` is all or nothing; do slow things before it, and never nest it. */
  write<Result>(author: Author, work: (write: Write) => Promise<Result>): Promise<Result> {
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
    const limits = { maxWait: LONGEST_WAIT, timeout: LONGEST_TRANSACTION };
    try {
      // Only the first statement can find the database locked, so `work` has not run yet.
      return await whenUnlocked(LONGEST_WAIT, () =>
        this.clients.writer.$transaction((tx) => performWrite(tx, author, this.clock, work, this), limits),
      );
    } catch (error) {
      throw asRefusal(error) ?? error;
    } finally {
      this.localWrites += 1;
    }
  }
}

export async function openDatabase(
  target: DatabaseTarget,
  migrationsFolder: string,
  clock: () => number,
  hasMail: boolean,
): Promise<Database> {
  try {
    await migrate(target, migrationsFolder, clock());
    return new Database(await connect(target), clock, hasMail);
  } catch (error) {
    throw cannotOpen(target, error);
  }
}
