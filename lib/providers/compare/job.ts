import { unpack } from "@/lib/formats/archive";
import { readGeofencing } from "@/lib/formats/geofencing";
import type { SourceFile } from "@/lib/formats/types";
import { unreadable } from "@/lib/formats/values";
import { fleetOf } from "@/lib/gbfs/fleet";
import { findGaps } from "@/lib/gbfs/gaps";
import type { GapSearch } from "@/lib/gbfs/survey";
import { VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import type { CompareChoices, Comparison, Coverage } from "./comparison";

interface CompareJob extends CompareChoices, Pick<GapSearch, "policies" | "areaIds" | "at"> {
  file: SourceFile;
  others: SourceFile[];
  /** As JSON. */
  shapes: Map<string, string>;
}

type Findings = Pick<Comparison, "gaps" | "notes" | "vehicleTypes"> &
  Pick<Coverage, "zoneCount" | "stationCount" | "lacksStations">;

const MOST_NOTES = 20;

export async function compareZonesJob(job: CompareJob): Promise<Findings> {
  const reading = await readGeofencing(await unpack([job.file, ...job.others]), { swapAxes: false });
  if (!reading) throw unreadable(job.file.name, "is not a GBFS geofencing_zones.json.");
  const { declaration, layers } = reading;
  if (!layers.some(({ format }) => format === "gbfs"))
    throw unreadable(job.file.name, "is not a GBFS geofencing_zones.json. Give their zones and stations together.");
  const unplaced = layers.find(({ question }) => question);
  if (unplaced) throw unreadable(unplaced.name, "has coordinates that are not longitude and latitude.");
  const fleet = fleetOf(declaration, job.vehicleTypes);
  const shapes = new Map([...job.shapes].map(([id, text]) => [id, JSON.parse(text)]));
  const invalid = layers.flatMap(({ features }) => features).filter(({ fault }) => fault).length;
  const notes = [
    ...(job.areaIds.length > 0
      ? []
      : ["No boundary is published, so only the ground in a zone of ours or theirs was compared."]),
    ...(invalid > 0 ? [`Invalid shapes (${invalid}) were repaired for the comparison.`] : []),
    ...reading.notes.map(({ feature, message }) => (feature ? `${feature}: ${message}` : message)),
  ];
  return {
    ...(await findGaps({ ...job, shapes, declaration, fleet })),
    notes: notes.slice(0, MOST_NOTES),
    vehicleTypes: VEHICLE_TYPES.filter((type) => fleet.some(({ types }) => types.includes(type))),
    zoneCount: declaration.zones.length,
    stationCount: declaration.stations?.length ?? null,
  };
}
