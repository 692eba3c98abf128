import { idsOf } from "@/components/publishing/dialog-props";
import { api } from "@/components/ui/api";
import { zonePath } from "@/components/ui/paths";
import type { Zone } from "@/lib/geographies/zone";
import type { LngLat } from "@/lib/geometry/types";

/** Starts the drafts that will replace published zones, and gives the page to go on with them at. */
export async function startVersion(replaced: { id: string }[], split?: { line?: LngLat[] }): Promise<string> {
  const { zones } = await api<{ zones: Zone[] }>("/api/geographies/new-version", {
    body: { ids: idsOf(replaced), split },
  });
  const ids = idsOf(zones);
  return ids.length === 1 ? zonePath(ids.join()) : `/admin?status=draft&selected=${ids.slice(0, 100).join()}`;
}
