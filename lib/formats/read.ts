import { LIMITS } from "@/lib/limits";
import { badField, isRefusal, Refusal } from "@/lib/refusal";
import { unpack } from "./archive";
import { type Placed, placeLayer } from "./place";
import { READERS } from "./readers";
import { GEODATABASE_PART } from "./readers/file-geodatabase";
import { isMapInfoPart } from "./readers/mapinfo";
import { SHAPEFILE_PART } from "./readers/shapefile";
import { indexesOf } from "./readers/table-layout";
import { checkUploadSize, tooManyFeatures } from "./size-limits";
import { openSource, textBeside } from "./source";
import type {
  ColumnChoice,
  Layer,
  Note,
  RawLayer,
  ReadContext,
  Reader,
  Reading,
  ReadOptions,
  SourceFile,
} from "./types";
import { whyUnread } from "./unrelated";
import { uniqueNamer, unreadable } from "./values";

export type FoundLayer = RawLayer & { reader: Reader };

/** Pictures and styles travel with map files, and nobody expects a layer from them. */
const DECORATION = /\.(png|jpe?g|gif|bmp|svg|xslt?|qml|sld|lyrx?|csvt|xsd|gfs|gpkg-(wal|shm)|\w+\.xml)$/i;

async function layersIn(file: SourceFile, context: ReadContext): Promise<FoundLayer[]> {
  const source = openSource(file, context);
  const reader = READERS.find((candidate) => candidate.recognises(source));
  if (!reader) throw unreadable(file.name, whyUnread(source));
  const layers = await reader.read(source, context);
  // GDAL and QGIS write a .prj beside a CSV file too.
  const prj = textBeside(file, "prj", context.siblings);
  return layers.map((layer) => ({ ...layer, crs: layer.crs ?? prj, reader }));
}

function isCompanion({ name }: SourceFile): boolean {
  return SHAPEFILE_PART.test(name) || (GEODATABASE_PART.test(name) && !/a00000001\.gdbtable$/i.test(name));
}

/** Every layer of every file. A file that cannot be read is fatal only if no other can. */
export async function findLayers(files: SourceFile[], options: ReadOptions, notes: Note[]): Promise<FoundLayer[]> {
  const siblings = await unpack(files);
  const main = siblings.filter(
    (file) =>
      !isCompanion(file) && !isMapInfoPart(file, siblings) && (siblings.length === 1 || !DECORATION.test(file.name)),
  );
  const failures: Refusal[] = [];
  const layers: FoundLayer[] = [];
  for (const file of main) {
    // Held back until the file has opened: if it fails, they belong to its refusal.
    let held: Note[] | undefined = [];
    const note = (remark: Note): void => void (held ?? notes).push(remark);
    try {
      layers.push(...(await layersIn(file, { ...options, siblings, note })));
      for (const remark of held) notes.push(remark);
      held = undefined;
    } catch (error) {
      if (!isRefusal(error) || error.code === "too_large" || error.data?.question) throw error;
      const doubts = (held ?? []).filter(({ kind }) => kind === "warning");
      const details = [...error.details, ...doubts.map(({ message }) => message)];
      const guessed = doubts.find((doubt) => doubt.guessed)?.guessed;
      failures.push(new Refusal(error.code, error.message, details, guessed && { guessed }));
    }
  }
  const stems = new Set(main.map(({ name }) => name.replace(/\.[^./]*$/, "").toLowerCase()));
  for (const { name } of siblings.filter((file) => /\.(shx|dbf|prj)$/i.test(file.name))) {
    const stem = name.slice(0, -4).toLowerCase();
    if (stems.has(stem)) continue;
    stems.add(stem);
    failures.push(
      unreadable(name, "came without a .shp file, which holds the shapes. Add all the files of that name together."),
    );
  }
  const [failure] = failures;
  if (layers.length === 0 && failure) {
    if (failures.length === 1) throw failure;
    throw new Refusal(
      "bad_param",
      "None of these files can be imported.",
      failures.slice(0, 20).map(({ message }) => message),
    );
  }
  for (const { message } of failures) notes.push({ kind: "warning", message: `Passed over: ${message}` });
  const unique = uniqueNamer((name, n) => `${name} (${n})`);
  return layers.map((layer) => ({ ...layer, name: unique(layer.name) }));
}

export function chooseLayers(layers: FoundLayer[], options: ReadOptions): FoundLayer[] {
  const { layers: wanted, mostFeatures = LIMITS.featuresPerImport } = options;
  const same = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();
  const unknown = wanted?.find((name) => !layers.some((layer) => same(layer.name, name)));
  if (unknown !== undefined) {
    throw badField(
      "layer",
      `there is no layer "${unknown}"; the layers are: ${layers.map(({ name }) => name).join(", ")}`,
    );
  }
  const chosen = wanted?.length ? layers.filter((layer) => wanted.some((name) => same(layer.name, name))) : layers;
  if (chosen.reduce((sum, { count }) => sum + count, 0) > mostFeatures) throw tooManyFeatures(layers, mostFeatures);
  return chosen;
}

