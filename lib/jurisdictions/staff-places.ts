import type { Geometry } from "geojson";
import { type Actor, reaches } from "@/lib/access/actor";
import { soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { jurisdictionsAt } from "@/lib/db/revisions";
import { boundaryOutline } from "@/lib/geographies/boundary";
import { jurisdictionName } from "@/lib/mds/jurisdiction";

/** The jurisdictions as one member of staff meets them. */
export interface StaffPlaces {
  /** What their lists can be filtered by. None unless the agency has several jurisdictions. */
  choices: { key: string; name: string }[];
  /** The key that their lists open on. Empty is all of them. */
  usualKey: string;
  /** For someone who is limited to one. */
  city?: { name: string; boundary: Geometry | null };
}

export async function readStaffPlaces(app: App, actor: Actor): Promise<StaffPlaces> {
  const all = await jurisdictionsAt(app.db.read, app.now());
  const inReach = all
    .map((jurisdiction) => ({ key: jurisdiction.agency_key, name: jurisdictionName(jurisdiction) }))
    .filter(({ key }) => reaches(actor, key));
  const hasSeveral = all.length > 1;
  const choices = hasSeveral ? inReach : [];
  const own = inReach.find(({ key }) => key === soleKey(actor.jurisdictions));
  if (!own) return { choices, usualKey: "" };
  const boundary = await boundaryOutline(app, own.key);
  return { choices, usualKey: hasSeveral ? own.key : "", city: { name: own.name, boundary } };
}
