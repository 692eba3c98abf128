import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { createToken } from "@/lib/access/tokens/create";
import { loadConfig } from "@/lib/config";
import { openSession } from "@/lib/db/open-session";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { createNamedDates } from "@/lib/named-dates/create";
import { saveProviderFeed } from "@/lib/providers/compare/feed";
import { addProvider } from "@/lib/providers/save";
import { createSet } from "@/lib/sets/create";
import { issueSetUpLink } from "@/lib/settings/set-up";
import { testApp } from "@/testing/app";
import { rawSql } from "@/testing/database";
import { zonebook } from "@/testing/server";
import { square } from "@/testing/shapes";
import { testEnvironment } from "@/testing/temporary";
import { admin, draftZone, person, planner, publishedZone } from "@/testing/zones";
import { backUp } from "./back-up";
import { downloadBackup } from "./download";
import { restore } from "./restore";

const MIGRATIONS = "prisma/migrations";

const archiveOf = ({ config }) => buffer(backUp(config.database, 0));
const restoreInto = ({ config }, bytes, migrations = MIGRATIONS) =>
  restore(config, migrations, Readable.from([bytes]), Date.now());
const linesOf = (archive) => gunzipSync(archive).toString().trimEnd().split("\n");

async function blank(serverUrl = undefined) {
  const env = await testEnvironment(serverUrl);
  return { env, config: loadConfig(env) };
}

async function city() {
  const app = await testApp();
  const { id } = await publishedZone(app, { name: `Qu'est-ce "que" c'est? 🛴`, description: "$1 \\" });
  await createSet(app, planner, { name: "Bays", zoneIds: [id] });
  await createNamedDates(app, planner, { name: "Match days", singles: [{ first: "2036-04-05", last: "2036-04-05" }] });
  await draftZone(app, { geography_json: { ...square().features[0], properties: { note: "a\nb\u2028c\u0000" } } });
  await createToken(app, admin, { name: "Provider", scopes: ["geographies:read:published"] });
  const provider = await addProvider(app, admin, { id: crypto.randomUUID(), name: "Swift" });
  await saveProviderFeed(app, admin, provider.id, { toleranceMetres: 2.5 });
  return app;
}

test("an archive has every model, and comes back the same through SQLite", async () => {
  const archive = await archiveOf(await city());
  const models = [...readFileSync("prisma/models.prisma", "utf8").matchAll(/^model (\w+)/gm)].map(([, name]) => name);
  expect(linesOf(archive).flatMap((line) => JSON.parse(line).table ?? [])).toEqual(models.sort());

  const middle = await blank(null);
  const last = await blank();
  expect(await restoreInto(middle, archive)).toMatchObject({
    tally: { Geography: 2, Token: 1, SetMember: 1, NamedDates: 1, ProviderFeed: 1 },
    secretDiffers: true,
  });
  await restoreInto(last, await archiveOf(middle));
  expect(linesOf(await archiveOf(last))).toEqual(linesOf(archive));
  await expect(rawSql(last.config.database, 'DELETE FROM "LedgerEntry"')).rejects.toThrow("cannot be changed");
});

test("an archive is of one moment, whatever is written while it is read", async () => {
  const app = await city();
  // Enough that the archive cannot be buffered whole, in a table that is read before the zones.
  await app.db.write(admin, async (write) => {
    for (let n = 0; n < 3000; n++) write.audit("settings", "update", { id: "x", name: crypto.randomUUID().repeat(30) });
  });
  const before = linesOf(await archiveOf(app));
  const tally = {};
  const stream = backUp(app.config.database, 0, tally);
  await new Promise((resolve) => stream.once("readable", resolve));
  await publishedZone(app);
  expect(tally).not.toHaveProperty("Geography");
  expect(linesOf(await buffer(stream)).at(-1)).toBe(before.at(-1));
});

