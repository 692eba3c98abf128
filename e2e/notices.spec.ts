import { box } from "../testing/boxes";
import { bearer, client, signedInPlanner } from "../testing/http";
import { type Mailbox, startMailbox } from "../testing/mailbox";
import { startReceiver } from "../testing/receiver";
import { downloadFrom } from "./files";
import { test as base, button, expect, expectAccessible } from "./fixtures";
import { awaitHydration } from "./hydration";

const test = base.extend<{ mailbox: Mailbox }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  mailbox: async ({}, use) => {
    const mailbox = await startMailbox();
    await use(mailbox);
    mailbox.stop();
  },
  serverEnv: ({ mailbox }, use) => use(mailbox.env),
});

const NAME = "Swift <b>Scooters</b>";

test("an emergency reaches the reviewer and the provider, and staff see that it was heard", async ({
  page,
  admin,
  server,
  mailbox,
}) => {
  test.slow();
  let status = 503;
  const receiver = await startReceiver((response) => response.writeHead(status).end());
  receiver.server.unref();
  const id = crypto.randomUUID();
  await page.clock.install();

  await page.goto("/admin/settings/providers");
  await button(page, "Add a provider").click();
  await page.getByLabel("Name").fill(NAME);
  await page.getByLabel("Provider ID").fill(id);
  await page.getByLabel("Contacts").fill("Operations <ops@swift.example>; swift.example");
  await button(page, "Add the provider").click();
  await expect(page.getByText("“swift.example” is not an email address")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Contacts").fill("Operations <ops@swift.example>");
  await button(page, "Add the provider").click();
  await button(page, "Add a webhook").click();
  await page.getByLabel("Address").fill(receiver.url);
  await button(page, "Add the webhook").click();
  await expect(page.getByText(/^whsec_/)).toBeVisible();
  await button(page, "I have copied it").click();
  await button(page, "Send a test").click();
  await expect(page.getByText(/answered 503/)).toBeVisible();
  expect((await client(server.url)("GET", "/")).text).not.toMatch(new RegExp(`Swift|${id}`));

  const planner = await signedInPlanner(server, "planner@example.gov");
  const closure = { geography_json: box(0, 0, 200, 200), reason: "Gas leak", end_date: Date.now() + 9e6 };
  const policy = (await planner("POST", "/api/policies/closure", closure)).body;
  await expect.poll(() => mailbox.to("admin@example.gov")[0]?.subject).toContain("Emergency");
  await page.clock.fastForward(11_000);
  await expect(page.getByRole("link", { name: /^Changes\s*1$/ })).toBeVisible();
  expect(mailbox.to("ops@swift.example")).toEqual([]);
  const { zones } = (await admin("POST", "/api/policies/publish/preview", { ids: [policy.id] })).body;
  await admin("POST", "/api/policies/publish", { drafts: [policy], zones: zones.drafts, acknowledged: true });

  await expect.poll(() => mailbox.to("ops@swift.example")).toHaveLength(1);
  const { text = "" } = mailbox.to("ops@swift.example")[0];
  const geojson = await (await fetch(/GeoJSON: (\S+)/.exec(text)[1])).json();
  expect(geojson.features).toMatchObject([{ properties: { name: "Gas leak (closed area)" } }]);
  const contact = awaitHydration(await page.context().browser().newPage());
  await contact.goto(/\S+\/notice\?\S+/.exec(text)[0]);
  await contact.getByLabel("Your name").fill("Night desk");
  await contact.getByLabel("Comment").fill("Pulling <i>12</i> scooters");
  await contact.getByRole("button", { name: "Acknowledge" }).click();
  await expect(contact.getByText(/^Acknowledged on .* by Night desk/)).toBeVisible();
  await page.goto(contact.url());
  await contact.close();
  await expectAccessible(page);
  await page.goto(`/admin/providers/${id}`);
  await button(page, "Create one").click();
  await button(page, "Create the token").click();
  const token = await page.getByRole("dialog", { name: "Copy the token now" }).getByRole("code").last().textContent();
  await button(page, "I have copied it").click();
  await expect(button(page, "Create one")).toHaveCount(0);
  await bearer(server.url, token)("GET", "/mds/2.0/policies");

  await page.goto("/admin/settings/notices");
  await button(page, "Send me a test").click();
  await expect(page.getByText("Look in your inbox.")).toBeVisible();
  const toWebhook = page.getByRole("listitem").filter({ hasText: `${NAME}, ${receiver.url}` });
  await expect(toWebhook).toContainText("Trying again");
  await expectAccessible(page);
  status = 200;
  await toWebhook.getByRole("button", { name: /^Send again/ }).click();
  await expect(toWebhook).toContainText("Delivered");

  await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: "Providers" }).click();
  await expect(page.getByRole("row", { name: NAME })).toContainText("Up to date");
  await page.getByRole("link", { name: NAME }).click();
  await expect(page.getByText("Pulling <i>12</i> scooters")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("link", { name: "New rule: Closure: Gas leak" }).click();
  await expect(page.getByRole("listitem").filter({ hasText: NAME })).toContainText(/Delivered.*Fetched.*Acknowledged/);
  const download = await downloadFrom(page.getByText("Export as CSV"));
  expect(download.suggestedFilename()).toBe(`receipts-${policy.id}.csv`);

  await page.goto("/admin/account");
  await Promise.all([
    page.waitForResponse("**/api/account/mail"),
    page.getByRole("switch", { name: /^Something else/ }).uncheck(),
  ]);
  const weekly = page.getByRole("switch", { name: /^A week begins/ });
  await Promise.all([page.waitForResponse("**/api/account/mail"), weekly.check()]);
  await page.reload();
  await expect(page.getByRole("switch", { name: /^Something else/ })).not.toBeChecked();
  await expect(weekly).toBeChecked();
  await page.goto("/admin/settings/people");
  await button(page, "Actions for City Planner").click();
  await page.getByRole("menuitem", { name: "Create a reset link" }).click();
  await button(page, "Mail it to planner@example.gov").click();
  await expect(page.getByText("It is on its way.")).toBeVisible();
  expect(mailbox.to("planner@example.gov").at(-1).text).toContain("/welcome?token=");
});
