import { createHmac, randomUUID } from "node:crypto";
import { createReadStream, existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { seal } from "@/lib/access/sealed";
import { authenticateToken } from "@/lib/access/tokens/authenticate";
import { listTokens } from "@/lib/access/tokens/list";
import { updateJurisdiction } from "@/lib/adapters/update-jurisdiction";
import { readArchive } from "@/lib/backup/archive";
import { backUp } from "@/lib/backup/back-up";
import { loadTables } from "@/lib/backup/load-tables";
import { restore } from "@/lib/backup/restore";
import { loadConfig } from "@/lib/config";
import { openNotice } from "@/lib/notices/by-link";
import { Sender } from "@/lib/notices/sender";
import { packagePath } from "@/lib/package-root";
import { readProvider, readProviderLists } from "@/lib/providers/read";
import { readReceipts } from "@/lib/providers/receipts";
import { changeProvider } from "@/lib/providers/save";
import { updateSettings } from "@/lib/settings/update";
import { openTestApp } from "@/testing/app";
import { verified } from "@/testing/notices";
import { sharedPath } from "@/testing/shared";
import { testEnvironment, testReceiver } from "@/testing/temporary";
import { admin, publishedZone } from "@/testing/zones";
import { applyMigrations, readMigrations } from "./migrate";
import { openSession } from "./open-session";

const RELEASE = sharedPath("releases/a5ec785");
const OPERATOR = "63f13c48-34ff-49d2-aca7-cf6a5b6171c3";
const POLICY = "055dbfca-48c1-4139-9c7b-a82f9acda01d";
const WEBHOOK_SECRET = `whsec_${Buffer.alloc(32, 7).toString("base64")}`;
const WAYS = ["in place", "from a backup"];
const RECEIPT = { fetched: { issuedBy: "Command line" }, acknowledgementIssuer: "Command line" };

/** The released city after `alter` has changed it as that release could have, upgraded in place or from a backup. */
async function upgraded(alter, way = "in place") {
  const { secret, headers } = JSON.parse(readFileSync(`${RELEASE}/answers.json`));
  async function emptyConfig() {
    const env = await testEnvironment();
    return loadConfig({ ...env, ZONEBOOK_SECRET: secret, ZONEBOOK_OUTBOUND_ALLOW: "127.0.0.1" });
  }
  const config = await emptyConfig();
  const { header, entries } = await readArchive(createReadStream(`${RELEASE}/city.backup`));
  const known = readMigrations(packagePath("prisma/migrations"), config.database);
  const session = await openSession(config.database);
  await session.lock();
  await applyMigrations(session, known.slice(0, header.migrations.length), 0);
  await loadTables(session, entries);
  const list = (providers) =>
    session.query(`UPDATE "Setting" SET "value" = ? WHERE "key" = 'providers'`, [JSON.stringify(providers)]);
  const receiver = await testReceiver();
  const url = `${receiver.url}/in/key`;
  const sealed = seal(secret, JSON.stringify({ url, secret: WEBHOOK_SECRET }));
  await session.query(`INSERT INTO "Webhook" VALUES (?, ?, ?, ?, ?)`, [randomUUID(), OPERATOR, url, sealed, 1]);
  await alter({ session, list });
  await session.run("COMMIT");
  await session.close();

  let now = header.createdAt + 60_000;
  const target = way === "in place" ? config : await emptyConfig();
  if (target !== config) await restore(target, packagePath("prisma/migrations"), backUp(config.database, now), now);
  const app = await openTestApp(target, () => now);

  /** Publishes a zone, and gives the titles of the notices that the webhook gets. */
  async function titlesSent() {
    await publishedZone(app, { name: "Harbour" });
    const sender = new Sender(app);
    await sender.look();
    // Writes are dated a little past a clock that stands still, and so are the deliveries that they queue.
    now += 1000;
    await sender.look();
    await sender.settled();
    return receiver.requests.map((request) => verified(WEBHOOK_SECRET, request).title);
  }
  return { app, url, titlesSent, authorization: Object.values(headers.provider)[0] };
}

const addToken = (session, providerId, createdAt) =>
  session.query(
    `INSERT INTO "Token" ("id", "name", "scope", "providerId", "createdBy", "createdAt", "expiresAt") VALUES (?, ?, '', ?, '', ?, ?)`,
    [randomUUID(), providerId, providerId, createdAt, 4e12],
  );

const eachWay = test.skipIf(!existsSync(RELEASE)).each(WAYS);

eachWay("upgraded %s, listed providers keep all that they had, even a shared name or key", async (way) => {
  const providers = [
    { id: randomUUID(), name: "operator a" },
    { id: OPERATOR, name: "Operator A" },
  ];
  const twin = { jurisdiction_id: randomUUID(), agency_key: "CITY", description: "Twin", timestamp: 1 };
  const { app, url, titlesSent, authorization } = await upgraded(async ({ session, list }) => {
    await list(providers);
    const revision = [9999, twin.jurisdiction_id, "CITY", 1, JSON.stringify({ ...twin, mode_ids: ["micromobility"] })];
    await session.query(`INSERT INTO "JurisdictionRevision" VALUES (?, ?, ?, ?, FALSE, ?)`, revision);
  }, way);
  expect((await updateSettings(app, admin, { providers })).providers).toEqual(providers);
  await changeProvider(app, admin, OPERATOR, { name: "Operator A", permitNumber: "P-1" });
  await updateJurisdiction(app, admin, twin.jurisdiction_id, { agency_key: "CITY", description: "Still here" });
  expect((await authenticateToken(app, authorization)).providerId).toBe(OPERATOR);
  const { notices, ...operator } = await readProvider(app, admin, OPERATOR);
  expect(operator).toMatchObject({
    permit: "in-force",
    welcome: "unneeded",
    contacts: ["ops@operator.example"],
    webhooks: [{ address: url, status: "active" }],
  });
  expect(await readReceipts(app, admin, POLICY)).toMatchObject([{ hasNotice: false }, RECEIPT]);

  const { id, title } = notices[0];
  const signature = createHmac("sha256", app.config.secret).update(`zonebook notice ${id}`).digest("hex");
  expect((await openNotice(app, `${id}.${signature.slice(0, 32)}`)).title, "a link that was mailed").toBe(title);
  expect(await titlesSent()).toContain("New zone: Harbour");
});

eachWay("upgraded %s, a removed provider's permit has ended, and its name and receipts stay", async (way) => {
  const leftOut = randomUUID();
  const neverListed = randomUUID();
  const { app, titlesSent, authorization } = await upgraded(async ({ session, list }) => {
    await list([]);
    await addToken(session, leftOut, 1);
    await addToken(session, neverListed, 3e12);
  }, way);
  await expect(authenticateToken(app, authorization)).rejects.toThrow("permit");
  expect(await readProviderLists(app, admin)).toMatchObject({
    providers: [],
    ended: [{ id: OPERATOR, name: "Operator A" }, { id: leftOut }],
  });
  expect(await readReceipts(app, admin, POLICY)).toMatchObject([{ ...RECEIPT, providerName: "Operator A" }]);
  const statuses = Object.fromEntries((await listTokens(app, admin)).map(({ name, status }) => [name, status]));
  expect(statuses).toMatchObject({ [leftOut]: "ended", [neverListed]: "active" });
  expect(await titlesSent()).toEqual([]);
});
