import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { listTokens } from "@/lib/access/tokens/list";
import { listActivity } from "@/lib/activity/read";
import { loadConfig } from "@/lib/config";
import { migrate } from "@/lib/db/migrate";
import { listDeliveries, sendAgain } from "@/lib/notices/deliveries";
import { openTestApp } from "@/testing/app";
import { rawSql } from "@/testing/database";
import { mailingApp } from "@/testing/notices";
import { publishedPolicy } from "@/testing/published-policies";
import { testEnvironment } from "@/testing/temporary";
import { admin, person, planner, publishedZone } from "@/testing/zones";
import { listProviders, readProvider } from "./read";
import { exportReceipts, readReceipts } from "./receipts";
import { addWebhook, listWebhooks, removeWebhook, rotateWebhookSecret } from "./webhooks";

const all = new URLSearchParams();

test("only those who manage a provider see any of a webhook's address but its host", async () => {
  const { app, mailbox, send, provider, staff } = await mailingApp();
  await staff("Chief", "admin");
  const swift = await provider("Swift", (response, { url }) =>
    response.writeHead(url.includes("gone") ? 410 : 200).end(url),
  );
  const host = `127.0.0.1:${swift.receiver.port}`;
  const add = (path) => addWebhook(app, admin, { providerId: swift.id, url: `http://kEy1:kEy2@${host}${path}` });
  const working = await add("/in/kEy3?token=kEy4");
  const gone = await add("/gone/kEy5");
  const { policy_id: id } = await publishedPolicy(app, [await publishedZone(app)]);
  await send();
  for (const delivery of (await listDeliveries(app, admin, all)).deliveries) await sendAgain(app, admin, delivery.id);
  await rotateWebhookSecret(app, admin, working.id, {});
  await removeWebhook(app, admin, gone.id);
  await send();
  expect(swift.receiver.requests.map(({ url }) => url)).toContain("/in/kEy3?token=kEy4");

  const viewer = person("viewer", "Viewer");
  const shown = [await listActivity(app, viewer, all), await listDeliveries(app, admin, all), mailbox.letters];
  for (const actor of [planner, viewer]) {
    expect((await readReceipts(app, actor, id))[0].deliveredTo).toEqual([`http://${host}`]);
    shown.push((await exportReceipts(app, actor, id)).bytes.toString());
  }
  for (const actor of [planner, viewer, person("admin", "Doral", ["doral"])]) {
    shown.push(await listProviders(app, actor), await readProvider(app, actor, swift.id).catch(String));
    await expect(listWebhooks(app, actor, swift.id)).rejects.toThrow();
  }
  expect(JSON.stringify(shown)).not.toContain("kEy");
});

test("the paths that an earlier release recorded are not shown, and its tokens' secret is guessed", async () => {
  const env = await testEnvironment();
  const config = loadConfig(env);
  const earlier = `${config.dataDir}/migrations`;
  cpSync("prisma/migrations", earlier, { recursive: true, filter: (file) => !(/\/(\d{4})_/.exec(file)?.[1] > "0013") });
  await migrate(config.database, earlier, 1);
  const addresses = [
    "https://hooks.example:8443/in/kEy?…",
    "http://h/kEy",
    "https://plain.example",
    "a/b@swift.example",
  ];
  for (const sql of [
    ...addresses.map(
      (
        address,
        n,
      ) => `INSERT INTO "Delivery" ("id", "channel", "address", "subject", "state", "attempts", "createdAt", "dueAt", "giveUpAt")
        VALUES ('${n}', '${address.includes("@") ? "mail" : "hook"}', '${address}', 'Notice', 'delivered', 1, ${9 - n}, 1, 1)`,
    ),
    `INSERT INTO "AuditEvent" VALUES (1, 0, 'user', 'a', 'A', 'add-webhook', 'provider', 'p', 'Swift', NULL, '{"address":"${addresses[0]}"}', 0)`,
    `INSERT INTO "Token" ("id", "name", "scope", "createdBy", "createdAt", "expiresAt") VALUES ('t', 'Old', '', 't', 1, 9e12)`,
    `UPDATE "Head" SET "secretCheck" = 'of another secret'`,
  ]) {
    await rawSql(config.database, sql);
  }

  const app = await openTestApp(config);
  expect((await listDeliveries(app, admin, all)).deliveries.map(({ address }) => address)).toEqual([
    "https://hooks.example:8443",
    "http://h",
    "https://plain.example",
    "a/b@swift.example",
  ]);
  expect((await listActivity(app, admin, all)).events).toMatchObject([
    { detail: { address: "https://hooks.example:8443" } },
  ]);
  expect((await listActivity(app, admin, new URLSearchParams({ q: "kEy" }))).events).toEqual([]);
  expect(await listTokens(app, admin)).toMatchObject([{ name: "Old", status: "other-secret" }]);
});
