import { rmSync, statfsSync, writeFileSync } from "node:fs";
import path from "node:path";
import { type App, openApp } from "@/lib/app";
import { lastBackupAt } from "@/lib/backup/last-backup";
import { DAY, outdatedTimeZoneYear } from "@/lib/clock";
import type { Config } from "@/lib/config";
import { nameOf } from "@/lib/db/faults";
import { appliedMigrations, pendingOf, readMigrations } from "@/lib/db/migrate";
import { withSession } from "@/lib/db/open-session";
import { findAheadOfClock } from "@/lib/ledger/ahead-of-clock";
import { tried } from "@/lib/notices/mail-now";
import { mailSignIn } from "@/lib/notices/mail-sign-in";
import { verifyMail } from "@/lib/notices/send-mail";
import { packagePath } from "@/lib/package-root";
import { describeLockedOut } from "@/lib/providers/locked-out";
import { secretMismatch } from "./shared-secret";

export interface Diagnosis {
  subject: string;
  state: "ok" | "warning" | "problem";
  /** What was found, and for anything but "ok" what to do. */
  words: string;
}

type Found = [Diagnosis["state"], string];

const LEAST_FREE_MB = 500;

function checkFolder({ dataDir }: Config): Found {
  const probe = path.join(dataDir, `.probe-${process.pid}`);
  try {
    writeFileSync(probe, "probe");
    rmSync(probe);
  } catch (error) {
    return [
      "problem",
      `${dataDir} cannot be written (${(error as Error).message}). Give it to the user that runs Zonebook.`,
    ];
  }
  const { bavail, bsize } = statfsSync(dataDir);
  const free = Math.floor((bavail * bsize) / 2 ** 20);
  if (free < LEAST_FREE_MB) return ["warning", `${dataDir} has only ${free} MB free. Make room.`];
  return ["ok", `${dataDir} can be written, and has ${free} MB free.`];
}

async function checkDatabase({ database }: Config): Promise<Found> {
  const applied = await withSession(database, appliedMigrations);
  const pending = pendingOf(readMigrations(packagePath("prisma/migrations"), database), applied);
  if (pending.length === 0) return ["ok", `Opened ${nameOf(database)}, which is up to date.`];
  if (applied.length === 0)
    return ["warning", `There is nothing yet in ${nameOf(database)}. Start the server, or restore a backup.`];
  return ["warning", `The next start will upgrade ${nameOf(database)}. Take a backup first.`];
}

async function checkClock(app: App): Promise<Found> {
  const now = new Date(app.now()).toISOString();
  const ahead = await findAheadOfClock(app);
  if (!ahead) return ["ok", `It reads ${now}, and nothing is recorded later.`];
  return [
    "problem",
    `It reads ${now}, but the record runs to ${new Date(ahead.latest).toISOString()}. Put the server on NTP.`,
  ];
}

async function checkSecret(app: App): Promise<Found> {
  const mismatch = await secretMismatch(app);
  if (mismatch) return ["problem", mismatch];
  const lockedOut = await describeLockedOut(app);
  if (!lockedOut) return ["ok", "No instance has used another."];
  return [
    "problem",
    `Made under another secret, and so not working: ${lockedOut}. Set ZONEBOOK_SECRET to that one, or replace them.`,
  ];
}

async function checkBackup(app: App): Promise<Found> {
  const at = await lastBackupAt(app.db.read);
  if (at !== null && app.now() - at < 7 * DAY) return ["ok", `The last was taken at ${new Date(at).toISOString()}.`];
  return ["warning", "None was taken in the last week. Run `zonebook backup FILE` every night."];
}

function checkTimeZoneData(): Found {
  const { tz, node } = process.versions;
  if (outdatedTimeZoneYear(tz, Date.now()) === undefined) return ["ok", `Node ${node} has ${tz}.`];
  return [
    "warning",
    `Node ${node} has ${tz}, which is more than a year old, so timed rules may be an hour off. Install a current Node.`,
  ];
}

function checkAddress({ publicUrl, trustedProxies }: Config): Found {
  if (!publicUrl) return ["warning", "Links in mail and feeds will name this machine. Set ZONEBOOK_URL."];
  if (!publicUrl.startsWith("https:"))
    return ["warning", `Passwords reach ${publicUrl} unencrypted. Put a TLS proxy in front.`];
  if (trustedProxies.length > 0) return ["ok", `ZONEBOOK_URL is ${publicUrl}.`];
  return ["warning", "Everyone will seem to have the proxy's address. Set ZONEBOOK_TRUSTED_PROXIES."];
}

async function checkMail(config: Config): Promise<Found> {
  if (!config.mail)
    return ["warning", "Nobody is told of what waits for review. Set ZONEBOOK_SMTP_URL and ZONEBOOK_MAIL_FROM."];
  const { words, warning } = mailSignIn(config.mail);
  const { problem } = await tried(verifyMail(config));
  if (!problem) return warning ? ["warning", `${words} ${warning}`] : ["ok", `${words} That works.`];
  const settings = config.mail.oauth ? "ZONEBOOK_SMTP_URL and ZONEBOOK_SMTP_OAUTH_…" : "ZONEBOOK_SMTP_URL.";
  return ["problem", `${problem.replace(/\.$/, "")}. ${warning ?? `Check ${settings}`}`];
}

async function diagnose(subject: string, check: () => Found | Promise<Found>): Promise<Diagnosis> {
  try {
    const [state, words] = await check();
    return { subject, state, words };
  } catch (error) {
    return { subject, state: "problem", words: (error as Error).message };
  }
}

/** Looks over an installation. It neither migrates the database nor sends anything. */
export async function* checkSetUp(config: Config): AsyncGenerator<Diagnosis> {
  yield diagnose("Folder", () => checkFolder(config));
  const database = await diagnose("Database", () => checkDatabase(config));
  yield database;
  if (database.state === "ok") {
    const app = await openApp(config);
    try {
      yield diagnose("Clock", () => checkClock(app));
      yield diagnose("Secret", () => checkSecret(app));
      yield diagnose("Backup", () => checkBackup(app));
    } finally {
      await app.db.close();
    }
  }
  yield diagnose("Time zones", checkTimeZoneData);
  yield diagnose("Address", () => checkAddress(config));
  yield diagnose("Mail", () => checkMail(config));
}
