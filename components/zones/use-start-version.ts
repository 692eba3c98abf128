import { usePathname } from "next/navigation";
import { useEnlist } from "@/components/publishing/use-proposals-about";
import { api } from "@/components/ui/api";
import { setPath, ZONES_PATH, zonePath } from "@/components/ui/paths";
import type { Zone } from "@/lib/geographies/zone";
import type { LngLat } from "@/lib/geometry/types";
import { idsOf } from "@/lib/group-by";

type StartVersion = (replaced: { id: string }[], split?: { line?: LngLat[] }) => Promise<string>;

/** Starts the drafts that will replace published zones, and gives the page to go on with them at. */
export function useStartVersion(): StartVersion {
  const enlist = useEnlist();
  const path = usePathname();
  // The list of all zones would fold a set's new drafts into its row.
  const list = path.startsWith(setPath("")) ? path : ZONES_PATH;
  return async (replaced, split) => {
    const { zones } = await api<{ zones: Zone[] }>("/api/geographies/new-version", {
      body: { ids: idsOf(replaced), split },
    });
    await enlist("geography", zones);
    const ids = idsOf(zones);
    return ids.length === 1 ? zonePath(ids.join()) : `${list}?selected=${ids.slice(0, 100).join()}`;
  };
}
