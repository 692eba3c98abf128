// An archive is gzipped lines of JSON: a header; for each table its columns, then one list for each row; and last the
// SHA-256 of all the lines before. It holds values and no SQL, so either engine can read it.

import { createHash } from "node:crypto";
import { pipeline, Readable } from "node:stream";
import { createGunzip, createGzip } from "node:zlib";
import { z } from "zod";
import { tryJson } from "@/lib/json";
import { isRefusal, Refusal } from "@/lib/refusal";

const FORMAT = "zonebook-backup";
/** Of the layout above. What the tables are is told by the header's migrations. */
const FORMAT_VERSION = 1;

const LONGEST_LINE = 400 * 2 ** 20;
const CHUNK_LENGTH = 2 ** 18;

const headerSchema = z.object({ createdAt: z.number(), migrations: z.array(z.string()).min(1) });
const entrySchema = z.union([
  z.array(z.union([z.string(), z.number(), z.boolean(), z.null()])),
  z.strictObject({ table: z.string(), columns: z.array(z.string()) }),
]);

export type Header = z.infer<typeof headerSchema>;
/** The start of a table, or one of its rows. */
export type Entry = z.infer<typeof entrySchema>;

export function damaged(cause: string): Refusal {
  return new Refusal("bad_param", `The archive is damaged or cut short (${cause}). Nothing was restored.`);
}

/** The archive's bytes. A failure of `contents` is the stream's error, and destroying the stream ends `contents`. */
export function writeArchive(contents: AsyncIterable<Header | Entry>): Readable {
  async function* chunks(): AsyncGenerator<string> {
    const hash = createHash("sha256");
    let chunk = "";
    for await (const item of contents) {
      const value = "migrations" in item ? { format: FORMAT, version: FORMAT_VERSION, ...item } : item;
      const line = `${JSON.stringify(value)}\n`;
      hash.update(line);
      chunk += line;
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = "";
    }
    yield `${chunk}${JSON.stringify({ sha256: hash.digest("hex") })}\n`;
  }
  return pipeline(Readable.from(chunks(), { objectMode: false }), createGzip(), () => undefined);
}

/** `entries` throws before it ends unless the archive is whole, so nothing may be kept until it has ended. */
export async function readArchive(source: Readable): Promise<{ header: Header; entries: AsyncGenerator<Entry> }> {
  const lines = linesOf(source);
  const notAnArchive = new Refusal("bad_param", "This is not a Zonebook backup, or its start is damaged.");
  const first = await lines.next().catch((error) => Promise.reject(isRefusal(error) ? notAnArchive : error));
  const given = first.done ? undefined : parse(first.value);
  if (given?.format !== FORMAT) throw notAnArchive;
  if (given.version !== FORMAT_VERSION) {
    throw new Refusal(
      "conflict",
      `This archive was made by a newer Zonebook (its format is ${given.version}). Install that version or a later one.`,
    );
  }
  const header = headerSchema.safeParse(given).data;
  if (!header) throw notAnArchive;

  async function* entries(): AsyncGenerator<Entry> {
    const hash = createHash("sha256").update(first.value);
    for await (const line of lines) {
      const value = parse(line);
      if (value?.sha256 !== undefined) {
        if (value.sha256 !== hash.digest("hex")) throw damaged("its checksum does not match");
        if (!(await lines.next()).done) throw damaged("there is more after its end");
        return;
      }
      hash.update(line);
      const entry = entrySchema.safeParse(value).data;
      if (!entry) throw damaged("a line cannot be read");
      yield entry;
    }
    throw damaged("its end is missing");
  }
  return { header, entries: entries() };
}

function parse(line: Buffer): Record<string, unknown> | undefined {
  return tryJson(line.toString()) as Record<string, unknown> | undefined;
}

/** Not readline, which also breaks at U+2028 and sets no limit. Each line keeps its line feed. */
async function* linesOf(source: Readable): AsyncGenerator<Buffer> {
  let parts: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of pipeline(source, createGunzip(), () => undefined) as AsyncIterable<Buffer>) {
      let start = 0;
      for (let end = chunk.indexOf("\n"); end >= 0; end = chunk.indexOf("\n", start)) {
        yield Buffer.concat([...parts, chunk.subarray(start, end + 1)]);
        parts = [];
        length = 0;
        start = end + 1;
      }
      parts.push(chunk.subarray(start));
      length += chunk.length - start;
      if (length > LONGEST_LINE) throw damaged("a line has no end");
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith("Z_") ? damaged(message) : error;
  }
  if (length > 0) throw damaged("its last line has no end");
}
