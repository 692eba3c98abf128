import { Cache } from "@/lib/cache/cache";
import { FetchQueue } from "@/lib/cache/fetch-queue";
import type { Config } from "@/lib/config";
import { type Database, openDatabase, type Share } from "@/lib/db/database";
import { packagePath } from "@/lib/package-root";

/** What every use case is given. */
export interface App {
  config: Config;
  db: Database;
  cache: Cache;
  fetches: FetchQueue;
  /** The clock, in epoch milliseconds. Inside a write, use `write.now`. */
  now: () => number;
  startedAt: number;
}

/** The feed thread hands its fetches on, and only the page thread knows whether they were recorded. */
const HAND_ON_AGAIN_AFTER = 1000;

/** Migrates the database and opens it. Only a server's two threads give a `share`. */
export async function openApp(config: Config, now: () => number = Date.now, share?: Share): Promise<App> {
  const migrations = packagePath("prisma/migrations");
  const db = await openDatabase(config.database, migrations, now, config.mail !== undefined, share);
  const fetches = new FetchQueue(db.isReadOnly ? HAND_ON_AGAIN_AFTER : undefined);
  return { config, db, cache: new Cache(db, now), fetches, now, startedAt: now() };
}
