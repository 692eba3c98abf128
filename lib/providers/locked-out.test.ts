import { writeFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { authenticateToken } from "@/lib/access/tokens/authenticate";
import { createToken } from "@/lib/access/tokens/create";
import { listTokens } from "@/lib/access/tokens/list";
import { revokeToken } from "@/lib/access/tokens/revoke";
import { listActivity } from "@/lib/activity/read";
import { backUp } from "@/lib/backup/back-up";
import { lastBackupAt } from "@/lib/backup/last-backup";
import { loadConfig } from "@/lib/config";
import { checkSetUp } from "@/lib/server/check-set-up";
import { findTroubles } from "@/lib/server/troubles";
import { openTestApp, testApp } from "@/testing/app";
import { mailingApp } from "@/testing/notices";
import { zonebook } from "@/testing/server";
import { testEnvironment } from "@/testing/temporary";
import { admin, planner } from "@/testing/zones";
import { listProviders } from "./read";
import { listWebhooks, removeWebhook } from "./webhooks";

const statuses = async (app) =>
  [...(await listTokens(app, admin)), ...(await listWebhooks(app, admin))].map(({ status }) => status);

test("after a restore without the old secret, what no longer works says so, and Activity has the restore", async () => {
  const { app: old, provider } = await mailingApp();
  const swift = await provider("Swift");
  const env = await testEnvironment();
  const file = `${env.ZONEBOOK_DATA_DIR}/city.backup`;
  writeFileSync(file, await buffer(backUp(old.config.database, 1234)));
  expect(await zonebook(env, ["restore", file])).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/not working: 1 API token and 1 webhook. Set ZONEBOOK_SECRET/),
  });

  const app = await openTestApp(loadConfig(env));
  await expect(authenticateToken(app, swift.headers.authorization)).rejects.toMatchObject({ code: "unauthorized" });
  expect(await statuses(app)).toEqual(["other-secret", "other-secret"]);
  expect(await listProviders(app, admin)).toMatchObject([{ status: "unreachable" }]);
  expect((await findTroubles(app, admin)).lockedOut).toBe("1 API token and 1 webhook");
  expect((await findTroubles(app, planner)).lockedOut).toBeNull();
  const problems = [];
  for await (const { state, subject } of checkSetUp(app.config)) if (state === "problem") problems.push(subject);
  expect(problems).toEqual(["Secret"]);
  expect((await listActivity(app, admin, new URLSearchParams())).events[0]).toMatchObject({
    subjectKind: "backup",
    action: "restore",
    detail: { takenAt: 1234, madeUnderAnotherSecret: "1 API token and 1 webhook" },
  });
  expect(await lastBackupAt(app.db.read)).toBeNull();

  const withOldSecret = { ...app, config: { ...app.config, secret: old.config.secret } };
  expect(await statuses(withOldSecret)).toEqual(["active", "active"]);

  await revokeToken(app, admin, (await listTokens(app, admin))[0].id);
  await removeWebhook(app, admin, swift.webhookId);
  await createToken(app, admin, { name: "Anew", scopes: [] });
  expect(await statuses(app)).toEqual(["active", "revoked"]);
  expect((await findTroubles(app, admin)).lockedOut).toBeNull();
});

test("a wrong guess at an old token's secret does not refuse it, and its next use corrects the guess", async () => {
  const app = await testApp();
  const { token } = await createToken(app, admin, { name: "Old", scopes: [] });
  await app.db.write(admin, ({ tx }) => tx.token.updateMany({ data: { secretCheck: "of another secret" } }));
  expect(await statuses(app)).toEqual(["other-secret"]);
  await authenticateToken(app, `Bearer ${token}`);
  await expect.poll(() => statuses(app)).toEqual(["active"]);
});
