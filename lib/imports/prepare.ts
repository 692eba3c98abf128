import { repairOrListFaults } from "@/lib/formats/faults";
import { fieldsOf } from "@/lib/formats/name-field";
import { readFiles } from "@/lib/formats/read";
import type { Layer, Note, ReadFeature, SourceFile } from "@/lib/formats/types";
import { findName, textOf } from "@/lib/formats/values";
import { countVertices } from "@/lib/geometry/measure";
import { type StoredShape, storeShape } from "@/lib/geometry/stored-shape";
import type { Bounds, Properties, Shape } from "@/lib/geometry/types";
import type { ReportProgress } from "@/lib/jobs/types";
import { LIMITS } from "@/lib/limits";
import { toMdsText } from "@/lib/mds/values";
import { badField, Refusal } from "@/lib/refusal";
import type { Units } from "@/lib/words/units";
import { readCapacities } from "./capacities";
import type { ImportChoices } from "./choices";
import { cleanName, type Group, groupFeatures, titleOf } from "./group";
import { makeAreas } from "./make-areas";
import { requireAnswers } from "./questions";
import { pointToCheck } from "./sightings";
import { marksOf } from "./sources/recognise";

export interface ImportJob<Choices = ImportChoices> {
  files: SourceFile[];
  choices: Choices;
  area?: Bounds;
  /** The folder of grid files. */
  grids?: string;
  units?: Units;
}

/** A geography as the file has it, ready to be stored. */
export interface Incoming {
  name: string;
  /** See `Group`. */
  isUnnamed?: boolean;
  description?: string;
  type?: string;
  stored: StoredShape;
  /** What all its features have in common. Kept in private, so that next year's file can be matched on any column. */
  attributes: Record<string, string>;
  /** How many of its features are invalid. */
  faults: number;
}

/** One edition of a source, as a file has it. */
export interface Edition {
  /** The file's name. */
  title: string;
  incoming: Incoming[];
  /** The features that the person left out. They make nothing, and their zones are not gone. */
  leftOut?: Incoming[];
  notes: Note[];
  /** From `marksOf`. */
  marks?: string[];
}

type ChosenGroup = Group<Layer> & { capacities: Map<ReadFeature, number> };

const LONGEST_KEY = 100;

function requireFields(layers: Layer[], choices: ImportChoices): void {
  const fields = fieldsOf(layers.flatMap(({ features }) => features));
  const { nameField, groupField, matchField, capacityField, keep } = choices;
  if (choices.grouping === "value" && !groupField)
    throw badField("groupField", "is required to make one zone per value");
  for (const wanted of [nameField, groupField, matchField, capacityField, ...keep]) {
    if (!wanted || wanted === "*" || findName(fields, wanted) !== undefined) continue;
    throw new Refusal("bad_param", `The file has no attribute “${wanted}”.`, [
      `Its attributes are: ${fields.join(", ") || "none"}`,
    ]);
  }
}

function publicProperties({ properties }: ReadFeature, name: string, keep: string[]): Properties {
  const fields = Object.keys(properties);
  const kept = keep.includes("*") ? fields : keep.flatMap((wanted) => findName(fields, wanted) ?? []);
  return { ...(name && { name }), ...Object.fromEntries(kept.map((field) => [field, properties[field]])) };
}

function sharedAttributes(features: ReadFeature[]): Record<string, string> {
  const shared = Object.entries(features[0]?.properties ?? {}).filter(([field, value]) => {
    const isKey = typeof value !== "object" && textOf(value).length <= LONGEST_KEY;
    return isKey && features.every(({ properties }) => properties[field] === value);
  });
  return Object.fromEntries(shared.map(([field, value]) => [field, cleanName(value)]));
}

