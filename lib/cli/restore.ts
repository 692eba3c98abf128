import { open } from "node:fs/promises";
import type { Readable } from "node:stream";
import { Command } from "commander";
import { describeTally } from "@/lib/backup/back-up";
import { restore } from "@/lib/backup/restore";
import { loadConfig } from "@/lib/config";
import { packagePath } from "@/lib/package-root";
import { Refusal } from "@/lib/refusal";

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
  const { createdAt, tally, secretDiffers } = await restoring.finally(() => source.destroy());
  console.error(`Restored the backup of ${new Date(createdAt).toISOString()}: ${describeTally(tally)}.`);
  if (secretDiffers && tally.Webhook) {
    console.error("Its webhooks work only with the old ZONEBOOK_SECRET. Set that, or add them again.");
  }
  if (secretDiffers && tally.Token) {
    console.error(
      "Its API tokens work only with the secret that signed them, which no archive holds. " +
        "Set ZONEBOOK_SECRET to the old one (the file named secret in the old data folder), or create new tokens.",
    );
  }
}

export const restoreCommand = new Command("restore")
  .description("fill an empty database, of either engine, from an archive")
  .argument("<file>", "the archive that `backup` wrote, or - for standard input")
  .action(restoreFile);
