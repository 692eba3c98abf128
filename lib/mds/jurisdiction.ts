import { z } from "zod";
import { MODES, type Mode } from "./modes";
import { nameSchema, textSchema, timestampSchema, uuidSchema } from "./values";
import { isBefore, listHeader, type Version } from "./versions";

/** The MDS 2.0 object. */
export interface Jurisdiction {
  jurisdiction_id: string;
  agency_key: string;
  agency_name?: string;
  description: string;
  geography_id?: string;
  mode_ids: Mode[];
  timestamp: number;
}

const modeSchema = z.enum(MODES, `must be one of ${MODES.join(", ")}`);

/** Before 2.0 modes were free text, and the examples call this one `taxi`. */
export function modernMode(name: unknown): unknown {
  return name === "taxi" ? "passenger-services" : name;
}

/** What POST and PUT take, in any version's words. */
export const jurisdictionInputSchema = z.object(
  {
    jurisdiction_id: uuidSchema.nullish(),
    agency_key: nameSchema,
    agency_name: textSchema.trim().nullish(),
    description: nameSchema,
    geography_id: uuidSchema.nullish(),
    mode_ids: z.array(modeSchema).min(1, "must hold at least one mode").nullish(),
    mobility_modes: z.array(z.preprocess(modernMode, modeSchema)).nullish(),
    timestamp: timestampSchema.nullish(),
  },
  "must be a jurisdiction object",
);

export type JurisdictionInput = z.infer<typeof jurisdictionInputSchema>;

export function jurisdictionOf(input: JurisdictionInput, id: string, timestamp: number): Jurisdiction {
  const modes = input.mode_ids ?? input.mobility_modes ?? [];
  return {
    jurisdiction_id: id,
    agency_key: input.agency_key,
    ...(input.agency_name ? { agency_name: input.agency_name } : {}),
    description: input.description,
    ...(input.geography_id ? { geography_id: input.geography_id } : {}),
    mode_ids: modes.length > 0 ? [...new Set(modes)] : [...MODES],
    timestamp,
  };
}

export function jurisdictionName(jurisdiction: Pick<Jurisdiction, "agency_key" | "agency_name">): string {
  return jurisdiction.agency_name ?? jurisdiction.agency_key;
}

function inVersion(version: Version, jurisdiction: Jurisdiction): object {
  if (!isBefore(version, "2.0")) return jurisdiction;
  const { mode_ids, timestamp, ...rest } = jurisdiction;
  return { ...rest, mobility_modes: mode_ids, timestamp };
}

/** The texts disagree on whether one jurisdiction comes as a list or alone, so its envelope holds both. */
export function jurisdictionEnvelope(
  version: Version,
  lastUpdated: number,
  content: Jurisdiction | Jurisdiction[],
): object {
  const jurisdictions = [content].flat().map((item) => inVersion(version, item));
  return {
    ...listHeader(version, lastUpdated),
    jurisdictions,
    ...(Array.isArray(content) ? {} : { jurisdiction: jurisdictions[0] }),
  };
}

/** Keys that differ only in case would be taken for one by people, and by many of the programs that read them. */
export function keyClash(key: string, heldKey: string): string {
  return `agency_key: “${key}” is already taken${key === heldKey ? "" : `, as “${heldKey}”`}`;
}
