import { booleanParameter } from "@/lib/mds/parameters";
import { badField } from "@/lib/refusal";

export type StageFilter = "published" | "unpublished" | undefined;

/** The authoring APIs' `get_published` and `get_unpublished`, of which at most one may be true. */
export function stageFilterOf(query: URLSearchParams): StageFilter {
  const published = booleanParameter(query, "get_published");
  const unpublished = booleanParameter(query, "get_unpublished") || booleanParameter(query, "unpublished");
  if (published && unpublished) throw badField("get_unpublished", "cannot be true together with get_published");
  return published ? "published" : unpublished ? "unpublished" : undefined;
}
