import { setTimeout as sleep } from "node:timers/promises";
import Sqlite from "better-sqlite3";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadConfig } from "@/lib/config";
import { emptyEnvironment, rawSql } from "@/testing/database";
import { client } from "@/testing/http";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";
import { adminOf, draft, publish, publishedIds } from "./city";
import { hasPostgres, startPostgres } from "./programs";

const KILLS = 20;
const BATCH_SIZE = 6;

/** Whether the database itself says that a write has begun and not ended. */
async function isWriting(target) {
  if (target.engine === "postgresql")
    return (await rawSql(target, "SELECT 1 FROM pg_stat_activity WHERE backend_xid IS NOT NULL")).length > 0;
  const db = new Sqlite(target.file, { timeout: 0 });
  try {
    db.exec("BEGIN IMMEDIATE; ROLLBACK");
    return false;
  } catch (error) {
    if (error.code !== "SQLITE_BUSY") throw error;
    return true;
  } finally {
    db.close();
  }
}

async function killWhilePublishing(serverUrl, onTestFinished) {
  const { env, remove } = await emptyEnvironment(serverUrl);
  const { database } = loadConfig(env);
  let server = await startServer(env);
  onTestFinished(() => server.stop().then(remove));
  const { cookie } = await adminOf(server);
  const admin = (...request) => client(server.url, { cookie })(...request);
  const shares = fc.sample(fc.noBias(fc.nat(1000)), { seed: 8, numRuns: 1000 }).map((number) => number / 1000);
  const batches = [];

  /** The batch has a status and a duration if its publication was answered. */
  async function publishBatch(meanwhile = undefined) {
    const batch = { drafts: [] };
    for (let n = 0; n < BATCH_SIZE; n++)
      batch.drafts.push(await draft(admin, { geography_json: square(-77 + n / 50, 38 + batches.length / 50) }));
    batches.push(batch);
    const start = performance.now();
    const answering = publish(admin, ...batch.drafts).then(
      ({ status }) => Object.assign(batch, { status, duration: performance.now() - start }),
      () => undefined,
    );
    await Promise.all([answering, meanwhile?.()]);
    return batch;
  }

  /** Freezes the server at a random point of a publication, and kills it if it is then within a transaction. */
  async function tryToKill() {
    const { duration } = batches.findLast((batch) => batch.status && !batch.isFirst) ?? batches[0];
    await sleep(duration * shares.pop());
    server.child.kill("SIGSTOP");
    await sleep(10);
    if (await isWriting(database)) await server.stop();
    else server.child.kill("SIGCONT");
  }

  for (let kills = 0; kills < KILLS; kills++) {
    // A server's first publication is acknowledged just before the kill. It is slow, so it is no measure of the others.
    const first = Object.assign(await publishBatch(), { isFirst: true });
    expect(first.status).toBe(200);
    while (!server.child.signalCode) await publishBatch(tryToKill);

    server = await startServer(env);
    const live = new Set(await publishedIds(client(server.url)));
    for (const { drafts, status } of batches) {
      const count = drafts.filter(({ id }) => live.has(id)).length;
      if (status) expect([status, count]).toEqual([200, BATCH_SIZE]);
      else expect([0, BATCH_SIZE]).toContain(count);
    }
  }

  const live = await publishedIds(admin);
  const drafts = (await admin("GET", "/api/geographies")).body.zones;
  expect(live.length + drafts.length).toBe(batches.length * BATCH_SIZE);
  expect(drafts.length / BATCH_SIZE, "publications cut short").toBeGreaterThan(KILLS / 2);
  expect((await publish(admin, ...drafts)).status).toBe(200);
  await server.run(["verify"]);
}

test.concurrent("twenty kills while publishing on SQLite lose nothing acknowledged and leave no half batch", ({
  onTestFinished,
}) => killWhilePublishing(null, onTestFinished));

test.concurrent.skipIf(!hasPostgres)("and the same on PostgreSQL", async ({ onTestFinished }) => {
  const postgres = await startPostgres();
  onTestFinished(postgres.remove);
  await killWhilePublishing(postgres.url, onTestFinished);
});
