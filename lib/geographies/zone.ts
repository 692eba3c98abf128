import type { Geometry } from "geojson";
import type { Measures } from "@/lib/geometry/types";
import type { Stage, Status } from "@/lib/lifecycle/status";
import { takesEffect } from "@/lib/timeline/zone-graph";
import type { ZoneOutlook } from "@/lib/timeline/zone-outlook";

/** A geography as the screens know it, without its shape. Nothing in a published one is private. */
export interface Zone extends Omit<ZoneOutlook, "status">, Measures {
  id: string;
  name: string;
  description: string | null;
  type: string | null;
  stage: Stage;
  status: Status;
  revision: number;
  jurisdictionKey: string | null;
  publishedDate: number | null;
  effectiveDate: number | null;
  retireDate: number | null;
  /** When it leaves the map: at its retirement or when its successors take effect, whichever is first. */
  endsAt: number | null;
  prevIds: string[];
  successorIds: string[];
  /** Where it repeats an earlier record on other dates: the first record with this shape and these words. */
  copyOf?: string;
  adopted: boolean;
  updatedAt: number;
  /** The planner's note when submitting a draft, and the admin's comment when sending it back. */
  reviewNote?: string;
  reviewComment?: string;
}

export interface OutlinedZone extends Zone {
  outline: Geometry | null;
}

type Dated = Pick<Zone, "publishedDate" | "effectiveDate">;

/** Only an adopted geography can be published with no effective date. */
export function startOf(zone: Dated): number | null {
  return zone.effectiveDate ?? zone.publishedDate;
}

/** Whether a map of that date draws it. */
export function inForceAt(zone: Dated & Pick<Zone, "endsAt">, at: number): boolean {
  const period = { start: startOf(zone) ?? 0, end: zone.endsAt ?? Infinity };
  return zone.publishedDate !== null && takesEffect(period) && period.start <= at && at < period.end;
}

/** A boundary is not expected to lie within another, least of all within the one it replaces. */
export function isBoundaryItself({ type, prevIds }: Pick<Zone, "type" | "prevIds">, boundaryId = ""): boolean {
  return type === "municipal_boundary" || type === "county_boundary" || prevIds.includes(boundaryId);
}

/** A draft that retires on a date of its own, as a closure does, has reason to cover the same ground as another zone. */
export function isTemporaryCopy(draft: Pick<Zone, "retireDate">, other: Pick<Zone, "retireDate">): boolean {
  return draft.retireDate !== null && draft.retireDate !== other.retireDate;
}

/** When the last of some zones retires. Null if any is to stay, since a zone that replaces them all must then stay too. */
export function sharedRetirement(zones: Pick<Zone, "nextChange">[]): number | null {
  const dates = zones.map(({ nextChange }) => (nextChange?.what === "retires" ? nextChange.at : Infinity));
  const last = dates.reduce((latest, date) => Math.max(latest, date), 0);
  return Number.isFinite(last) ? last : null;
}
