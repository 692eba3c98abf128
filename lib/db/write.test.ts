import { expect, test } from "vitest";
import { appendLedger } from "@/lib/ledger/chain";
import { testApp } from "@/testing/app";
import { admin } from "@/testing/zones";

test("a failed write leaves nothing behind, and nobody sees it meanwhile", async () => {
  const app = await testApp();
  const failing = app.db.write(admin, async (write) => {
    await write.tx.setting.create({ data: { key: "half", value: "1" } });
    write.audit("settings", "update", { id: "settings", name: "Settings" });
    appendLedger(write, { kind: "geography", action: "publish", subjectId: "x", contentHash: "x" });
    throw new Error(`others saw ${await app.db.read.setting.count()}`);
  });
  const next = app.db.write(admin, ({ tx }) => tx.setting.create({ data: { key: "whole", value: "1" } }));
  await expect(failing).rejects.toThrow("others saw 0");
  await next;
  const { setting, auditEvent, ledgerEntry } = app.db.read;
  expect([await setting.findMany(), await auditEvent.count(), await ledgerEntry.count()]).toEqual([
    [{ key: "whole", value: "1" }],
    0,
    0,
  ]);
});

test("each write is later than the last, even when the clock goes back", async () => {
  const app = await testApp();
  const first = await app.db.write(admin, async ({ now }) => now);
  app.skip(-60_000);
  expect(await app.db.write(admin, async ({ now }) => now)).toBe(first + 1);
});

test("thousands of rows with a key of several columns are deleted in one call", async () => {
  const app = await testApp();
  const data = Array.from({ length: 3000 }, (_, index) => ({ providerId: "one", email: `${index}@example.gov` }));
  const { count } = await app.db.write({ kind: "user", id: "admin", name: "Admin" }, async ({ tx }) => {
    await tx.providerContact.createMany({ data });
    return tx.providerContact.deleteMany({ where: { providerId: "one" } });
  });
  expect(count).toBe(3000);
});
