import type { Geometry } from "geojson";
import { areaCovered, repairGeometry } from "@/lib/geometry/repair";
import { findInvalidity } from "@/lib/geometry/validity";
import { describeFeature } from "./name-field";
import type { Fault, Layer, Note, ReadFeature } from "./types";

/** What is wrong with a geometry, and what repair would make of it. */
export async function findFault(geometry: Geometry): Promise<Fault | undefined> {
  const invalidity = geometry.type === "Point" ? null : await findInvalidity(geometry);
  if (!invalidity) return undefined;
  const repaired = await repairGeometry(geometry);
  return { ...invalidity, repaired, areaBefore: await areaCovered(geometry), areaAfter: await areaCovered(repaired) };
}

function areaChange({ areaBefore, areaAfter }: Fault): string {
  const change = areaAfter - areaBefore;
  const signed = (value: number): string =>
    value.toLocaleString("en-US", { maximumFractionDigits: 2, signDisplay: "exceptZero" });
  return `${signed(change)} m²${areaBefore > 0 ? ` (${signed((100 * change) / areaBefore)}%)` : ""}`;
}

function noteOn(fault: Fault, repair: boolean): Pick<Note, "kind" | "message"> {
  const cause = `${fault.reason}${fault.place ? ` at ${fault.place.join(", ")}` : ""}`;
  if (!fault.repaired) {
    return repair
      ? { kind: "skipped", message: `${cause}. Nothing is left of it after repair.` }
      : { kind: "invalid", message: `${cause}. Repair would leave nothing of it.` };
  }
  return repair
    ? { kind: "repaired", message: `${cause}. Repair changed its area by ${areaChange(fault)}.` }
    : { kind: "invalid", message: `${cause}. Repair would change its area by ${areaChange(fault)}.` };
}

/** Repairs a layer's invalid features if asked to, and notes each one either way. */
export function repairOrListFaults(layer: Layer, repair: boolean, note: (note: Note) => void): Layer {
  const features = layer.features.flatMap((feature): ReadFeature[] => {
    const { fault, ...sound } = feature;
    if (!fault) return [feature];
    note({ ...noteOn(fault, repair), layer: layer.name, feature: describeFeature(feature, layer.nameFields[0]) });
    if (!repair) return [feature];
    return fault.repaired ? [{ ...sound, geometry: fault.repaired }] : [];
  });
  return { ...layer, features };
}
