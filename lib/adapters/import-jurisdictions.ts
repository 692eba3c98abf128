import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { isPublishedZone } from "@/lib/db/published-zone";
import { readRevisions } from "@/lib/db/revisions";
import type { Tables } from "@/lib/db/rows";
import { isRecord } from "@/lib/json";
import { type JurisdictionInput, jurisdictionInputSchema, modernMode } from "@/lib/mds/jurisdiction";
import { MODES } from "@/lib/mds/modes";
import { timestampSchema, toMdsText, uuidSchema } from "@/lib/mds/values";
import { badField, isRefusal, parseOrRefuse } from "@/lib/refusal";
import type { Revision } from "@/lib/timeline/revisions";
import { isSameName } from "@/lib/words/text";
import { clashOf, insertJurisdictions, MOST_AT_ONCE, permitCreating } from "./create-jurisdictions";

export interface ImportedJurisdiction {
  name: string;
  /** Absent for an entry that is left out; its note says why. */
  input?: JurisdictionInput;
  notes: string[];
}

type Entry = Record<string, unknown>;

const inputSchema = z.object({ file: z.unknown(), dryRun: z.boolean().default(false) });

/** Reads a jurisdictions.json leniently, and creates what is new in it. Every departure from the file gets a note. */
export async function importJurisdictions(app: App, actor: Actor, input: unknown): Promise<ImportedJurisdiction[]> {
  permitCreating(actor);
  const { file, dryRun } = parseOrRefuse(inputSchema, input);
  const entries = entriesOf(file);
  if (dryRun) return readEntries(app.db.read, entries);
  return app.db.write(actor, async (write) => {
    const report = await readEntries(write.tx, entries);
    await insertJurisdictions(
      write,
      actor,
      report.flatMap(({ input: read }) => read ?? []),
    );
    return report;
  });
}

function entriesOf(file: unknown): unknown[] {
  const list = isRecord(file) ? (file.jurisdictions ?? file.Jurisdictions) : file;
  if (!Array.isArray(list)) throw badField("file", "has no list named jurisdictions");
  if (list.length === 0) throw badField("file", "holds no jurisdiction");
  if (list.length > MOST_AT_ONCE) throw badField("file", `holds more than the limit of ${MOST_AT_ONCE} jurisdictions`);
  return list;
}

async function readEntries(tables: Tables, entries: unknown[]): Promise<ImportedJurisdiction[]> {
  const revisions = await readRevisions(tables);
  const report: ImportedJurisdiction[] = [];
  for (const [index, given] of entries.entries()) {
    const entry = isRecord(given) ? given : {};
    const name = textOf(entry.agency_name) ?? textOf(entry.agency_key) ?? `Entry ${index + 1}`;
    try {
      const notes: string[] = [];
      const input = parseOrRefuse(jurisdictionInputSchema, {
        jurisdiction_id: entry.jurisdiction_id,
        agency_key: entry.agency_key,
        agency_name: textOf(entry.agency_name),
        description: textOf(entry.description) ?? name,
        geography_id: await boundaryOf(tables, entry, notes),
        mode_ids: modesOf(entry, notes),
        timestamp: timestampOf(entry, revisions, notes),
      });
      notes.push(...textNotes(entry));
      const isTwin = ({ input: other }: ImportedJurisdiction): boolean =>
        isSameName(other?.agency_key ?? "", input.agency_key) ||
        (!!input.jurisdiction_id && other?.jurisdiction_id === input.jurisdiction_id);
      const clash = report.some(isTwin) ? "an earlier entry has the same key or id" : clashOf(revisions, input);
      report.push(clash ? { name, notes: [clash] } : { name, input, notes });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      report.push({ name, notes: [error.message] });
    }
  }
  return report;
}

function textOf(value: unknown): string | undefined {
  return (typeof value === "string" && toMdsText(value)) || undefined;
}

function textNotes(entry: Entry): string[] {
  const cut = ["agency_name", "description"].filter((field) => {
    const value = entry[field];
    return typeof value === "string" && toMdsText(value) !== value.trim();
  });
  return [
    ...cut.map((field) => `Its ${field} is shortened to the one line that MDS allows.`),
    ...(textOf(entry.description) ? [] : ["It has no description, so its name is used."]),
  ];
}

async function boundaryOf(tables: Tables, entry: Entry, notes: string[]): Promise<string | undefined> {
  if (!entry.geography_id) return undefined;
  const id = uuidSchema.safeParse(entry.geography_id).data;
  if (id && (await isPublishedZone(tables, id))) return id;
  notes.push(
    "Its boundary is not a published zone here, so it has none. Import its geographies.json first to keep it.",
  );
  return undefined;
}

function modesOf(entry: Entry, notes: string[]): unknown[] | undefined {
  const given = [entry.mode_ids ?? entry.mobility_modes ?? []].flat();
  if (given.length === 0) {
    notes.push("It names no modes, so it covers all of them.");
    return undefined;
  }
  if (given.includes("taxi")) notes.push("The mode taxi is read as passenger services.");
  const modes = given.map(modernMode);
  const known = MODES.filter((mode) => modes.includes(mode));
  // With no mode left it would cover all of them, so the schema is left to refuse it.
  if (known.length === 0) return modes;
  if (modes.some((mode) => !known.some((name) => name === mode)))
    notes.push("A mode that MDS does not define is dropped.");
  return known;
}

function timestampOf(entry: Entry, revisions: Revision[], notes: string[]): number | undefined {
  if (entry.timestamp === undefined || entry.timestamp === null) return undefined;
  const given = typeof entry.timestamp === "string" ? Number(entry.timestamp) : entry.timestamp;
  const timestamp = timestampSchema.safeParse(given).data;
  const key = textOf(entry.agency_key);
  const earlier = revisions.findLast(({ body }) => body.agency_key === key);
  if (timestamp && timestamp > (earlier?.body.timestamp ?? 0)) return timestamp;
  notes.push("Its timestamp cannot be used, so it takes effect now.");
  return undefined;
}
