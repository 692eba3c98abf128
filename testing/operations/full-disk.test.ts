import { randomBytes } from "node:crypto";
import { mkdtempSync, readdirSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { rawSql } from "@/testing/database";
import { sessionCookie } from "@/testing/http";
import { zonebook } from "@/testing/server";
import { square } from "@/testing/shapes";
import { testEnvironment, testServer } from "@/testing/temporary";
import { ADMIN, adminOf, draft, publish, published, publishedIds } from "./city";
import { hasPostgres, hasPrlimit, run, startPostgres } from "./programs";

const MB = 2 ** 20;

/** A file system of 24 MB, for those who may mount one. */
async function smallDisk(skip) {
  const folder = mkdtempSync(path.join(tmpdir(), "zonebook-disk-"));
  onTestFinished(() => rmdirSync(folder));
  const mounted = await run("mount", ["-t", "tmpfs", "-o", "size=24m", "tmpfs", folder]).catch(() => undefined);
  if (!mounted) skip("this user cannot mount a small file system");
  onTestFinished(() => run("umount", ["--lazy", folder]));
  const filler = path.join(folder, "filler");
  return {
    folder,
    fill: () => expect(() => writeFileSync(filler, Buffer.alloc(24 * MB))).toThrow("ENOSPC"),
    free: () => rmSync(filler),
  };
}

async function expectToOutlast(server, { fill, free }) {
  const isSqlite = !server.env.DATABASE_URL;
  const admin = await adminOf(server);
  const zone = await published(admin);
  const waiting = await draft(admin);
  const before = (await admin("GET", "/geographies")).text;

  await fill();
  // Larger than SQLite's cache, so that it fails in a statement and not at the commit.
  const large = { ...square().features[0], properties: { note: randomBytes(12 * MB).toString("hex") } };
  const answers = [await admin("POST", "/api/geographies", { name: "Large", geography_json: large })];
  // PostgreSQL has room for a small change in the pages that it already holds.
  if (isSqlite) answers.push(await publish(admin, waiting));
  for (const { status, body } of answers) {
    expect([status, body.error_description]).toEqual([507, expect.stringContaining("disk is full")]);
  }
  expect((await admin("GET", "/geographies")).text).toBe(before);
  expect((await admin("GET", "/api/backup")).status).toBe(200);
  // An attempt that cannot be counted is refused, or a full disk would allow guesses without limit.
  if (isSqlite) expect(await sessionCookie(server.url, ADMIN)).toBeUndefined();

  await free();
  expect(await sessionCookie(server.url, ADMIN)).toBeDefined();
  expect((await publish(admin, waiting)).status).toBe(200);
  expect(await publishedIds(admin)).toEqual([zone.id, waiting.id]);
  expect((await admin("GET", "/api/geographies")).body.zones).toEqual([]);
  await server.run(["verify"]);
  if (!isSqlite) return;
  const file = path.join(server.env.ZONEBOOK_DATA_DIR, "zonebook.db");
  expect(await rawSql({ engine: "sqlite", file }, "PRAGMA integrity_check")).toEqual([{ integrity_check: "ok" }]);
}

// A limit on the size of its files fails a process's writes as a full disk does, and needs no privilege.
test.skipIf(!hasPrlimit)("writes that the disk refuses get a clear error, corrupt nothing, and recover", async () => {
  const env = await testEnvironment(null);
  const server = await testServer(env);
  const limit = (bytes) => run("prlimit", ["--pid", String(server.child.pid), `--fsize=${bytes}:`]);
  await expectToOutlast(server, { fill: () => limit(0), free: () => limit("unlimited") });
});

test("so do those to a file system that is full, and a backup there leaves no part of a file", async ({ skip }) => {
  const disk = await smallDisk(skip);
  const server = await testServer({ ZONEBOOK_DATA_DIR: disk.folder, DATABASE_URL: "" });
  await expectToOutlast(server, disk);
  disk.fill();
  const backup = await zonebook(server.env, ["backup", path.join(disk.folder, "city.backup")]);
  expect(backup).toMatchObject({ code: 1, stderr: expect.stringContaining("disk is full") });
  expect(readdirSync(disk.folder).join()).not.toContain("backup");
});

test.skipIf(!hasPostgres)("and those to a PostgreSQL whose disk is full", async ({ skip }) => {
  const disk = await smallDisk(skip);
  await run("chown", ["postgres", disk.folder]);
  const postgres = await startPostgres();
  onTestFinished(postgres.remove);
  const target = { engine: "postgresql", url: postgres.url };
  await rawSql(target, `CREATE TABLESPACE small LOCATION '${disk.folder}'`);
  await rawSql(target, "ALTER DATABASE postgres SET default_tablespace = small");
  const env = await testEnvironment(null);
  await expectToOutlast(await testServer({ ...env, DATABASE_URL: postgres.url }), disk);
});
