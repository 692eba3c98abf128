import path from "node:path";
import { DateTime } from "luxon";
import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { backUp, dataTables } from "@/lib/backup/back-up";
import { saveArchive } from "@/lib/backup/save";
import { withSession } from "@/lib/db/open-session";
import type { Tables } from "@/lib/db/rows";
import { quote } from "@/lib/db/session";
import type { DatabaseTarget } from "@/lib/db/target";
import { FIRST_HASH } from "@/lib/hash";
import { uuidSchema } from "@/lib/mds/values";
import { WEEKLY_MAIL } from "@/lib/notices/weekly-choice";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { isSample } from "@/lib/settings/sample-mark";
import { readTimeZones } from "@/lib/settings/time-zones";
import { managesSettings } from "@/lib/settings/update";
import { timeZoneAt } from "@/lib/words/time-zones";
import { type SettledAccess, settleLimitedAccess } from "./limited-access";
import { removeSampleProviders } from "./providers";

/** People and settings. Every other table is emptied, and so is what the last two hold about anything else. */
const KEPT_TABLES = [
  "Head",
  "Setting",
  "Logo",
  "User",
  "OneTimeLink",
  "SignInFailure",
  "SignOut",
  "Token",
  "Provider",
  "ProviderContact",
  "Webhook",
  "ProviderFeed",
  "VehicleSetting",
  "Metadata",
  "AuditEvent",
];
const KEPT_SUBJECTS = ["person", "token", "provider", "settings", "backup", "clock"];

const inputSchema = z.object({
  /** The ids of the limited people who are to work in the whole agency. */
  widen: z.array(uuidSchema).default([]),
});

/**
 * Empties an installation that was set up as a sample, after saving a backup of it in the data folder.
 * This is the only code that deletes what is published, and the write that does so also removes the mark that allows it.
 */
export async function leaveSample(
  app: App,
  actor: Actor,
  input: unknown = {},
): Promise<SettledAccess & { backup: string }> {
  if (!managesSettings(actor)) throw new Refusal("forbidden", "Only an admin of the whole agency can do this.");
  const { widen } = parseOrRefuse(inputSchema, input);
  const { database, dataDir } = app.config;
  // Another program's tables may share the database. Ours are those that the client has a model for.
  const tables = (await withSession(database, dataTables)).filter(
    (name) => name.replace(/^[A-Z]/, (first) => first.toLowerCase()) in app.db.read && /^[A-Z]/.test(name),
  );
  return app.db.write(actor, async (write) => {
    const { tx, now } = write;
    if (!(await isSample(tx))) {
      throw new Refusal(
        "conflict",
        "This installation is not a sample, so what it has published can never be deleted.",
      );
    }
    // This write holds up every other, so the backup lacks nothing that is about to be deleted.
    const backup = `sample-${DateTime.fromMillis(now, { zone: "utc" }).toFormat("yyyy-MM-dd-HHmmss")}.backup`;
    await saveArchive(path.join(dataDir, backup), () => backUp(database, now));

    // The time zone's revisions go with the ledger, so the one in force becomes the setting.
    const value = JSON.stringify(timeZoneAt(await readTimeZones(tx), now));
    await tx.setting.upsert({ where: { key: "timeZone" }, create: { key: "timeZone", value }, update: { value } });

    await withoutTriggers(tx, database, tables, async () => {
      for (const table of tables.filter((name) => !KEPT_TABLES.includes(name))) {
        await tx.$executeRawUnsafe(`DELETE FROM ${quote(table)}`);
      }
      await tx.metadata.deleteMany({ where: { kind: { not: WEEKLY_MAIL } } });
      await tx.auditEvent.deleteMany({ where: { subjectKind: { notIn: KEPT_SUBJECTS } } });
    });
    await removeSampleProviders(write);
    const settled = await settleLimitedAccess(write, widen);
    await tx.providerFeed.updateMany({ data: { triedAt: null, totals: null, known: "[]", comparison: null } });
    await tx.setting.deleteMany({ where: { key: "boundaryId" } });
    // A new `createdAt` tells every instance's cache that this is another record.
    await tx.head.update({ where: { id: 1 }, data: { createdAt: now, ledgerSequence: 0, ledgerHash: FIRST_HASH } });
    for (const topic of ["geographies", "jurisdictions", "policies", "settings"] as const) write.touch(topic);
    write.audit("sample", "remove", { id: "sample", name: "Sample city" }, { backup });
    return { backup, ...settled };
  });
}

/** Both engines change triggers within the transaction, so no other connection is ever without them. */
async function withoutTriggers(
  tx: Tables,
  { engine }: DatabaseTarget,
  tables: string[],
  work: () => Promise<void>,
): Promise<void> {
  let off = tables.map((table) => `ALTER TABLE ${quote(table)} DISABLE TRIGGER USER`);
  let on = tables.map((table) => `ALTER TABLE ${quote(table)} ENABLE TRIGGER USER`);
  if (engine === "sqlite") {
    const triggers = await tx.$queryRaw<{ name: string; sql: string }[]>`
      SELECT name, sql FROM sqlite_master WHERE type = 'trigger'`;
    off = triggers.map(({ name }) => `DROP TRIGGER ${quote(name)}`);
    on = triggers.map(({ sql }) => sql);
  }
  for (const statement of off) await tx.$executeRawUnsafe(statement);
  await work();
  for (const statement of on) await tx.$executeRawUnsafe(statement);
}
