import { createReadStream, createWriteStream } from "node:fs";
import { rename, rm, stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { asRefusal } from "@/lib/db/faults";
import { Refusal } from "@/lib/refusal";
import { readArchive } from "./archive";

/** Writes an archive whole or not at all, readable by its owner alone. It replaces only an earlier archive. */
export async function saveArchive(file: string, open: () => Readable): Promise<void> {
  if (!(await isReplaceable(file))) {
    throw new Refusal("conflict", `${file} exists and is not a Zonebook backup. Give the name of a new file.`);
  }
  const partial = `${file}.${process.pid}.partial`;
  try {
    await pipeline(open(), createWriteStream(partial, { mode: 0o600, flush: true }));
    await rename(partial, file);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    const { syscall, message } = error as NodeJS.ErrnoException;
    const cause = message.replace(/, \w+ '.*/, "");
    throw asRefusal(error) ?? (syscall ? new Refusal("bad_param", `Cannot write ${file}: ${cause}`) : error);
  }
}

async function isReplaceable(file: string): Promise<boolean> {
  const found = await stat(file).catch(() => undefined);
  if (!found?.isFile() || found.size === 0) return found?.isFile() ?? true;
  const source = createReadStream(file);
  return readArchive(source)
    .then(Boolean, () => false)
    .finally(() => source.destroy());
}
