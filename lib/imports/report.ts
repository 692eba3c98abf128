import type { Geometry } from "geojson";
import type { Note } from "@/lib/formats/types";
import type { Finding } from "@/lib/geometry/types";
import { formatCount } from "@/lib/words/units";

export const OUTCOMES = ["adopted", "new", "changed", "unchanged", "gone"] as const;
export type ImportOutcome = (typeof OUTCOMES)[number];

/** What an import did, or in a dry run would do, about one geography. */
export interface ReportedZone {
  outcome: ImportOutcome;
  name: string;
  /** Absent in a dry run for what does not exist yet. */
  id?: string;
  published: boolean;
  /** Square metres. */
  area: number;
  /** Only in a dry run. */
  outline?: Geometry | null;
  replaces?: { id: string; name: string; gained: number; lost: number; outline?: Geometry | null };
  /** A draft that waits is corrected in place. */
  correctsDraft?: true;
  /** It was edited by hand and its feature has not changed, so it goes back to what the source says. */
  undoesEdit?: true;
  /** How many of its features are invalid. */
  faults?: number;
  /** What it was published in spite of. */
  findings?: Finding[];
}

/** What an edition of a source comes to. */
export interface ReportedEdition {
  /** Absent in a dry run for a source that is not stored yet. */
  sourceId?: string;
  sourceName: string;
  /** False if all that it asks for is published or waits already. */
  differs: boolean;
  /** All that it asks for, with what waited already: "12 zones added, 3 changed, 2 removed". Empty for nothing. */
  summary: string;
  /** To be said before all else: more than a fifth of the zones are gone. */
  warning?: string;
  /** What happens to the published zones that are gone. */
  gone: "proposed" | "retired" | "kept";
  /** Absent where it takes effect as soon as it is published. */
  takesEffect?: number;
  /** The title of the proposal that it goes into. */
  proposalTitle?: string;
}

export interface ImportReport {
  /** Absent unless the file was taken as an edition. */
  edition?: ReportedEdition;
  /** The proposal that the drafts went into. */
  proposalId?: string;
  entries: ReportedZone[];
  notes: Note[];
  /** How many new ones bear the name of a published zone, which suggests that an update was meant. */
  namesakes: number;
  /** True if its source learns the address, or a new one. */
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
  return `${joins} ${formatCount(leftOut, "published zone stays", "published zones stay")} out, because a published rule names the set: add such zones from the list of zones.`;
}
