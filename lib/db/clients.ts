import type { PoolConfig } from "pg";
import type { PrismaClient } from "./generated/sqlite/client";
import { openPostgres } from "./postgres-connection";
import type { DatabaseTarget } from "./target";

// The fuller formats quote a query's arguments, which would put password hashes in the log.
const errorFormat = "minimal";

export interface Clients {
  engine: DatabaseTarget["engine"];
  /** Give it no plain SQL that names a table: only Prisma's own queries name the schema. */
  reader: PrismaClient;
  writer: PrismaClient;
  /** What each of the writer's transactions must run first. */
  enterSchema?: string;
}

/**
 * One client for reads and one for transactions. SQLite's adapter has a single connection, so a plain query on the
 * writer would join whichever transaction is open.
 */
export function connect(target: DatabaseTarget, readers: number): Promise<Clients> {
  return target.engine === "sqlite" ? connectSqlite(target.file) : connectPostgres(target.url, readers);
}

async function connectSqlite(file: string): Promise<Clients> {
  const { PrismaBetterSqlite3 } = await import("@prisma/adapter-better-sqlite3");
  const generated = await import("./generated/sqlite/client");
  const open = (timeout: number): PrismaClient =>
    new generated.PrismaClient({ adapter: new PrismaBetterSqlite3({ url: `file:${file}`, timeout }), errorFormat });
  const reader = open(5000);
  // Waiting for a lock blocks the thread, so the writer barely waits; the write path tries again instead.
  const writer = open(10);
  await reader.$queryRaw`PRAGMA query_only = ON`;
  // A publication must survive a power cut.
  await writer.$queryRaw`PRAGMA synchronous = FULL`;
  // Otherwise SQLite spills large statements and sorts to a temporary folder, which a service may not be able to write.
  for (const client of [reader, writer]) await client.$queryRaw`PRAGMA temp_store = MEMORY`;
  return { engine: "sqlite", reader, writer };
}

async function connectPostgres(connectionString: string, readers: number): Promise<Clients> {
  const { PrismaPg } = await import("@prisma/adapter-pg");
  const generated = await import("./generated/postgresql/client");
  const { client, settings, schema, enterSchema } = await openPostgres(connectionString);
  await client.end();
  const open = (pool: PoolConfig): PrismaClient =>
    new generated.PrismaClient({
      adapter: new PrismaPg({ ...settings, ...pool }, { schema }),
      errorFormat,
      // Writers queue on the head row. At any stricter level, which a database may have as its default, the second would fail.
      transactionOptions: { isolationLevel: "ReadCommitted" },
    }) as unknown as PrismaClient;
  // The writer has no such timeout: its connection would go back to the pool with the transaction still open.
  return {
    engine: "postgresql",
    reader: open({ max: readers, query_timeout: 60_000 }),
    writer: open({ max: 1 }),
    enterSchema,
  };
}