export async function incomingOf(
  { name, isUnnamed, members, capacities }: ChosenGroup,
  choices: ImportChoices,
): Promise<Incoming> {
  const features = members.map(({ feature }) => feature);
  if (features.reduce((sum, { geometry }) => sum + countVertices(geometry), 0) > LIMITS.verticesPerGeography) {
    const limit = LIMITS.verticesPerGeography.toLocaleString("en-US");
    throw new Refusal(
      "too_large",
      `“${name}” would have more than the limit of ${limit} vertices. Make one zone per feature, or choose fewer.`,
    );
  }
  const shape: Shape = {
    type: "FeatureCollection",
    features: members.map(({ feature, name: own }) => ({
      type: "Feature",
      properties: {
        ...publicProperties(feature, own, choices.keep),
        ...(capacities.has(feature) && { capacity: capacities.get(feature) }),
      },
      geometry: feature.geometry,
    })),
  };
  const source = members.every(({ layer }) => layer === members[0]?.layer) ? members[0]?.layer.geography : undefined;
  return {
    name,
    isUnnamed,
    description: toMdsText(textOf(source?.description)) || undefined,
    type: choices.type || toMdsText(textOf(source?.geography_type)) || undefined,
    stored: await storeShape(shape),
    attributes: sharedAttributes(features),
    faults: features.filter(({ fault }) => fault).length,
  };
}

/** The features that were chosen, shaped as chosen and sorted into geographies. Adds to `notes`. */
export async function chosenGroups(
  read: Layer[],
  notes: Note[],
  choices: ImportChoices,
  title: string,
  units?: Units,
): Promise<ChosenGroup[]> {
  requireAnswers(read);
  requireFields(read, choices);

  const layers: Layer[] = [];
  for (const layer of read) {
    const excluded = new Set(choices.excluded.find((entry) => entry.layer === layer.name)?.indexes);
    const chosen = { ...layer, features: layer.features.filter((_, index) => !excluded.has(index)) };
    layers.push(
      repairOrListFaults(await makeAreas(chosen, choices), { ...choices, units }, (note) => notes.push(note)),
    );
  }
  const groups = groupFeatures(layers, choices, title);
  if (groups.length === 0) throw new Refusal("bad_param", "No feature is left to import.");
  const capacities = readCapacities(
    layers.flatMap(({ features }) => features),
    choices,
  );
  return groups.map((group) => ({ ...group, capacities }));
}

async function leftOutOf(read: Layer[], choices: ImportChoices): Promise<Incoming[]> {
  const leftOut: Incoming[] = [];
  for (const layer of choices.update && choices.grouping !== "one" ? read : []) {
    const indexes = choices.excluded.find((entry) => entry.layer === layer.name)?.indexes ?? [];
    const features = indexes.flatMap((index) => layer.features[index] ?? []);
    const areas = await makeAreas({ ...layer, features }, choices);
    for (const group of groupFeatures([areas], choices, layer.name)) {
      leftOut.push(await incomingOf({ ...group, capacities: new Map() }, choices));
    }
  }
  return leftOut;
}

/** Reads the files and shapes them as chosen. It knows nothing of what is already stored. */
export async function prepareImportJob(
  { files, choices, area, grids, units }: ImportJob,
  report: ReportProgress,
): Promise<Edition> {
  report({ message: "Reading the file" });
  const { layers: read, notes } = await readFiles(files, { ...choices, area, grids }, (fraction) =>
    report({ message: "Checking the shapes", fraction }),
  );
  notes.push(...pointToCheck(read, choices));
  const groups = await chosenGroups(read, notes, choices, titleOf(files), units);

  const repeats = groups.length - new Set(groups.map(({ name }) => name)).size;
  if (repeats > 0) {
    const message = `${repeats} of the ${groups.length} names are repeats. Choose another name column, or one zone for each value of a column (--group-by).`;
    notes.push({ kind: "warning", message });
  }
  const incoming: Incoming[] = [];
  for (const [index, group] of groups.entries()) {
    if (index % 200 === 0) report({ message: "Measuring the zones", fraction: index / groups.length });
    incoming.push(await incomingOf(group, choices));
  }
  return { title: titleOf(files), incoming, leftOut: await leftOutOf(read, choices), notes, marks: marksOf(read) };
}
