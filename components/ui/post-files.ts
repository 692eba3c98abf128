import { uniqueNamer } from "@/lib/formats/values";
import { api } from "./api";

async function asOneFile(files: File[]): Promise<Blob> {
  if (files.length === 1) return files[0] as File;
  const { zipSync } = await import("fflate");
  const unique = uniqueNamer();
  const entries: Record<string, Uint8Array> = {};
  for (const file of files) entries[unique(file.name)] = new Uint8Array(await file.arrayBuffer());
  return new Blob([new Uint8Array(zipSync(entries, { level: 0 }))]);
}

/** For a route whose body is one file: several go as one archive. */
export async function postFiles(path: string, files: File[]): Promise<void> {
  const name = files.map((file) => file.name).join(", ");
  await api(`${path}?name=${encodeURIComponent(name)}`, { body: await asOneFile(files) });
}
