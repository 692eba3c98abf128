import type { DraftInput } from "@/lib/geographies/draft-input";
import type { Zone } from "@/lib/geographies/zone";
import { normaliseShape } from "@/lib/geometry/normalise";
import { geometriesOf } from "@/lib/geometry/parts";
import type { Shape } from "@/lib/geometry/types";
import { toMdsText } from "@/lib/mds/values";

export const UNTITLED = "Untitled zone";

export interface Details
  extends Pick<Zone, "name" | "description" | "type" | "effectiveDate" | "retireDate" | "prevIds"> {
  /** Left out until one is chosen, so that the server can give its default. */
  jurisdictionKey?: string | null;
}

/** All of a draft that the editor changes. */
export interface Draft {
  details: Details;
  shape: Shape;
}

export const BLANK_DRAFT: Draft = {
  details: { name: "", description: null, type: "policy_zone", effectiveDate: null, retireDate: null, prevIds: [] },
  shape: { type: "FeatureCollection", features: [] },
};

export const BLANK_BOUNDARY: Draft = {
  ...BLANK_DRAFT,
  details: { ...BLANK_DRAFT.details, name: "City limits", type: "municipal_boundary" },
};

export function draftOf(zone: Zone & { shape: Shape }): Draft {
  const { description, type, effectiveDate, retireDate, prevIds, jurisdictionKey, shape } = zone;
  const name = zone.name === UNTITLED ? "" : zone.name;
  return { details: { name, description, type, effectiveDate, retireDate, prevIds, jurisdictionKey }, shape };
}

export function nameOf({ name }: Details): string {
  return name.trim() || UNTITLED;
}

/** "Market (copy)", still within the length that MDS allows. */
export function withSuffix(details: Details, suffix: string): Details {
  return { ...details, name: `${[...toMdsText(nameOf(details))].slice(0, 230).join("")} (${suffix})` };
}

export function inputOf({ details, shape }: Draft): DraftInput {
  return {
    name: nameOf(details),
    description: details.description?.trim() || null,
    geography_type: details.type?.trim() || null,
    effective_date: details.effectiveDate,
    retire_date: details.retireDate,
    prev_geographies: details.prevIds,
    jurisdiction: details.jurisdictionKey,
    geography_json: { ...shape },
  };
}

/** The same for a draft as it was sent and as the server gives it back. */
export function signatureOf(draft: Draft): number {
  const { jurisdiction: _defaulted, ...input } = inputOf(draft);
  const text = JSON.stringify({ ...input, geography_json: geometriesOf(normaliseShape(draft.shape)) });
  // FNV-1a: `crypto.subtle` is withheld from pages served over plain HTTP.
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash;
}
