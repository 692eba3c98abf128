import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { type Command, Option } from "commander";
import { DECIMAL_MARKS } from "@/lib/formats/decimal-mark";
import { checkUploadSize } from "@/lib/formats/size-limits";
import type { Note, SourceFile } from "@/lib/formats/types";
import type { ReadChoices } from "@/lib/imports/choices";
import { Refusal } from "@/lib/refusal";
import type { DecimalMark } from "@/lib/words/read-number";
import { printable } from "./printable";
import { repeated } from "./typed-flags";

// What `import`, `convert` and `check` share.

export interface ReadFlags {
  crs?: string;
  layer?: string[];
  encoding?: string;
  swapAxes?: boolean;
  lonField?: string;
  latField?: string;
  geometryField?: string;
  decimalMark?: DecimalMark;
  corners?: boolean;
  cornersBy?: string;
  repair?: boolean;
}

/** The flags that say where a file's features are. */
export function withPlaceFlags(command: Command): Command {
  return command
    .option(
      "--crs <code>",
      "the coordinate system, such as EPSG:2229, of the layers that name none; if all do, overrides them",
    )
    .option("--layer <name>", "read only this layer; may be repeated", repeated)
    .option("--encoding <name>", "the text encoding, such as windows-1250; overrides what the file states")
    .option("--swap-axes", "the file has latitude first")
    .option("--no-swap-axes", "the file has longitude first, however it looks")
    .option("--lon-field <field>", "a table's column of longitude, or x")
    .option("--lat-field <field>", "a table's column of latitude, or y")
    .addOption(
      new Option("--geometry-field <field>", "a table's column of shapes or positions").conflicts([
        "lonField",
        "latField",
      ]),
    )
    .addOption(
      new Option("--decimal-mark <mark>", "the mark for decimals, where a number such as 2.000 leaves it open").choices(
        DECIMAL_MARKS,
      ),
    );
}

export function withReadFlags(command: Command, files = "<file...>"): Command {
  return withPlaceFlags(command)
    .argument(files, "any supported map file, a folder of them, or - for standard input")
    .addOption(new Option("--corners", "join the points, as corners, into one area").conflicts("cornersBy"))
    .option("--corners-by <field>", "join the points, as corners, into an area for each value of an attribute")
    .option("--repair", "repair invalid geometry, and report the change in area");
}

function columnsOf({ lonField: x, latField: y, geometryField: geometry }: ReadFlags): ReadChoices["columns"] {
  if (x !== undefined && y !== undefined) return [{ x, y }];
  if (x !== undefined || y !== undefined) throw new Refusal("bad_param", "Give --lon-field and --lat-field together.");
  return geometry === undefined ? undefined : [{ geometry }];
}

export function readChoicesOf(flags: ReadFlags): ReadChoices {
  const { crs, layer, encoding, swapAxes, decimalMark, corners, cornersBy } = flags;
  return {
    crs,
    layers: layer,
    encoding,
    swapAxes,
    decimalMark,
    columns: columnsOf(flags),
    cornersBy: corners ? "" : cornersBy,
  };
}

const COMPANIONS: Record<string, string[]> = {
  ".shp": ["shx", "dbf", "prj", "cpg", "cst", "qpj"],
  ".csv": ["prj"],
  ".dxf": ["prj"],
  ".tab": ["dat", "dbf", "map", "id"],
  ".mif": ["mid"],
};

/** A folder's files, or a file with its companions. */
function pathsOf(given: string): string[] {
  const full = path.resolve(given);
  if (statSync(full).isDirectory()) {
    const entries = readdirSync(full, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    if (entries.length === 0) throw new Refusal("bad_param", `${given} is an empty folder.`);
    return entries.map((entry) => path.join(entry.parentPath, entry.name)).sort();
  }
  const { dir, name, ext } = path.parse(full);
  const companions = COMPANIONS[ext.toLowerCase()];
  if (!companions) return [full];
  const parts = companions.map((part) => `${name.toLowerCase()}.${part}`);
  return [
    full,
    ...readdirSync(dir)
      .filter((file) => parts.includes(file.toLowerCase()))
      .map((file) => path.join(dir, file)),
  ];
}

async function readStandardInput(): Promise<SourceFile> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const part of process.stdin) {
    size += part.length;
    checkUploadSize(size);
    parts.push(part);
  }
  return { name: "input", bytes: Buffer.concat(parts) };
}

export async function loadFiles(given: string[]): Promise<SourceFile[]> {
  try {
    const named = given.filter((each) => each !== "-");
    const names = new Map(
      named.flatMap((each) =>
        pathsOf(each).map((file) => [file, path.relative(path.dirname(path.resolve(each)), file)]),
      ),
    );
    checkUploadSize([...names.keys()].reduce((sum, file) => sum + statSync(file).size, 0));
    // Two shapefiles of one name from different folders must not lend each other their parts.
    const clash = new Set(names.values()).size < names.size;
    const files = [...names].map(([file, name]) => ({
      name: (clash ? file : name).replaceAll(path.sep, "/"),
      bytes: readFileSync(file),
    }));
    return given.includes("-") ? [...files, await readStandardInput()] : files;
  } catch (error) {
    const { code, path: file } = error as NodeJS.ErrnoException;
    if (!file) throw error;
    throw new Refusal(
      "bad_param",
      code === "ENOENT" ? `There is no file ${file}.` : `${file} cannot be opened (${code}).`,
    );
  }
}

export function printNotes(notes: Note[]): void {
  for (const { kind, layer, feature, message } of notes) {
    const place = [layer, feature].filter(Boolean).join(", ");
    console.error(printable(`${kind === "info" ? "note" : kind}: ${place ? `${place}: ` : ""}${message}`));
  }
}
