import { expect, test } from "vitest";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { listDeliveries, sendAgain, sendAllAgain } from "@/lib/notices/deliveries";
import { mailingApp, verified } from "@/testing/notices";
import { HOUR, MINUTE } from "@/testing/time";
import { admin, person, planner, publishedZone } from "@/testing/zones";
import { changeProvider } from "./save";
import { addWebhook, listWebhooks, removeWebhook, rotateWebhookSecret, testWebhook, turnOnWebhook } from "./webhooks";

/** A provider whose webhook gives `answer`. */
async function city() {
  const mailing = await mailingApp();
  const { app, send, provider } = mailing;
  const answer = { status: 200, headers: {} };
  const swift = await provider("Swift", (response) => response.writeHead(answer.status, answer.headers).end());
  return {
    ...mailing,
    swift,
    answer,
    list: () => listDeliveries(app, admin, new URLSearchParams({ provider: swift.id })),
    async publish() {
      await publishedZone(app);
      await send();
    },
    async callsAfter(wait: number) {
      app.skip(wait);
      await send();
      return swift.receiver.requests.length;
    },
  };
}

test("a 410 turns the webhook off and tells admins once, until someone turns it on", async () => {
  const { app, mailbox, staff, swift, answer, list, publish, callsAfter } = await city();
  const chief = await staff("Chief", "admin");
  answer.status = 410;
  await publish();
  await publish();
  await sendAgain(app, admin, (await list()).deliveries[0].id);
  expect(await callsAfter(7 * HOUR)).toBe(1);
  expect(await list()).toMatchObject({
    deliveries: Array(2).fill({ state: "failed", problem: expect.stringContaining("410") }),
    failed: 0,
  });
  expect(await listWebhooks(app, admin, swift.id)).toMatchObject([{ status: "gone" }]);
  expect(mailbox.to(chief.email)).toMatchObject([{ subject: "A webhook of Swift is turned off" }]);

  answer.status = 200;
  await turnOnWebhook(app, admin, swift.webhookId);
  expect(await sendAllAgain(app, admin, { provider: swift.id })).toEqual({ count: 2 });
  expect(await callsAfter(0)).toBe(3);
  expect((await list()).deliveries).toMatchObject(Array(2).fill({ state: "delivered" }));
});

test("Retry-After holds back every notice to that webhook and no other, for at most a day", async () => {
  const { app, provider, answer, list, publish, callsAfter } = await city();
  const glide = await provider("Glide");
  Object.assign(answer, { status: 429, headers: { "retry-after": String(10 * 3600) } });
  await publish();
  await publish();
  expect(glide.notices()).toHaveLength(2);
  for (const { dueAt } of (await list()).deliveries) expect((dueAt - app.now()) / HOUR).toBeCloseTo(10, 1);
  expect([await callsAfter(MINUTE), await callsAfter(9.9 * HOUR)]).toEqual([1, 1]);

  Object.assign(answer, { status: 503, headers: { "retry-after": "9".repeat(400) } });
  expect([await callsAfter(0.1 * HOUR), await callsAfter(23 * HOUR)]).toEqual([3, 3]);
  Object.assign(answer, { status: 200, headers: {} });
  expect(await callsAfter(2 * HOUR)).toBe(5);
});

test("a receiver that takes 15 seconds is waited for, and is not sent the notice twice", async () => {
  const { app, sender, provider } = await mailingApp();
  const slow = await provider("Slow", (response) => setTimeout(() => response.end(), 15_200));
  await publishedZone(app);
  await sender.look();
  const { dueAt } = await app.db.read.delivery.findFirstOrThrow();
  await sender.settled();
  const delivery = await app.db.read.delivery.findFirstOrThrow();
  expect([delivery.state, slow.notices().length]).toEqual(["delivered", 1]);
  expect(delivery.triedAt).toBeLessThan(dueAt);
});

