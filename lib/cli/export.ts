import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { Command } from "commander";
import { flatFiles } from "@/lib/feeds/flat-files";
import { Refusal } from "@/lib/refusal";
import { withApp } from "./with-app";

/** All are written before any is renamed into place, so a reader never meets half a file, nor a full disk half a set. */
async function writeAtomically(folder: string, files: Map<string, Buffer[]>): Promise<void> {
  const temporary = (name: string): string => path.join(folder, `.${name}.${process.pid}`);
  await mkdir(folder, { recursive: true });
  try {
    for (const [name, pieces] of files) await writeFile(temporary(name), pieces, { flush: true });
    for (const name of files.keys()) await rename(temporary(name), path.join(folder, name));
  } finally {
    for (const name of files.keys()) await rm(temporary(name), { force: true });
  }
}

export const exportCommand = new Command("export")
  .description("write geographies.json, jurisdictions.json and policies.json, as the endpoints serve them")
  .argument("<dir>", "the folder to write to")
  .action(async (folder: string) => {
    const files = await withApp(flatFiles);
    await writeAtomically(folder, files).catch((error: Error) => {
      throw new Refusal("bad_param", `Cannot write to ${folder}: ${error.message}`);
    });
    for (const name of files.keys()) console.log(path.join(folder, name));
  });
