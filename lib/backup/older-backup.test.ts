import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { loadConfig } from "@/lib/config";
import { packagePath } from "@/lib/package-root";
import { openTestApp, testApp } from "@/testing/app";
import { askFeed } from "@/testing/published-policies";
import { testEnvironment } from "@/testing/temporary";
import { publishedZone } from "@/testing/zones";
import { backUp } from "./back-up";
import { restore } from "./restore";

const poll = (app, since = undefined) => askFeed(app, "/geographies", { "if-modified-since": since });

test("a poller who holds a later list than the restored one gets no 304", async () => {
  const app = await testApp();
  const archive = Buffer.concat(await backUp(app.config.database, app.now()).toArray());
  app.skip(60_000);
  await publishedZone(app);
  app.skip(60_000);
  const held = (await poll(app)).headers["Last-Modified"];
  expect((await poll(app, held)).status).toBe(304);

  const env = await testEnvironment();
  await restore(loadConfig(env), packagePath("prisma/migrations"), Readable.from([archive]), app.now());
  const restored = await openTestApp(loadConfig(env), app.now);
  const answer = await poll(restored, held);
  expect(answer.status).toBe(200);
  expect((await poll(restored, answer.headers["Last-Modified"])).status).toBe(304);
});
