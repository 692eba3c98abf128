import { startMailbox } from "../testing/mailbox";
import { startReceiver } from "../testing/receiver";
import { square } from "../testing/shapes";
import { test as base, button, expect, expectAccessible } from "./fixtures";
import { publish } from "./zones";

const CONTACT = "ops@swift.example";

const test = base.extend({
  /** A mail server that relays nothing and a webhook that is gone, until `isMended` is set. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  outside: async ({}, use) => {
    const state = { isMended: false };
    const refusal = Object.assign(new Error("5.7.64 TenantAttribution; Relay Access Denied"), { responseCode: 550 });
    const mailbox = await startMailbox({ onRcptTo: (_to, _session, done) => done(state.isMended ? null : refusal) });
    const receiver = await startReceiver((response) => response.writeHead(state.isMended ? 200 : 410).end());
    await use({ state, mailbox, receiver });
    mailbox.stop();
    receiver.stop();
  },
  serverEnv: ({ outside }, use) => use(outside.mailbox.env),
});

test("an admin sees that mail and a webhook are refused, and sends it all again", async ({ page, admin, outside }) => {
  const { state, mailbox, receiver } = outside;
  const id = crypto.randomUUID();
  await admin("POST", "/api/providers", { id, name: "Swift", contacts: [CONTACT] });
  await admin("POST", "/api/webhooks", { providerId: id, url: `${receiver.url}/hook` });
  await publish(admin, "Old Town", square());
  const problems = async () =>
    (await admin("GET", `/api/deliveries?provider=${id}`)).body.deliveries.filter(({ problem }) => problem);
  await expect.poll(problems).toHaveLength(2);

  await page.goto(`/admin/providers/${id}`);
  const webhook = page.getByRole("listitem").filter({ hasText: `${receiver.url}/hook` });
  await expect(webhook).toContainText("It answered 410 Gone");
  await button(page, /^Turn on/).click();
  await button(page, /^New secret/).click();
  await button(page, "Make the new secret").click();
  await expect(page.getByText(/^whsec_/)).toBeVisible();
  await button(page, "I have copied it").click();
  await expect(webhook).toContainText("The old secret also works until");

  const warning = page.getByRole("status").filter({ hasText: "Mail is not getting out." });
  await warning.getByRole("link", { name: "See why" }).click();
  await expect(page.getByRole("note").filter({ hasText: "5.7.64" })).toBeVisible();
  await expect(button(page, "Send all failed again")).toBeVisible();
  await expectAccessible(page);
  state.isMended = true;
  await button(page, "Send all failed again").click();
  // A try that was being refused at that very moment has its usual wait.
  await expect(warning).toHaveCount(0, { timeout: 150_000 });
  await expect.poll(() => mailbox.to(CONTACT)).toHaveLength(1);
  await expect.poll(() => receiver.requests[1]?.headers["webhook-signature"]).toMatch(/^v1,\S+ v1,\S+$/);
});
