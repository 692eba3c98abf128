import { createReadStream, existsSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { restore } from "@/lib/backup/restore";
import { keyOf } from "@/lib/changes/change";
import { readCalendar } from "@/lib/changes/read-calendar";
import { loadConfig } from "@/lib/config";
import { packagePath } from "@/lib/package-root";
import { cancelProposal, rescheduleProposal } from "@/lib/proposals/amend";
import { listProposals } from "@/lib/proposals/list";
import { readProposal } from "@/lib/proposals/read";
import { openTestApp } from "@/testing/app";
import { sharedPath } from "@/testing/shared";
import { testEnvironment } from "@/testing/temporary";
import { admin } from "@/testing/zones";
import { applyMigrations, readMigrations } from "./migrate";
import { openSession } from "./open-session";

const MIGRATIONS = packagePath("prisma/migrations");
const FORMAT_1 = "testing/fixtures/releases/94a0ec9";
const FORMAT_2 = sharedPath("releases/a5ec785");

/** The app after an upgrade, once `fill` has put old rows in them. */
async function upgraded(fill) {
  const config = loadConfig(await testEnvironment());
  await fill(config);
  return openTestApp(config);
}

const restored = (folder) =>
  upgraded((config) => restore(config, MIGRATIONS, createReadStream(path.join(folder, "city.backup")), Date.now()));

test.each([FORMAT_1, FORMAT_2].filter(existsSync))("each write of %s becomes one decision", async (folder) => {
  const tables = (await restored(folder)).db.read;
  const past = await tables.proposal.findMany({ where: { stage: "published" } });
  const decisionsOf = (sequence) => past.filter((one) => one.firstSequence <= sequence && sequence <= one.lastSequence);
  for (const { sequence, at } of await tables.ledgerEntry.findMany()) {
    expect(decisionsOf(sequence)).toMatchObject([{ decidedAt: at, named: false }]);
  }
  for (const { id, ledgerSequence } of await tables.geography.findMany({ where: { stage: "published" } })) {
    const fact = await tables.zoneFact.findUnique({ where: { zoneId: id } });
    expect(fact.proposalId).toBe(decisionsOf(ledgerSequence)[0].id);
  }
  const policies = await tables.policy.findMany({ where: { stage: "published" }, orderBy: { ledgerSequence: "asc" } });
  for (const { id, name, ledgerSequence } of policies) {
    const fact = await tables.policyFact.findUnique({ where: { policyId: id } });
    expect(fact.proposalId).toBe(decisionsOf(ledgerSequence)[0].id);
    if (name === "Slow") expect(fact.ruleId).toBe(policies.find((first) => first.name === "Slow").id);
  }
});

test.skipIf(!existsSync(FORMAT_2))(
  "requests and drafts in review become proposals, and closures own their zones",
  async () => {
    const tables = (await restored(FORMAT_2)).db.read;
    const waiting = await tables.proposal.findMany({
      where: { stage: { not: "published" } },
      orderBy: { createdAt: "asc" },
    });
    expect(waiting).toMatchObject([
      { title: "In review", stage: "review", reviewNote: "Ready", authorName: "admin@example.gov" },
      { title: "Change the zones of “Parking bays”", id: "d583a8a4-249c-4c40-958a-dfd8ef2a9468" },
      { title: "Cancel “Closure: Match days”", stage: "review", reviewNote: "No match" },
      { stage: "draft", reviewComment: "That one is on", deciderName: "admin@example.gov" },
      { title: "Closure: Parade", authorName: "planner@example.gov", authorIds: "[]", emergency: false },
    ]);
    const changes = await tables.proposalChange.findMany();
    expect(changes).toHaveLength(5);
    for (const { key, change } of changes) expect(key).toBe(keyOf(JSON.parse(change)));

    const past = await tables.proposal.findMany({ where: { stage: "published" }, orderBy: { lastSequence: "asc" } });
    expect(
      past.slice(-7).map(({ title, parts }) => [
        title,
        JSON.parse(parts)
          .map(({ what }) => what)
          .join(),
      ]),
    ).toEqual([
      ["Retire “Market”", "end"],
      ["Bay 0, and 3 more", "start,start,start,start"],
      ["Slow at the bays", "start"],
      ["Change the zones of “Parking bays”", ""],
      ["Closure: Match days, and 3 more", "start,start,start,start,start"],
      ["Cancel “Closure: Match days”", ""],
      ["Change the dates of “Closure: Match days”", ""],
    ]);

    const owned = [];
    for (const { zoneId, ruleId, proposalId } of await tables.zoneFact.findMany({ where: { ruleId: { not: null } } })) {
      const zone = await tables.geography.findUnique({ where: { id: zoneId } });
      const rule = await tables.policy.findUnique({ where: { id: ruleId } });
      owned.push([zone.name, rule.name, proposalId === null ? "draft" : "published"]);
    }
    expect(owned.sort()).toEqual([
      ["Match days (closed area)", "Closure: Match days", "published"],
      ["Parade (closed area)", "Closure: Parade", "draft"],
    ]);
  },
);

test.skipIf(!existsSync(FORMAT_2))(
  "a decision of an earlier release that is still to come can be moved and called off",
  async () => {
    const app = await restored(FORMAT_2);
    const coming = async () => (await listProposals(app, admin, { view: "coming" })).proposals;
    for (const title of ["Merged, later", "Market ban ends", "Retire “Market”", "Closure: Match days, and 3 more"]) {
      const { id, date } = (await coming()).find((proposal) => proposal.title === title);
      const later = date + 24 * 3_600_000;
      await rescheduleProposal(app, admin, id, { effective_date: later });
      expect(await coming(), title).toContainEqual(expect.objectContaining({ id, date: later }));
      await cancelProposal(app, admin, id);
      expect(await readProposal(app, admin, id), title).toMatchObject({ status: "called-off" });
    }
    const { events } = await readCalendar(app, admin, {});
    const left = events.filter(({ isCancelled, subject }) => !isCancelled && /Merged|Market|Match/.test(subject.name));
    expect(left.filter(({ at }) => at > app.now() + 3_600_000)).toEqual([]);
  },
);

test("a copy is known by its content, and an emergency's draft stays one unless it was edited", async () => {
  const app = await upgraded(async ({ database }) => {
    const session = await openSession(database);
    const insert = (table, row) => {
      const columns = Object.keys(row).map((name) => `"${name}"`);
      return session.query(
        `INSERT INTO "${table}" (${columns}) VALUES (${columns.map(() => "?")})`,
        Object.values(row),
      );
    };
    const earlier = readMigrations(MIGRATIONS, database).filter(({ name }) => name < "0010");
    await applyMigrations(session, earlier, 0);
    const record = (id, stage) => ({
      id,
      stage,
      revision: 1,
      name: "Leak",
      prevIds: "[]",
      authorIds: "[]",
      createdAt: 1,
      updatedAt: 1,
    });
    const versions = [
      ["first", "a"],
      ["copy", "a"],
      ["second copy", "a"],
      ["redrawn", "b"],
    ];
    for (const [index, [id, shapeHash]] of versions.entries()) {
      const sequence = index + 1;
      const prevIds = JSON.stringify(versions.slice(index - 1, index).map(([earlierId]) => earlierId));
      const shape = { area: 1, perimeter: 1, vertices: 1, shapeHash, outline: "null", shape: "null" };
      await insert("Geography", { ...record(id, "published"), ...shape, prevIds, ledgerSequence: sequence });
      const hashes = { contentHash: "", previousHash: "", hash: "" };
      await insert("LedgerEntry", {
        sequence,
        at: sequence,
        kind: "geography",
        action: "publish",
        subjectId: id,
        ...hashes,
      });
    }
    for (const [at, id, revision] of [
      [10, "as declared", 1],
      [11, "rewritten", 2],
    ]) {
      await insert("Policy", { ...record(id, "review"), revision, body: '{"rules":[]}' });
      const actor = { actorKind: "user", actorId: "ann", actorName: "Ann" };
      const subject = { subjectKind: "policy", subjectId: id, subjectName: id, detail: "{}" };
      for (const [position, action] of ["declare-emergency", "submit"].entries()) {
        await insert("AuditEvent", { at, position, action, ...actor, ...subject });
      }
    }
    await session.close();
  });
  const tables = app.db.read;
  const facts = await tables.zoneFact.findMany();
  expect(Object.fromEntries(facts.map(({ zoneId, copyOf }) => [zoneId, copyOf]))).toEqual({
    first: null,
    copy: "first",
    "second copy": "first",
    redrawn: null,
  });
  expect(await tables.policy.findMany({ orderBy: { id: "asc" } })).toMatchObject([
    { id: "as declared", timeline: '{"emergency":true}' },
    { id: "rewritten", timeline: null },
  ]);
  expect(await tables.proposal.findMany({ where: { stage: "review" }, orderBy: { createdAt: "asc" } })).toMatchObject([
    { emergency: true, submitterIds: '["ann"]' },
    { emergency: false },
  ]);
});
