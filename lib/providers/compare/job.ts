import { unpack } from "@/lib/formats/archive";
import { readGeofencing } from "@/lib/formats/geofencing";
import type { SourceFile } from "@/lib/formats/types";
import { unreadable } from "@/lib/formats/values";
import { fleetOf, type ListedVehicle } from "@/lib/gbfs/fleet";
import { findGaps, type GapSearch } from "@/lib/gbfs/gaps";
import { VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import type { CompareChoices, Comparison } from "./comparison";

interface CompareJob extends CompareChoices, Pick<GapSearch, "policies" | "areaIds" | "at"> {
  file: SourceFile;
  listed: ListedVehicle[];
  /** As JSON. */
  shapes: Map<string, string>;
}

const MOST_NOTES = 20;

export async function compareZonesJob(job: CompareJob): Promise<Pick<Comparison, "gaps" | "notes" | "vehicleTypes">> {
  const [only, ...others] = await unpack([job.file]);
  const reading = only && others.length === 0 ? await readGeofencing(only, { swapAxes: false }) : undefined;
  if (!reading) throw unreadable(job.file.name, "is not a GBFS geofencing_zones.json.");
  const { declaration, layer } = reading;
  if (layer.question) throw unreadable(job.file.name, "has coordinates that are not longitude and latitude.");
  const fleet = fleetOf(declaration, job.listed, job.vehicleTypes);
  const shapes = new Map([...job.shapes].map(([id, text]) => [id, JSON.parse(text)]));
  const invalid = layer.features.filter(({ fault }) => fault).length;
  const notes = [
    ...(job.areaIds.length > 0
      ? []
      : ["No boundary is published, so only the ground in a zone of ours or theirs was compared."]),
    ...(invalid > 0 ? [`Invalid shapes (${invalid}) were repaired for the comparison.`] : []),
    ...reading.notes.map(({ feature, message }) => (feature ? `${feature}: ${message}` : message)),
  ];
  return {
    gaps: await findGaps({ ...job, shapes, declaration, fleet }),
    notes: notes.slice(0, MOST_NOTES),
    vehicleTypes: VEHICLE_TYPES.filter((type) => fleet.some(({ types }) => types.includes(type))),
  };
}
