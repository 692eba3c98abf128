import Papa from "papaparse";
import { expect, test } from "vitest";
import { authenticateToken } from "@/lib/access/tokens/authenticate";
import { answerFeed, findFeed } from "@/lib/feeds/answer";
import { openNotice, replyByLink } from "@/lib/notices/by-link";
import { listOwnNotices, replyByToken } from "@/lib/notices/by-token";
import { mailingApp } from "@/testing/notices";
import { publishedPolicy, readFeed } from "@/testing/published-policies";
import { HOUR } from "@/testing/time";
import { admin, publishedZone } from "@/testing/zones";
import { publiclyNamedProviders } from "./names";
import { listProviders, readProvider } from "./read";
import { exportReceipts, readReceipts } from "./receipts";
import { addProvider, removeProvider } from "./save";

test("a fetch counts only when the answer held the policy, and only the first", async () => {
  const { app, send, provider } = await mailingApp();
  const swift = await provider("Swift");
  const glide = await provider("Glide");
  const zone = await publishedZone(app);
  const other = await publishedPolicy(app, [zone], { name: "Other" });
  await readFeed(app, "/mds/2.0/policies", swift.headers);
  const { policy_id: id } = await publishedPolicy(app, [zone], {
    mode_id: "car-share",
    start_date: app.now() + 9 * HOUR,
  });
  const fetched = async () => {
    await send();
    return (await readReceipts(app, admin, id)).map((receipt) => receipt.fetched);
  };

  await readFeed(app, "/mds/2.0/policies");
  await readFeed(app, "/policies.json", { authorization: "Bearer nonsense" });
  for (const address of [
    "/mds/2.0/policies?last_updated=true",
    `/mds/2.0/policies?end_date=${app.now() + HOUR}`,
    `/mds/2.0/policies/${other.policy_id}`,
    "/mds/0.4/policies",
    "/geographies?summary",
  ]) {
    const { status, body } = await readFeed(app, address, swift.headers);
    expect([status, JSON.stringify(body).includes(id)], address).toEqual([200, false]);
  }
  const head = { pathname: "/policies.json", query: new URLSearchParams(), isHead: true };
  await answerFeed(app, findFeed(head.pathname), { ...head, header: (name) => swift.headers[name] });
  expect(await fetched()).toEqual([null, null]);
  const noticesFetched = async () =>
    (await readProvider(app, admin, swift.id)).notices.map(({ fetchedAt }) => fetchedAt !== null);
  expect(await noticesFetched()).toEqual([false, true, false]);

  const before = app.now();
  const writes = app.db.localWrites;
  await readFeed(app, "/policies.json", swift.headers);
  await readFeed(app, "/geographies", swift.headers);
  expect(app.db.localWrites, "a poll does not write").toBe(writes);
  const after = app.now();
  app.skip(HOUR);
  await readFeed(app, "/mds/2.0/policies?active_only=true", swift.headers);
  const [ofGlide, ofSwift] = await fetched();
  expect([ofGlide, ofSwift]).toMatchObject([null, { path: "/policies.json", tokenName: "Swift's poller" }]);
  expect(ofSwift.at >= before && ofSwift.at <= after).toBe(true);
  expect(await noticesFetched()).toEqual([true, true, true]);
  expect((await readProvider(app, admin, glide.id)).unconfirmed).toBe(3);
});

test("a provider answers by link or token, for its own notices only, and the receipts outlast it", async () => {
  const { app, mailbox, send, provider, staff } = await mailingApp();
  const chief = await staff("Chief", "admin");
  const zone = await publishedZone(app);
  await send();
  const swift = await provider("=Swift()");
  const glide = await provider("Glide");
  const { policy_id: id } = await publishedPolicy(app, [zone]);
  await send();
  const { links, notice_id } = swift.notices()[0];
  const token = new URL(links.acknowledge).searchParams.get("token");
  expect((await openNotice(app, token)).acknowledgedAt).toBeNull();
  const swapped = token.replace(notice_id, glide.notices()[0].notice_id);
  await expect(openNotice(app, swapped)).rejects.toMatchObject({ code: "not_found" });

  await replyByLink(app, { token, name: "Dispatch", acknowledge: false, comment: "Which side?" });
  expect((await openNotice(app, token)).acknowledgedAt).toBeNull();
  await replyByLink(app, { token, name: "@Night desk", acknowledge: true, comment: "" });
  await replyByLink(app, { token, name: "Latecomer", acknowledge: true });
  const bearer = await authenticateToken(app, glide.headers.authorization);
  await expect(replyByToken(app, bearer, { id: notice_id, acknowledges: true }, {})).rejects.toThrow("no notice");
  const { notices } = await listOwnNotices(app, bearer, new URLSearchParams());
  await replyByToken(app, bearer, { id: notices[0].notice_id, acknowledges: true }, {});
  await send();
  expect(mailbox.to(chief.email)).toMatchObject([{ text: expect.stringContaining("> Which side?") }]);

  await removeProvider(app, admin, swift.id);
  await expect(openNotice(app, token)).rejects.toMatchObject({ code: "not_found" });
  const csv = Buffer.from((await exportReceipts(app, admin, id)).bytes).toString();
  const time = expect.stringMatching(/^\d{4}-.*T/);
  expect(Papa.parse(csv, { header: true, skipEmptyLines: true }).data).toMatchObject([
    {
      provider: "'=Swift()",
      delivered: time,
      first_fetched: "",
      acknowledged: time,
      acknowledged_by: "'@Night desk (via link)",
      comments: expect.stringContaining("Dispatch (via link): Which side?"),
      ledger_hash: (await readFeed(app, "/changes")).body.head.hash,
    },
    { provider: "Glide", acknowledged_by: "Glide's poller (token)" },
  ]);
  expect(csv).not.toContain(token);
});

test("the overview tells who is up to date, behind or gone quiet, and the public learns only of those it must", async () => {
  const { app, send, provider } = await mailingApp();
  const active = await provider("A");
  const partial = await provider("B");
  const stopped = await provider("C");
  await provider("D");
  await addProvider(app, admin, { id: crypto.randomUUID(), name: "E" });
  const statuses = async () => {
    await send();
    return (await listProviders(app, admin)).map(({ status }) => status);
  };
  const zone = await publishedZone(app);
  for (const { headers } of [active, stopped]) await readFeed(app, "/geographies", headers);
  expect(await statuses()).toEqual(["current", "waiting", "current", "waiting", "unreachable"]);
  app.skip(25 * HOUR);
  for (const { headers } of [active, partial]) await readFeed(app, "/policies", headers);
  await expect.poll(statuses).toEqual(["current", "behind", "quiet", "quiet", "unreachable"]);

  await publishedPolicy(app, [zone], { provider_ids: [active.id], private: true });
  await publishedPolicy(app, [zone], { provider_ids: [partial.id] });
  expect(await publiclyNamedProviders(app)).toEqual([{ id: partial.id, name: "B" }]);
});
