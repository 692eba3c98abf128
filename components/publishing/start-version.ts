import { api } from "@/components/ui/api";
import { staffPath } from "@/components/zones/zone-words";
import type { Zone } from "@/lib/geographies/zone";
import type { LngLat } from "@/lib/geometry/types";
import { idsOf } from "./dialog-props";

/** Starts the drafts that will replace published zones, and gives the page to go on with them at. */
export async function startVersion(replaced: { id: string }[], split?: { line?: LngLat[] }): Promise<string> {
  const { zones } = await api<{ zones: Zone[] }>("/api/geographies/new-version", {
    body: { ids: idsOf(replaced), split },
  });
  const ids = idsOf(zones);
  return ids.length === 1 ? staffPath(ids.join()) : `/admin?status=draft&selected=${ids.slice(0, 100).join()}`;
}
