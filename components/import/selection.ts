import { findName } from "@/lib/formats/values";
import type { Grouping, ImportChoices, ReadChoices, Recipe } from "@/lib/imports/choices";
import { defaultGrouping, type GroupChoices, groupFeatures } from "@/lib/imports/group";
import type { Preview, PreviewFeature, PreviewLayer } from "@/lib/imports/preview-job";
import { readMeaning } from "@/lib/imports/rules/sheet/cells";
import { rankAsRule } from "@/lib/imports/rules/sheet/headings";
import type { OfferedSource } from "@/lib/imports/sources/earlier-edition";
import type { ListedSource } from "@/lib/imports/sources/list";

/** What the person has chosen to make of a file. Text that is empty means that nothing was chosen. */
export interface Selection
  extends Recipe,
    Pick<ImportChoices, "repair" | "update" | "source" | "gone" | "adopt" | "effectiveDate"> {
  grouping: Grouping;
  name: string;
  type: string;
  set: string;
  /** Whether the rules become policies. Each feature is then a new zone of its own. */
  rules: boolean;
  layersOff: string[];
  /** Row ids. */
  excluded: ReadonlySet<string>;
}

/** What a section takes that can have the file read again in another way. */
export interface ReadProps {
  layers: PreviewLayer[];
  read: ReadChoices;
  onRead: (changes: ReadChoices) => void;
}

export interface FeatureRow {
  id: string;
  layer: PreviewLayer;
  index: number;
  feature: PreviewFeature;
}

/** More zones than this from one file is rarely meant, unless they are points, as bays are. */
const MOST_BY_DEFAULT = 1000;

function hasRules({ format, fields, features }: PreviewLayer): boolean {
  const holdsRules = (field: string): boolean =>
    features.some(({ properties }) => readMeaning(properties[field] ?? ""));
  return format === "gbfs" || fields.filter((field) => rankAsRule(field) >= 0).some(holdsRules);
}

/** `earlier` is the source that this is a new edition of, whose choices are filled in. */
export function firstSelection(preview: Preview, earlier: OfferedSource | undefined = preview.earlier): Selection {
  const { layers } = preview;
  const recipe = earlier?.recipe;
  const count = layers.reduce((sum, layer) => sum + layer.count, 0);
  const isNamed = layers.some(({ nameFields }) => nameFields.length > 0);
  const arePoints = layers.every(({ features }) => features.every(({ kind }) => kind === "point"));
  const apart = count > 1 && (arePoints || (isNamed && count <= MOST_BY_DEFAULT)) && defaultGrouping(layers) === "one";
  const grouping = apart ? "feature" : defaultGrouping(layers);
  const fields = fieldsIn(layers);
  const present = (field: string | undefined): string | undefined => field && findName(fields, field);
  return {
    grouping: recipe ? (recipe.grouping ?? defaultGrouping(layers)) : grouping,
    groupField: present(recipe?.groupField),
    nameField: present(recipe?.nameField),
    matchField: present(recipe?.matchField),
    capacityField: present(recipe ? recipe.capacityField : "capacity"),
    name: recipe?.name ?? "",
    set: earlier?.set ?? "",
    type: recipe?.type ?? "",
    jurisdiction: recipe?.jurisdiction,
    // Not "*": a column that is new this year must be chosen before it becomes public.
    keep: recipe?.keep.flatMap((field) => present(field) || []) ?? [],
    buffer: recipe?.buffer,
    rules:
      earlier?.hasRules ??
      (layers.some(hasRules) && layers.every((layer) => hasRules(layer) || layer.format === "gbfs-stations")),
    layersOff: [],
    excluded: new Set(),
    repair: false,
    closeLines: recipe?.closeLines ?? false,
    update: recipe !== undefined,
    source: earlier?.id,
    keepEdits: recipe?.keepEdits,
    adopt: false,
  };
}

/** What was chosen for the zones alone is kept, in case the rules are turned off again. */
export function inEffect(selection: Selection): Selection {
  return selection.rules ? { ...selection, grouping: "feature", name: "" } : selection;
}

/** The choices of the last import from an address. The layers of an MDS feed are its zones, so new ones count too. */
export function rememberedSelection(preview: Preview, { id, read }: ListedSource): Selection {
  const others = preview.layers.filter(({ name, format }) => format !== "mds" && read.layers?.includes(name) === false);
  const layersOff = others.length < preview.layers.length ? others.map(({ name }) => name) : [];
  const source = preview.sources.find((each) => each.id === id);
  return { ...firstSelection(preview, source), layersOff };
}

export function rowsOf(layers: PreviewLayer[]): FeatureRow[] {
  return layers.flatMap((layer) =>
    layer.features.map((feature, index) => ({ id: `${index} ${layer.name}`, layer, index, feature })),
  );
}

/** The name of the zone that each of these rows goes into, and how many zones that makes. */
export function zoneNames(
  rows: FeatureRow[],
  choices: GroupChoices,
  title: string,
): { names: Map<PreviewFeature, string>; zones: string[] } {
  const chosen = new Set(rows.map(({ feature }) => feature));
  const layers = [...new Set(rows.map(({ layer }) => layer))].map((layer) => ({
    ...layer,
    features: layer.features.filter((feature) => chosen.has(feature)),
  }));
  const groups = groupFeatures(layers, choices, title);
  const names = new Map(groups.flatMap(({ name, members }) => members.map(({ feature }) => [feature, name] as const)));
  return { names, zones: groups.map(({ name }) => name) };
}

export function fieldsIn(layers: PreviewLayer[]): string[] {
  return [
    ...new Set([...layers.flatMap(({ nameFields }) => nameFields), ...layers.flatMap(({ fields }) => fields)]),
  ].filter(Boolean);
}

/** The request for a selection. `layers` are those that are ticked. */
export function choicesOf(selection: Selection, read: ReadChoices, layers: PreviewLayer[]): Partial<ImportChoices> {
  const { layersOff: _, rules: _rules, excluded, name, type, set, ...rest } = selection;
  const names = layers.map((layer) => layer.name);
  if (selection.adopt)
    return { layers: names, encoding: read.encoding, jurisdiction: selection.jurisdiction, adopt: true };
  const fields = fieldsIn(layers);
  const present = (field: string | undefined): string | undefined =>
    field === "" || fields.includes(field ?? "") ? field : undefined;
  return {
    ...read,
    ...rest,
    // Where all are wanted none is named, since the next edition may have others.
    layers: selection.layersOff.length > 0 ? names : read.layers,
    source: selection.update ? selection.source : undefined,
    name: name.trim() || undefined,
    type: type.trim() || undefined,
    set: set.trim() || (selection.source ? null : undefined),
    capacityField: present(selection.capacityField),
    nameField: present(selection.nameField),
    groupField: present(selection.groupField),
    matchField: selection.update ? (present(selection.matchField) ?? (selection.source && "")) : undefined,
    keep: selection.keep.filter((field) => fields.includes(field)),
    excluded: layers.map((layer) => ({
      layer: layer.name,
      indexes: rowsOf([layer])
        .filter(({ id }) => excluded.has(id))
        .map(({ index }) => index),
    })),
  };
}
