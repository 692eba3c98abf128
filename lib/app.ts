import { Cache } from "@/lib/cache/cache";
import { FetchQueue } from "@/lib/cache/fetch-queue";
import type { Config } from "@/lib/config";
import { type Database, openDatabase } from "@/lib/db/database";
import { packagePath } from "@/lib/package-root";

/** What every use case is given. */
export interface App {
  config: Config;
  db: Database;
  cache: Cache;
  fetches: FetchQueue;
  /** The clock, in epoch milliseconds. Inside a write, use `write.now`. */
  now: () => number;
}

/** Migrates the database and opens it. */
export async function openApp(config: Config, now: () => number = Date.now): Promise<App> {
  const db = await openDatabase(config.database, packagePath("prisma/migrations"), now, config.mail !== undefined);
  return { config, db, cache: new Cache(db, now), fetches: new FetchQueue(), now };
}
