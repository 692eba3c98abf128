import Papa from "papaparse";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { checkFileAsCsv } from "@/lib/positions/check-file";
import { admin } from "./zones";

export const fileOf = (name: string, content: string | Uint8Array) => ({ name, bytes: Buffer.from(content) });

/** Checks a table, and gives the rows of the CSV by their headings, with the lines that name rows. */
export async function checkedCsv(app: App, content: string | Uint8Array, choices = {}, actor: Actor = admin) {
  const files = [fileOf("fines", content)];
  const { csv, remarks, ...rest } = await checkFileAsCsv(app, actor, files, choices, { withDetails: true });
  const text = Buffer.from(csv).toString();
  const { data: rows, errors } = Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true });
  if (errors[0]) throw new Error(`${errors[0].message} in ${text}`);
  return { ...rest, text, rows, remarks: Buffer.from(remarks).toString().split("\n").filter(Boolean) };
}