test("an archive that is damaged, cut short or too new is refused, and changes nothing", async () => {
  const archive = await archiveOf(await city());
  const lines = linesOf(archive);
  const text = `${lines.join("\n")}\n`;
  const flipped = (at) => Buffer.from(archive.map((byte, index) => (index === at ? byte ^ 0x10 : byte)));
  const target = await testApp();
  const before = await archiveOf(target);
  for (const [bytes, words] of [
    [Buffer.alloc(0), "not a Zonebook backup"],
    [Buffer.from("{}"), "not a Zonebook backup"],
    ...[1, 8, 9, 200].map((cut) => [archive.subarray(0, -cut), "damaged"]),
    ...[30, archive.length >> 1, archive.length - 6].map((at) => [flipped(at), "damaged"]),
    [gzipSync(`${lines.slice(0, -1).join("\n")}\n`), "its end is missing"],
    [gzipSync(text.replace("-77.04", "-77.05")), "checksum"],
    [Buffer.concat([archive, archive]), "more after its end"],
    [gzipSync(text.replace('"table":"Token"', '"table":"Tokens"')), "out of place"],
    [gzipSync(text.replace('"version":1', '"version":2')), "newer Zonebook"],
    [gzipSync(text.replace('.sql"]', '.sql","9999_later.sql"]')), "newer Zonebook"],
  ]) {
    await expect(restoreInto(target, bytes)).rejects.toThrow(words);
    expect(await archiveOf(target)).toEqual(before);
  }
});

test("restore refuses a database with data, and fills one whose server is running but was never set up", async () => {
  const archive = await archiveOf(await city());
  const used = await testApp();
  await draftZone(used);
  await expect(restoreInto(used, archive)).rejects.toThrow("already data");

  const fresh = await testApp();
  await issueSetUpLink(fresh);
  const before = await currentZoneCatalog(fresh);
  await restoreInto(fresh, archive);
  await expect.poll(() => currentZoneCatalog(fresh)).not.toEqual(before);
  expect(await fresh.db.read.oneTimeLink.count()).toBe(0);
  await publishedZone(fresh);
  expect(await fresh.db.read.ledgerEntry.count()).toBe(2);
});

test("an older archive is given the migrations that came after it", async () => {
  const archive = await archiveOf(await city());
  const target = await blank();
  const newer = path.join(target.config.dataDir, "migrations");
  cpSync(MIGRATIONS, newer, { recursive: true });
  writeFileSync(
    path.join(newer, target.config.database.engine, "9999_later.sql"),
    'ALTER TABLE "Token" RENAME COLUMN "name" TO "label"; UPDATE "Token" SET "label" = upper("label");',
  );
  await restoreInto(target, archive, newer);
  const session = await openSession(target.config.database);
  expect(await session.query('SELECT "label" FROM "Token"').finally(session.close)).toEqual([["PROVIDER"]]);
});

test("only an admin of the whole agency downloads a backup, and that is recorded", async () => {
  const app = await testApp();
  for (const actor of [planner, person("admin", "limited", ["north"])]) {
    await expect(downloadBackup(app, actor)).rejects.toMatchObject({ code: "forbidden" });
  }
  const archive = await buffer((await downloadBackup(app, admin)).open());
  expect(linesOf(archive).join()).toContain('"download","backup"');
  expect(linesOf(archive).join()).not.toContain(app.config.secret);
});

test("the commands write a private file, overwrite nothing else, and say what they did", async () => {
  const { env, config } = await city();
  const target = await blank();
  const file = path.join(target.config.dataDir, "city.backup");
  expect((await zonebook(target.env, ["backup", file])).stderr).toContain("0 geographies");
  expect((await zonebook(env, ["backup", file])).stderr).toContain("2 geographies");
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const refused = await zonebook(env, ["backup", path.join(config.dataDir, "secret")]);
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining("is not a Zonebook backup") });
  expect((await zonebook(env, ["backup", `${file}.d/x`])).stderr).toMatch(/^zonebook: Cannot write .*no such file/);
  expect(readdirSync(target.config.dataDir).join()).not.toContain("partial");

  const restored = await zonebook(target.env, ["restore", "-"], readFileSync(file));
  expect(restored).toMatchObject({ code: 0, stderr: expect.stringMatching(/2 geographies.*ZONEBOOK_SECRET/s) });
});
