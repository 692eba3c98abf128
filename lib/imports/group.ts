import { fieldsOf } from "@/lib/formats/name-field";
import { findName, textOf } from "@/lib/formats/values";
import type { Properties } from "@/lib/geometry/types";
import { toMdsText } from "@/lib/mds/values";
import type { ImportChoices } from "./choices";

// Pure, because the screen names the features on its map by the same rules as the import.

interface GroupableLayer {
  name: string;
  format: string;
  nameFields: string[];
  features: { label: string; properties: Properties }[];
}

interface Member<Layer extends GroupableLayer> {
  feature: Layer["features"][number];
  layer: Layer;
  /** Empty when it has none. */
  name: string;
}

export interface Group<Layer extends GroupableLayer> {
  name: string;
  /** The name is only made of the file's name or a row's number, which the next edition need not repeat. */
  isUnnamed: boolean;
  members: Member<Layer>[];
}

export type GroupChoices = Pick<ImportChoices, "grouping" | "groupField" | "nameField" | "name">;

/** Any value as one line of printable text. */
export function cleanName(value: unknown): string {
  return toMdsText(textOf(value).replace(/[\p{Cc}\s]+/gu, " "));
}

export function defaultGrouping(layers: { format: string }[]): "layer" | "one" {
  return layers.every(({ format }) => format === "mds") ? "layer" : "one";
}

/** Sorts features into the geographies that they will make, and names each. `title` is the file's name. */
export function groupFeatures<Layer extends GroupableLayer>(
  layers: Layer[],
  choices: GroupChoices,
  title: string,
): Group<Layer>[] {
  const grouping = choices.grouping ?? defaultGrouping(layers);
  const groups = new Map<unknown, Group<Layer>>();
  for (const layer of layers) {
    const fields = fieldsOf(layer.features);
    const nameField =
      choices.nameField === "" ? undefined : (findName(fields, choices.nameField) ?? layer.nameFields[0]);
    const groupField = findName(fields, choices.groupField);
    for (const feature of layer.features) {
      const read = (field: string | undefined): string =>
        field === undefined ? "" : cleanName(feature.properties[field]);
      const name = read(nameField);
      const value = read(groupField);
      const { key, groupName } = {
        one: { key: "", groupName: "" },
        layer: { key: layer, groupName: layer.name },
        value: { key: value, groupName: value || `No ${choices.groupField}` },
        feature: {
          key: feature,
          groupName: name || `${choices.name ? "" : layer.name} ${feature.label.replace(/^\D+/, "")}`,
        },
      }[grouping];
      const isUnnamed = grouping === "feature" && !name;
      const group = groups.get(key) ?? {
        name: cleanName(`${choices.name ?? ""} ${groupName}`),
        isUnnamed,
        members: [],
      };
      groups.set(key, group);
      group.members.push({ feature, layer, name });
    }
  }
  const soleName = ({ members }: Group<Layer>): string | undefined =>
    members.length === 1 ? members[0]?.name : undefined;
  return [...groups.values()].map((group) => ({
    ...group,
    name: group.name || soleName(group) || cleanName(title) || "Imported zone",
    isUnnamed: group.isUnnamed || !(group.name || soleName(group)),
  }));
}

/** What an import is called when nobody names it. */
export function titleOf(files: { name: string }[]): string {
  const main = files.find(({ name }) => /\.shp$/i.test(name)) ?? files[0];
  return (main?.name.split("/")[0] ?? "").replace(/(?<=.)\.[a-z0-9]{1,10}$/i, "").replaceAll("_", " ");
}
