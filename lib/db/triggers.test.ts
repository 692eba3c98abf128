import { expect, test } from "vitest";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { testApp } from "@/testing/app";
import { rawSql } from "@/testing/database";
import { admin, draftZone, publishedZone } from "@/testing/zones";

const REFUSED = /cannot be changed or deleted/;

async function withHistory() {
  const app = await testApp();
  const first = await publishedZone(app);
  await publishedZone(app, { prev_geographies: [first.id] });
  await app.db.write(admin, async ({ tx, now }) => {
    const lifecycle = { stage: "published", revision: 1, name: "Ban", prevIds: "[]", authorIds: "[]" };
    await tx.policy.create({ data: { id: "p", ...lifecycle, createdAt: now, updatedAt: now, body: "{}" } });
    const revision = { jurisdictionId: "j", agencyKey: "city", timestamp: now, deleted: false, body: "{}" };
    await tx.jurisdictionRevision.create({ data: { ledgerSequence: 9, ...revision } });
    await tx.policyFact.create({ data: { policyId: "p", proposalId: "decision", ruleId: "p" } });
    await tx.timeZoneRevision.create({ data: { ledgerSequence: 10, timestamp: now, timeZone: "Europe/Rome" } });
  });
  return { app, first, sql: (text) => rawSql(app.config.database, text) };
}

test("raw SQL can change no column of a published row or of the records of the past", async () => {
  const { app, sql } = await withHistory();
  const changeable = { Geography: ["jurisdictionKey"] };
  const records = ["Geography", "Policy", "LedgerEntry", "JurisdictionRevision", "Succession", "AuditEvent"];
  for (const table of [...records, "ZoneFact", "PolicyFact", "TimeZoneRevision"]) {
    const before = await sql(`SELECT * FROM "${table}"`);
    for (const column of Object.keys(before[0]).filter((name) => !changeable[table]?.includes(name))) {
      await expect(sql(`UPDATE "${table}" SET "${column}" = "${column}"`), `${table}.${column}`).rejects.toThrow(
        REFUSED,
      );
    }
    await expect(sql(`DELETE FROM "${table}"`)).rejects.toThrow(REFUSED);
    const wholesale =
      app.config.database.engine === "sqlite"
        ? `REPLACE INTO "${table}" SELECT * FROM "${table}"`
        : `TRUNCATE "${table}"`;
    await expect(sql(wholesale)).rejects.toThrow(REFUSED);
    expect(await sql(`SELECT * FROM "${table}"`)).toEqual(before);
  }
});

test("a draft cannot be moved over a published row", async () => {
  const { app, first, sql } = await withHistory();
  const { id } = await draftZone(app, { name: "Impostor" });
  const update = app.config.database.engine === "sqlite" ? "UPDATE OR REPLACE" : "UPDATE";
  for (const change of [`"id" = '${first.id}'`, `"ledgerSequence" = 1`]) {
    await expect(sql(`${update} "Geography" SET ${change} WHERE "id" = '${id}'`)).rejects.toThrow(
      /cannot be changed|duplicate key/,
    );
  }
});

test("raw SQL cannot backdate a retirement, or move or clear one", async () => {
  const { app, first, sql } = await withHistory();
  const retire = (date) => sql(`UPDATE "Geography" SET "retireDate" = ${date} WHERE "id" = '${first.id}'`);
  await expect(retire(first.effectiveDate + 1)).rejects.toThrow(REFUSED);
  const { retireDate: date } = await retireGeographies(app, admin, {
    ids: [first.id],
    retire_date: app.now() + 60_000,
  });
  await expect(retire(date + 1)).rejects.toThrow(REFUSED);
  await expect(retire("NULL")).rejects.toThrow(REFUSED);
});