test("a new secret signs beside the old ones until the overlap ends", async () => {
  const { app, swift, publish } = await city();
  const secrets = [swift.secret];
  const rotate = async (input) => secrets.push((await rotateWebhookSecret(app, admin, swift.webhookId, input)).secret);
  function verifies(secret: string): boolean {
    try {
      return Boolean(verified(secret, swift.receiver.requests.at(-1)));
    } catch {
      return false;
    }
  }
  async function workingAfter(wait: number): Promise<boolean[]> {
    app.skip(wait);
    await publish();
    return secrets.map(verifies);
  }

  await rotate({});
  expect(await workingAfter(23 * HOUR)).toEqual([true, true]);
  await rotate({ overlapHours: 48 });
  await testWebhook(app, admin, swift.webhookId);
  expect(secrets.map(verifies)).toEqual([true, true, true]);
  expect(await workingAfter(2 * HOUR)).toEqual([false, true, true]);
  expect(((await listWebhooks(app, admin))[0].overlapUntil - app.now()) / HOUR).toBeCloseTo(46, 1);
  await rotate({ overlapHours: 0 });
  expect(await workingAfter(0)).toEqual([false, false, false, true]);

  const stored = JSON.stringify([await app.db.read.webhook.findMany(), await app.db.read.auditEvent.findMany()]);
  for (const secret of secrets) expect(stored).not.toContain(secret.slice(6));
  await expect(rotate({ overlapHours: -1 })).rejects.toThrow("from 0 to 720");
  await expect(rotateWebhookSecret(app, planner, swift.webhookId, {})).rejects.toMatchObject({ code: "forbidden" });
});

test("what is still being tried stops when the permit ends, by webhook and by mail", async () => {
  let isBusy = true;
  const { app, mailbox, send, provider } = await mailingApp({
    onRcptTo: (_to, _session, done) => done(isBusy ? Object.assign(new Error("Busy"), { responseCode: 450 }) : null),
  });
  const swift = await provider("Swift", (response) => response.writeHead(500).end(), ["ops@swift.example"]);
  await changeProvider(app, admin, swift.id, { endsAt: app.now() + HOUR });
  await publishedZone(app);
  await send();
  const list = () => listDeliveries(app, admin, new URLSearchParams());
  expect(await list()).toMatchObject({ deliveries: Array(2).fill({ state: "pending" }), failed: 2 });
  const calls = swift.receiver.requests.length;

  isBusy = false;
  app.skip(HOUR);
  expect(await sendAllAgain(app, admin, {})).toEqual({ count: 0 });
  await send();
  const { deliveries } = await list();
  expect(deliveries).toMatchObject(Array(2).fill({ state: "failed", problem: "The provider's permit has ended." }));
  await expect(sendAgain(app, admin, deliveries[0].id)).rejects.toThrow("has ended");
  await expect(testWebhook(app, admin, swift.webhookId)).rejects.toThrow("has ended");
  await expect(rotateWebhookSecret(app, admin, swift.webhookId, {})).rejects.toThrow("has ended");
  expect([swift.receiver.requests.length, mailbox.letters, await listWebhooks(app, admin)]).toEqual([calls, [], []]);
});

test("a city's admin manages the webhooks of that city's providers only", async () => {
  const { app, swift } = await city();
  await createJurisdictions(app, admin, [{ agency_key: "doral", description: "Doral" }]);
  const doral = person("admin", "Doral", ["doral"]);
  const calls = [
    () => addWebhook(app, doral, { providerId: swift.id, url: swift.receiver.url }),
    () => testWebhook(app, doral, swift.webhookId),
    () => rotateWebhookSecret(app, doral, swift.webhookId, {}),
    () => turnOnWebhook(app, doral, swift.webhookId),
    () => removeWebhook(app, doral, swift.webhookId),
  ];
  for (const call of calls) await expect(call()).rejects.toMatchObject({ code: "forbidden" });
  await changeProvider(app, admin, swift.id, { jurisdictions: ["doral"] });
  for (const call of calls) await call();
  expect(await listWebhooks(app, doral, swift.id)).toMatchObject([{ address: swift.receiver.url }]);
  const unlisted = addWebhook(app, doral, { providerId: crypto.randomUUID(), url: swift.receiver.url });
  await expect(unlisted).rejects.toMatchObject({ code: "forbidden" });
});
