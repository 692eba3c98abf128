import { open } from "node:fs/promises";
import type { Readable } from "node:stream";
import { Command } from "commander";
import { COMMAND_LINE } from "@/lib/access/actor";
import { describeTally } from "@/lib/backup/back-up";
import { recordRestore } from "@/lib/backup/record-restore";
import { restore } from "@/lib/backup/restore";
import { loadConfig } from "@/lib/config";
import { packagePath } from "@/lib/package-root";
import { Refusal } from "@/lib/refusal";
import { withApp } from "./with-app";

async function sourceOf(file: string): Promise<Readable> {
  if (file === "-") return process.stdin;
  const handle = await open(file).catch((error) => {
    throw new Refusal("bad_param", `Cannot read the archive: ${error.message}`);
  });
  if (!(await handle.stat()).isDirectory()) return handle.createReadStream();
  await handle.close();
  throw new Refusal("bad_param", `${file} is a folder. Name the file that \`zonebook backup\` wrote.`);
}

async function restoreFile(file: string): Promise<void> {
  const config = loadConfig(process.env);
  const source = await sourceOf(file);
  const restoring = restore(config, packagePath("prisma/migrations"), source, Date.now());
  const restored = await restoring.finally(() => source.destroy());
  const { createdAt, tally, secretDiffers } = restored;
  console.error(`Restored the backup of ${new Date(createdAt).toISOString()}: ${describeTally(tally)}.`);
  // The restore stands even where it cannot be noted.
  const lockedOut = await withApp((app) => recordRestore(app, COMMAND_LINE, restored)).catch((error) =>
    console.error(`This restore was not noted in Activity: ${(error as Error).message}`),
  );
  const remedy =
    "Set ZONEBOOK_SECRET to the old one (the file named secret in the old data folder), or make them anew.";
  if (lockedOut)
    console.error(`Made under another secret, which no archive holds, and so not working: ${lockedOut}. ${remedy}`);
  // An archive from an earlier release may not say which secret signed its tokens.
  else if (secretDiffers && tally.Token)
    console.error(`API tokens work only with the secret that signed them. If they are refused: ${remedy}`);
}

export const restoreCommand = new Command("restore")
  .description("fill an empty database, of either engine, from an archive")
  .argument("<file>", "the archive that `backup` wrote, or - for standard input")
  .action(restoreFile);