function nothingToImport(files: SourceFile[], notes: Note[]): Refusal {
  const reasons = notes.filter(({ kind }) => kind === "skipped");
  const details = reasons.slice(0, 20).map(({ feature, message }) => `${feature}: ${message}`);
  const subject = files.length === 1 ? `${files[0]?.name} holds` : "These files hold";
  const problem = reasons.length > 0 ? "no feature with a geometry that can be used" : "no features";
  return new Refusal("bad_param", `${subject} ${problem}.`, details);
}

/** What is true of every layer is said once, of the whole. */
function saidOnce(notes: Note[], layerCount: number): Note[] {
  const counts = new Map<string, number>();
  for (const { layer, feature, message } of notes)
    if (layer && !feature) counts.set(message, (counts.get(message) ?? 0) + 1);
  const said = new Set<string>();
  return notes.flatMap((note) => {
    if (layerCount === 1 || counts.get(note.message) !== layerCount) return [note];
    if (said.has(note.message)) return [];
    said.add(note.message);
    return [{ kind: note.kind, message: note.message }];
  });
}

interface Placing extends Placed {
  notes: Note[];
  /** True if the person chose its system. */
  isChosen: boolean;
}

/**
 * Places each layer. `options.crs` is for the layers that lack a system: those that cannot be placed without one, or
 * else those that name none. Only where every layer names one does it override them.
 */
async function placeLayers(
  found: FoundLayer[],
  options: ReadOptions,
  onProgress?: (fraction: number) => void,
): Promise<Placing[]> {
  const { crs, layerCrs = {} } = options;
  const place = async (layer: FoundLayer, forAll: string | undefined): Promise<Placing> => {
    const notes: Note[] = [];
    const chosen = (Object.hasOwn(layerCrs, layer.name) && layerCrs[layer.name]) || forAll;
    return {
      ...(await placeLayer(layer, chosen, options, (note) => notes.push(note))),
      notes,
      isChosen: Boolean(chosen),
    };
  };
  const unnamed = found.filter((layer) => !layer.crs && layer.count > 0);
  const isForAll = !crs || unnamed.length === 0 || found.length === 1;
  const placings = new Map<FoundLayer, Placing>();
  for (const layer of found) {
    onProgress?.((1 + placings.size) / (1 + found.length));
    placings.set(layer, await place(layer, isForAll ? crs : undefined));
  }
  if (isForAll) return [...placings.values()];

  const asking = found.filter((layer) => placings.get(layer)?.question?.about === "crs");
  const lacking = [asking, unnamed.filter(({ reader }) => reader.expectsCrs), unnamed].find((some) => some.length > 0);
  for (const [layer, { notes, system }] of placings) {
    if (lacking?.includes(layer)) placings.set(layer, await place(layer, crs));
    else if (system)
      notes.push({
        kind: "info",
        layer: layer.name,
        message: `It was read as ${system}. The system that you gave is for the layers that lack one.`,
      });
  }
  return [...placings.values()];
}

export function requireColumns(found: FoundLayer[], [choice]: ColumnChoice[] = []): void {
  const tables = found.flatMap(({ table }) => table?.columns.map(({ name }) => name) ?? []);
  if (!choice || indexesOf(choice, tables)) return;
  const wanted = Object.values(choice)
    .map((name) => `“${name}”`)
    .join(" and ");
  const details = tables.length > 0 ? [`The columns are: ${[...new Set(tables)].join(", ")}`] : [];
  throw new Refusal("bad_param", `There is no table with values under ${wanted}.`, details);
}

/** Reads any supported files into WGS84 layers, with a note for everything that was left out or assumed. */
export async function readFiles(
  files: SourceFile[],
  options: ReadOptions = {},
  onProgress?: (fraction: number) => void,
): Promise<Reading> {
  checkUploadSize(files.reduce((sum, { bytes }) => sum + bytes.length, 0));
  const notes: Note[] = [];
  const note = (remark: Note): void => void notes.push(remark);
  const all = await findLayers(files, options, notes);
  const partial = notes.find(({ isPartial, isOnlyDoubt }) => isPartial && !isOnlyDoubt);
  if (partial && options.address)
    throw new Refusal("bad_param", partial.message, ["Give the address of the whole layer, or of its export."]);
  requireColumns(all, options.columns);
  const found = chooseLayers(all, options);
  const placings = await placeLayers(found, options, onProgress);
  const layers = found.map(({ name, count, crs, geography, table, reader }, at): Layer => {
    const { notes: own, isChosen, ...placed } = placings[at] as Placing;
    for (const remark of own) note(remark);
    if (count === 0) note({ kind: "warning", layer: name, message: "It holds no features." });
    if (reader.expectsCrs && !crs && placed.system && !isChosen) {
      const message = "It names no coordinate system. Its coordinates look like degrees and were read as WGS 84.";
      note({ kind: "warning", layer: name, message });
    }
    return { name, format: reader.format, formatLabel: reader.label, count, geography, table, ...placed };
  });
  if (!layers.some((layer) => layer.question || layer.features.length > 0)) throw nothingToImport(files, notes);
  return { layers, notes: saidOnce(notes, layers.length) };
}
