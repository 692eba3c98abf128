import type { Geometry } from "geojson";
import { siblingsOf } from "@/components/publishing/siblings";
import { api } from "@/components/ui/api";
import type { PublicationPreview } from "@/lib/changes/preview-zones";
import type { ZoneDetails } from "@/lib/geographies/read";
import type { OutlinedZone } from "@/lib/geographies/zone";
import type { Comparison } from "@/lib/geometry/compare";
import { collect, geometriesOf } from "@/lib/geometry/parts";

/** All that the person who publishes is shown. */
export interface Proposal extends PublicationPreview {
  geometries: Map<string, Geometry | null>;
  /** Null where nothing is replaced, or where an error leaves nothing sound to compare. */
  comparison: Comparison | null;
  /** Other drafts that replace the same zones: the other parts of a split, or rivals. */
  siblings: OutlinedZone[];
}

const MOST_FULL_SHAPES = 8;

export async function loadProposal(ids: string[], signal: AbortSignal): Promise<Proposal> {
  // Revisions before shapes: a save in between leaves an old revision here, and publishing then refuses.
  const preview = await api<PublicationPreview>("/api/geographies/publish/preview", { body: { ids }, signal });
  const successors = preview.drafts.filter(({ prevIds }) => prevIds.length > 0);
  const isSound = successors.every(({ findings }) => findings.every(({ severity }) => severity !== "error"));
  const body = { before: preview.predecessors.map(({ id }) => id), after: successors.map(({ id }) => id) };
  const [comparison, { zones: drafts }, records] = await Promise.all([
    successors.length > 0 && isSound ? api<Comparison>("/api/geographies/compare", { body, signal }) : null,
    api<{ zones: OutlinedZone[] }>("/api/geographies", { signal }),
    Promise.all(
      (ids.length <= MOST_FULL_SHAPES ? ids : []).map((id) => api<ZoneDetails>(`/api/geographies/${id}`, { signal })),
    ),
  ]);
  const geometries = new Map(drafts.map(({ id, outline }) => [id, outline]));
  for (const { id, shape } of records) geometries.set(id, collect(geometriesOf(shape)));
  return { ...preview, geometries, comparison, siblings: siblingsOf(preview.drafts, drafts) };
}
