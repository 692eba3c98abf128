import type { Geometry } from "geojson";
import type { Note } from "@/lib/formats/types";
import type { Finding } from "@/lib/geometry/types";
import { formatCount } from "@/lib/words/units";

export const OUTCOMES = ["adopted", "new", "changed", "unchanged", "gone"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** What an import did, or in a dry run would do, about one geography. */
export interface ReportedZone {
  outcome: Outcome;
  name: string;
  /** Absent in a dry run for what does not exist yet. */
  id?: string;
  published: boolean;
  /** Square metres. */
  area: number;
  /** Only in a dry run. */
  outline?: Geometry | null;
  replaces?: { id: string; name: string; gained: number; lost: number; outline?: Geometry | null };
  /** How many of its features are invalid. */
  faults?: number;
  /** What it was published in spite of. */
  findings?: Finding[];
}

export interface ImportReport {
  entries: ReportedZone[];
  notes: Note[];
  /** How many new ones bear the name of a published zone, which suggests that an update was meant. */
  namesakes: number;
  /** True if unchanged zones learn the address that they came from. */
  remembersAddress?: boolean;
  /** The set that was chosen. It has no id while it is yet to be made. */
  set?: {
    id?: string;
    name: string;
    /** How many zones are new to it. */
    joining: number;
    /** How many published zones stay out, since they would change its policies without a review. */
    leftOut: number;
  };
}

/** What an import does to its set. */
export function joiningWords({ name, joining, leftOut }: NonNullable<ImportReport["set"]>): string {
  const joins =
    joining > 0
      ? `${formatCount(joining, "zone joins", "zones join")} the set “${name}”.`
      : `No zone is new to the set “${name}”.`;
  if (leftOut === 0) return joins;
  return `${joins} ${formatCount(leftOut, "published zone stays", "published zones stay")} out, because a published policy names the set: add such zones from the list of zones.`;
}
