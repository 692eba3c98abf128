import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { emptyEnvironment } from "@/testing/database";
import { client } from "@/testing/http";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";
import { adminOf, draft, publish, publishedIds } from "./city";
import { hasPostgres, startPostgres } from "./programs";

const KILLS = 20;
const BATCHES = 4;
const BATCH_SIZE = 6;

async function killWhilePublishing(serverUrl, onTestFinished) {
  const { env, remove } = await emptyEnvironment(serverUrl);
  let server = await startServer(env);
  onTestFinished(() => server.stop().then(remove));
  const { cookie } = await adminOf(server);
  const batches = [];

  for (const moment of fc.sample(fc.noBias(fc.nat(1000)), { seed: 8, numRuns: KILLS })) {
    const admin = client(server.url, { cookie });
    const round = [];
    for (let index = 0; index < BATCHES; index++) {
      const place = (n) => ({ geography_json: square(-77 + n / 50, 38 + batches.length / 50) });
      const drafts = await Promise.all(Array.from({ length: BATCH_SIZE }, (_, n) => draft(admin, place(n))));
      round.push({ drafts });
      batches.push(round.at(-1));
    }
    // The batches queue up, so from the first answer on the server is always within a transaction. The kill falls
    // at a random point of the time that one takes, whatever the speed of the machine.
    const answeredAt = [];
    const turn = new EventEmitter();
    const sending = round.map(async (batch) => {
      batch.status = (await publish(admin, ...batch.drafts).catch(() => undefined))?.status;
      answeredAt.push(performance.now());
      if (answeredAt.length === 2) turn.emit("timed", answeredAt[1] - answeredAt[0]);
    });
    const [duration] = await once(turn, "timed");
    await sleep((duration * moment) / 1000);
    await server.stop();
    await Promise.all(sending);

    server = await startServer(env);
    const live = new Set(await publishedIds(client(server.url)));
    for (const { drafts, status } of batches) {
      const count = drafts.filter(({ id }) => live.has(id)).length;
      if (status) expect([status, count]).toEqual([200, BATCH_SIZE]);
      else expect([0, BATCH_SIZE]).toContain(count);
    }
  }

  const admin = client(server.url, { cookie });
  const live = await publishedIds(admin);
  const drafts = (await admin("GET", "/api/geographies")).body.zones;
  expect(live.length + drafts.length).toBe(KILLS * BATCHES * BATCH_SIZE);
  expect(batches.filter(({ status }) => !status).length, "publications cut short").toBeGreaterThan(KILLS / 2);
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
