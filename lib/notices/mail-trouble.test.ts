import { expect, test } from "vitest";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { findTroubles } from "@/lib/server/troubles";
import { mailingApp } from "@/testing/notices";
import { HOUR, MINUTE } from "@/testing/time";
import { admin, person, planner, publishedZone } from "@/testing/zones";
import { listDeliveries, sendAllAgain } from "./deliveries";

const CONTACTS = ["ops@swift.example", "night@swift.example"];
const ALERT = "Mail from Zonebook could not be sent";

/** A city whose mail server refuses the addresses that `server.refuses` matches, with `server.reply`. */
async function city(refuses: RegExp, reply = "550 5.7.1 Unable to relay") {
  const server = { refuses, reply };
  const mailing = await mailingApp({
    onRcptTo({ address }, _session, done) {
      const refusal = Object.assign(new Error(server.reply.slice(4)), { responseCode: parseInt(server.reply, 10) });
      done(server.refuses.test(address) ? refusal : null);
    },
  });
  const { app, mailbox, staff, provider, send } = mailing;
  const chief = await staff("Chief", "admin");
  await provider("Swift", undefined, CONTACTS);
  return {
    ...mailing,
    server,
    told: () => mailbox.to(chief.email).map(({ subject }) => subject),
    list: () => listDeliveries(app, admin, new URLSearchParams({ undelivered: "true" })),
    isShown: async (actor = admin) => (await findTroubles(app, actor)).isMailStuck,
    async sendAfter(wait: number) {
      app.skip(wait);
      await send();
    },
  };
}

test("a 5.7.x is tried again, admins are told once, and all that failed can be sent again", async () => {
  const { app, mailbox, server, send, sendAfter, told, list, isShown } = await city(/swift/);
  expect(await isShown()).toBe(false);
  await publishedZone(app);
  await send();
  await publishedZone(app);
  await sendAfter(MINUTE);
  const { deliveries } = await list();
  expect(deliveries).toMatchObject(Array(4).fill({ state: "pending", problem: expect.stringContaining("5.7.1") }));
  expect(Math.max(...deliveries.map(({ attempts }) => attempts))).toBeGreaterThan(1);
  expect([await isShown(), await isShown(planner)]).toEqual([true, false]);

  await sendAfter(73 * HOUR);
  expect(await list()).toMatchObject({ deliveries: Array(4).fill({ state: "failed" }), hasMailTrouble: true });
  expect(told()).toEqual([ALERT]);

  server.refuses = /^$/;
  await expect(sendAllAgain(app, planner, {})).rejects.toMatchObject({ code: "forbidden" });
  expect(await sendAllAgain(app, person("admin", "Doral", ["doral"]), {})).toEqual({ count: 0 });
  expect(await sendAllAgain(app, admin, { provider: crypto.randomUUID() })).toEqual({ count: 0 });
  expect(await sendAllAgain(app, admin, {})).toEqual({ count: 4 });
  await send();
  expect(CONTACTS.map((address) => mailbox.to(address).length)).toEqual([2, 2]);
  expect(await list()).toMatchObject({ deliveries: [], failed: 0, hasMailTrouble: false });

  server.refuses = /swift/;
  await createJurisdictions(app, admin, [{ agency_key: "doral", description: "Doral" }]);
  await send();
  expect(told()).toEqual([ALERT, ALERT]);
  expect(mailbox.mostConnections()).toBeLessThanOrEqual(3);
});

test("where no mail gets out the screen says so, until the next tries succeed by themselves", async () => {
  const { app, mailbox, server, send, sendAfter, told, isShown } = await city(/./);
  await publishedZone(app);
  await send();
  await sendAfter(MINUTE);
  expect([mailbox.letters, await isShown()]).toEqual([[], true]);
  server.refuses = /^$/;
  await sendAfter(HOUR);
  expect([told(), mailbox.letters.length, await isShown()]).toEqual([[ALERT], 3, false]);
});

test("a mail server that stays away is shown too, and an unknown contact is not", async () => {
  const { app, server, send, sendAfter, told, list, isShown } = await city(/^ops/, "454 4.7.0 Try later");
  await publishedZone(app);
  await send();
  expect(await isShown()).toBe(false);
  for (let tries = 0; tries < 4; tries++) await sendAfter(HOUR);
  expect(await isShown()).toBe(true);

  server.reply = "550 5.1.1 No such user";
  for (let round = 0; round < 2; round++) {
    await sendAllAgain(app, admin, {});
    await send();
  }
  expect(await list()).toMatchObject({ deliveries: [{ state: "failed" }], hasMailTrouble: false });
  expect(told()).toEqual([ALERT, "Not delivered: New zone: Old Town"]);
});
