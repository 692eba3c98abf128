import type { Geometry } from "geojson";
import { areaCovered, repairGeometry } from "@/lib/geometry/repair";
import { findInvalidity } from "@/lib/geometry/validity";
import { formatArea, type Units } from "@/lib/words/units";
import { describeFeature } from "./name-field";
import type { Fault, Layer, Note, ReadFeature } from "./types";

interface Repairing {
  repair: boolean;
  /** Of the areas in the notes. */
  units?: Units;
}

/** What is wrong with a geometry, and what repair would make of it. */
export async function findFault(geometry: Geometry): Promise<Fault | undefined> {
  const invalidity = geometry.type === "Point" ? null : await findInvalidity(geometry);
  if (!invalidity) return undefined;
  const repaired = await repairGeometry(geometry);
  return { ...invalidity, repaired, areaBefore: await areaCovered(geometry), areaAfter: await areaCovered(repaired) };
}

function areaChange({ areaBefore, areaAfter }: Fault, units: Units): string {
  const change = Number((areaAfter - areaBefore).toFixed(2));
  const share = ((100 * change) / areaBefore).toLocaleString("en-US", {
    maximumFractionDigits: 2,
    signDisplay: "exceptZero",
  });
  const sign = change > 0 ? "+" : change < 0 ? "-" : "";
  return `${sign}${formatArea(Math.abs(change), units)}${areaBefore > 0 ? ` (${share}%)` : ""}`;
}

function noteOn(fault: Fault, { repair, units = "metric" }: Repairing): Pick<Note, "kind" | "message"> {
  const cause = `${fault.reason}${fault.place ? ` at ${fault.place.join(", ")}` : ""}`;
  if (!fault.repaired) {
    return repair
      ? { kind: "skipped", message: `${cause}. Nothing is left of it after repair.` }
      : { kind: "invalid", message: `${cause}. Repair would leave nothing of it.` };
  }
  return repair
    ? { kind: "repaired", message: `${cause}. Repair changed its area by ${areaChange(fault, units)}.` }
    : { kind: "invalid", message: `${cause}. Repair would change its area by ${areaChange(fault, units)}.` };
}

/** Repairs a layer's invalid features if asked to, and notes each one either way. */
export function repairOrListFaults(layer: Layer, repairing: Repairing, note: (note: Note) => void): Layer {
  const features = layer.features.flatMap((feature): ReadFeature[] => {
    const { fault, ...sound } = feature;
    if (!fault) return [feature];
    note({ ...noteOn(fault, repairing), layer: layer.name, feature: describeFeature(feature, layer.nameFields[0]) });
    if (!repairing.repair) return [feature];
    return fault.repaired ? [{ ...sound, geometry: fault.repaired }] : [];
  });
  return { ...layer, features };
}
