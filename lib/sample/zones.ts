import type { DraftInput } from "@/lib/geographies/draft-input";
import { travel } from "@/lib/geometry/measure";
import type { LngLat } from "@/lib/geometry/types";

/** A ring of [east, north] metres from the middle of the city. */
type Ring = [number, number][];

interface SampleZone {
  name: string;
  type: string;
  description: string;
  ring: Ring;
}

/** An invented city about five kilometres across. */
// biome-ignore format: a ring reads best on one line
const SAMPLE_ZONES = {
  boundary: {
    name: "City limits",
    type: "municipal_boundary",
    description: "The edge of the invented sample city.",
    ring: [[-2600, -900], [-1900, -1700], [-500, -2000], [900, -1850], [2100, -1500], [2700, -400], [2500, 900], [1700, 1750], [300, 2000], [-1200, 1800], [-2300, 1100], [-2750, 100]],
  },
  oldTown: {
    name: "Old Town",
    type: "neighborhood",
    description: "Narrow streets that fill with people on weekend nights.",
    ring: [[-650, -350], [-100, -560], [420, -400], [560, 120], [260, 520], [-330, 560], [-720, 170]],
  },
  park: {
    name: "Riverside Park",
    type: "policy_zone",
    description: "Footpaths and lawns along the river.",
    ring: [[-2050, 150], [-1500, -50], [-1150, 350], [-1050, 1000], [-1500, 1250], [-2000, 800]],
  },
  station: {
    name: "Station Square",
    type: "policy_zone",
    description: "The forecourt of the railway station.",
    ring: [[850, -950], [1400, -1050], [1490, -600], [940, -500]],
  },
  campus: {
    name: "University Campus",
    type: "policy_zone",
    description: "Lecture halls and student housing.",
    ring: [[850, 650], [1650, 420], [1950, 950], [1450, 1480], [780, 1300]],
  },
  southside: {
    name: "Southside",
    type: "opportunity_zone",
    description: "An equity area where providers keep vehicles available.",
    ring: [[-1750, -1450], [-500, -1780], [450, -1650], [380, -950], [-700, -850], [-1650, -800]],
  },
  largerOldTown: {
    name: "Old Town",
    type: "neighborhood",
    description: "Narrow streets that fill with people on weekend nights, with the market quarter added.",
    ring: [[-650, -350], [-100, -560], [420, -400], [900, -180], [930, 230], [260, 520], [-330, 560], [-720, 170]],
  },
  market: {
    name: "Harvest Market",
    type: "policy_zone",
    description: "Stalls filled these streets for nine days.",
    ring: [[1300, -250], [1950, -350], [2050, 100], [1400, 200]],
  },
  district: {
    name: "Market District",
    type: "neighborhood",
    description: "Shopping streets where vehicles park only in bays.",
    ring: [[1120, -380], [2300, -520], [2480, -150], [2350, 260], [1150, 330]],
  },
  stadium: {
    name: "Stadium",
    type: "policy_zone",
    description: "The streets round the stadium.",
    ring: [[720, -1680], [1400, -1580], [1380, -1230], [740, -1200]],
  },
  largerStation: {
    name: "Station Square",
    type: "policy_zone",
    description: "The forecourt of the railway station, with the new bus bays added.",
    ring: [[850, -950], [1400, -1050], [1780, -1120], [1870, -670], [1490, -600], [940, -500]],
  },
  largerPark: {
    name: "Riverside Park",
    type: "policy_zone",
    description: "Footpaths and lawns along the river, with the new boardwalk added.",
    ring: [[-2350, -350], [-1850, -550], [-1500, -50], [-1150, 350], [-1050, 1000], [-1500, 1250], [-2000, 800], [-2050, 150]],
  },
  festival: {
    name: "Festival Grounds",
    type: "policy_zone",
    description: "Closed to vehicles during the festival.",
    ring: [[-600, 950], [150, 880], [280, 1450], [-450, 1560]],
  },
} satisfies Record<string, SampleZone>;

export type SampleKey = keyof typeof SAMPLE_ZONES;

export function placeAt(center: LngLat, east: number, north: number): LngLat {
  return travel(travel(center, 90, east), 0, north);
}

/** The zone as a request to create it, laid round a centre. */
export function sampleZone(key: SampleKey, center: LngLat): DraftInput {
  const { name, type, description, ring } = SAMPLE_ZONES[key];
  const coordinates = [ring.map(([east, north]) => placeAt(center, east, north))];
  return {
    name: `${name} (sample)`,
    description,
    geography_type: type,
    geography_json: { type: "Polygon", coordinates },
  };
}
