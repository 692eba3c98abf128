import { feature } from "topojson-client";
import { isRecord } from "@/lib/json";
import { layerOf, tryFeature } from "../layers";
import { legacyCrs } from "../legacy-crs";
import type { Reader } from "../types";
import { unreadable } from "../values";

type Topology = Parameters<typeof feature>[0];

function geometryOf(topology: unknown, object: unknown): unknown {
  try {
    const read = feature(topology as Topology, object as Topology["objects"][string]);
    if (read.type === "Feature") return read.geometry;
    return { type: "GeometryCollection", geometries: read.features.map(({ geometry }) => geometry) };
  } catch {
    throw new Error("it refers to an arc that the file does not hold");
  }
}

export const topoJsonReader: Reader = {
  format: "topojson",
  label: "TopoJSON",
  recognises(source) {
    const json = source.json();
    return isRecord(json) && json.type === "Topology";
  },
  read(source) {
    const topology = source.json();
    if (!isRecord(topology) || !isRecord(topology.objects))
      throw unreadable(source.name, "is TopoJSON with no objects.");
    return Object.entries(topology.objects).map(([name, object]) => {
      const members: unknown[] = isRecord(object) && Array.isArray(object.geometries) ? object.geometries : [object];
      const features = members.map((member, index) => {
        const id = isRecord(member) && member.id !== undefined ? { id: member.id } : {};
        const properties = isRecord(member) && isRecord(member.properties) ? member.properties : {};
        return tryFeature(`Feature ${index + 1}`, { ...id, ...properties }, () => geometryOf(topology, member));
      });
      return layerOf(name, features, legacyCrs(object) ?? legacyCrs(topology));
    });
  },
};
