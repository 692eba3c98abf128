import { z } from "zod";
import type { Scope } from "@/lib/access/permissions";
import { PROPULSION_TYPES, VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import { nameSchema, timestampSchema, uuidSchema } from "@/lib/mds/values";
import type { SchemaName } from "./schemas";

const flag = (description: string): z.ZodType => z.boolean().describe(description);

export const PARAMETERS = {
  summary: flag("Leave out geography_json."),
  last_updated: flag("Give only version and last_updated."),
  active_only: flag("Leave out what has ended or been replaced."),
  jurisdiction: nameSchema.describe("Only what belongs to the jurisdiction with this agency key."),
  get_unpublished: flag("Drafts only. Needs a token."),
  get_published: flag("Published ones only."),
  effective: timestampSchema.describe("The state at this time, in milliseconds. Now by default."),
  policy_id: uuidSchema.describe("Only this policy, whatever the dates."),
  start_date: timestampSchema.describe("The start of the range that a policy must overlap. Now by default."),
  end_date: timestampSchema.describe("The end of that range. Open by default."),
  dry_run: flag("Say what would happen, and publish nothing."),
  follow: flag("Carry the policies and jurisdictions that refer to it along."),
  vehicle_type: z.enum(VEHICLE_TYPES).describe("Only this type's rules: one in each zone, with no vehicle_type_ids."),
  propulsion_type: z.enum(PROPULSION_TYPES).describe("Only this propulsion's rules. The strictest of all by default."),
  provider_id: uuidSchema.describe("Also the public policies that name this provider."),
  since: z.int().min(0).describe("Only entries after this sequence number."),
};

export interface Operation {
  /** A method and a path: "GET /geographies/{id}". */
  call: string;
  /** Of an answer that is not JSON. */
  mediaType?: string;
  summary: string;
  /** A token with this scope is required. */
  scope?: Scope;
  /** A provider's token is required, of any scope. */
  forProviders?: true;
  query?: (keyof typeof PARAMETERS)[];
  body?: SchemaName;
  status?: 201;
  returns: SchemaName;
  /** The refusals that are particular to it. */
  refusals?: number[];
}

const STAGES: Operation["query"] = ["get_published", "get_unpublished"];

const putOrPost = (path: string, operation: Omit<Operation, "call">): Operation[] =>
  ["PUT", "POST"].map((method) => ({ call: `${method} ${path}`, ...operation }));

// biome-ignore format: one operation a line
export const OPERATIONS: Record<string, Operation[]> = {
  Geographies: [
    { call: "GET /mds/2.0/geographies", summary: "Every published geography, superseded and retired ones too", query: ["summary", "last_updated", "active_only", "jurisdiction"], returns: "GeographyList" },
    { call: "GET /mds/2.0/geographies/{id}", summary: "One geography", query: ["summary"], returns: "GeographyItem" },
    { call: "GET /mds/2.0/geographies.json", summary: "The geographies as a flat file", returns: "GeographyList" },
  ],
  Policies: [
    { call: "GET /mds/2.0/policies", summary: "Policies in force now or later. With ?last_updated=true, the envelope alone", query: ["policy_id", "start_date", "end_date", "active_only", "jurisdiction"], returns: "PublishedPolicyList" },
    { call: "GET /mds/2.0/policies/{id}", summary: "One policy, as a list of one", returns: "PublishedPolicyList" },
    { call: "GET /mds/2.0/policies.json", summary: "The policies as a flat file", returns: "PublishedPolicyList" },
    { call: "GET /gbfs/geofencing_zones.json", summary: "The riding, parking and speed rules in force, as GBFS 3.0", query: ["vehicle_type", "propulsion_type", "provider_id", "jurisdiction"], returns: "GeofencingZones" },
  ],
  Jurisdictions: [
    { call: "GET /mds/2.0/jurisdictions", summary: "Who has authority where", query: ["effective", "jurisdiction"], returns: "JurisdictionList" },
    { call: "GET /mds/2.0/jurisdictions/{id}", summary: "One jurisdiction", query: ["effective"], returns: "JurisdictionList" },
    { call: "GET /mds/2.0/jurisdictions.json", summary: "The jurisdictions as a flat file", returns: "JurisdictionList" },
  ],
  History: [
    { call: "GET /changes", summary: "The ledger of all that was published, oldest first", query: ["since"], returns: "ChangeList", refusals: [409] },
    { call: "GET /calendar.ics", summary: "What starts, changes and ends, to subscribe to in a calendar", query: ["jurisdiction"], returns: "Calendar", mediaType: "text/calendar" },
  ],
  Notices: [
    { call: "GET /notices", summary: "With a provider's token: its notices, oldest first", forProviders: true, query: ["since"], returns: "NoticeList", refusals: [401, 403] },
    { call: "POST /notices/{id}/acknowledge", summary: "Record that the provider has read it", forProviders: true, body: "Acknowledgement", returns: "NoticeItem", refusals: [401, 403, 409] },
    { call: "POST /notices/{id}/comments", summary: "Write to the agency about it", forProviders: true, body: "Comment", returns: "NoticeItem", refusals: [401, 403, 409] },
  ],
  "Authoring geographies": [
    { call: "GET /geographies", summary: "The drafts, with get_unpublished", scope: "geographies:read:unpublished", query: ["summary", "jurisdiction", ...STAGES], returns: "GeographyList" },
    { call: "GET /geographies/{id}", summary: "One geography, which may be a draft", scope: "geographies:read:unpublished", returns: "GeographyItem" },
    { call: "POST /geographies", summary: "Create a draft", scope: "geographies:write", body: "GeographyInput", status: 201, returns: "GeographyItem", refusals: [409] },
    { call: "PUT /geographies/{id}", summary: "Replace a draft", scope: "geographies:write", body: "GeographyInput", returns: "GeographyItem", refusals: [409] },
    { call: "DELETE /geographies/{id}", summary: "Delete a draft", scope: "geographies:write", returns: "GeographyDeleted", refusals: [409] },
    ...putOrPost("/geographies/{id}/publish", { summary: "Publish a draft, for good", scope: "geographies:publish", query: ["follow"], returns: "GeographyItem", refusals: [409] }),
    ...putOrPost("/geographies/{id}/retire", { summary: "Set the retirement date, once. Now by default", scope: "geographies:publish", query: ["follow"], body: "Retirement", returns: "GeographyItem", refusals: [409] }),
    { call: "POST /geographies/{id}/cancel", summary: "Call off one that has not taken effect, with its policies", scope: "geographies:publish", query: ["dry_run"], returns: "ChangeOfPlan", refusals: [409] },
    { call: "POST /geographies/{id}/reschedule", summary: "Change its dates, and those of its policies. A date left out stays; null is no end", scope: "geographies:publish", query: ["dry_run"], body: "GeographyDates", returns: "ChangeOfPlan", refusals: [409] },
    { call: "GET /geographies/meta", summary: "All private metadata", scope: "geographies:read:unpublished", query: STAGES, returns: "GeographyMetadataList" },
    { call: "GET /geographies/{id}/meta", summary: "A geography's private metadata", scope: "geographies:read:unpublished", returns: "GeographyMetadata" },
    { call: "PUT /geographies/{id}/meta", summary: "Replace it, after publication too", scope: "geographies:write", body: "GeographyMetadata", returns: "GeographyMetadata" },
  ],
  "Authoring policies": [
    { call: "GET /policies", summary: "The drafts, with get_unpublished. Without an author's token this address answers as 0.4", scope: "policies:read", query: ["policy_id", "jurisdiction", ...STAGES], returns: "PolicyList" },
    { call: "GET /policies/{id}", summary: "One policy, which may be a draft, as a list of one", scope: "policies:read", returns: "PolicyList" },
    { call: "POST /policies", summary: "Create a draft", scope: "policies:write", body: "PolicyInput", status: 201, returns: "PolicyItem", refusals: [409] },
    { call: "PUT /policies/{id}", summary: "Replace a draft", scope: "policies:write", body: "PolicyInput", returns: "PolicyItem", refusals: [409] },
    { call: "DELETE /policies/{id}", summary: "Delete a draft", scope: "policies:write", returns: "PolicyDeleted", refusals: [409] },
    ...putOrPost("/policies/{id}/publish", { summary: "Publish a draft. It starts in 20 minutes at the earliest", scope: "policies:publish", returns: "PolicyItem", refusals: [409, 424] }),
    { call: "POST /policies/{id}/cancel", summary: "Call off one that has not started. What is in force goes on", scope: "policies:publish", query: ["dry_run"], returns: "ChangeOfPlan", refusals: [409] },
    { call: "POST /policies/{id}/reschedule", summary: "Change its dates. A date left out stays; null is no end", scope: "policies:publish", query: ["dry_run"], body: "PolicyDates", returns: "ChangeOfPlan", refusals: [409, 424] },
    { call: "GET /policies/meta", summary: "All private metadata", scope: "policies:read", query: STAGES, returns: "PolicyMetadataList" },
    { call: "GET /policies/{id}/meta", summary: "A policy's private metadata", scope: "policies:read", returns: "PolicyMetadata" },
    { call: "PUT /policies/{id}/meta", summary: "Replace it, after publication too", scope: "policies:write", body: "PolicyMetadata", returns: "PolicyMetadata" },
  ],
  "Authoring jurisdictions": [
    { call: "POST /jurisdictions", summary: "Create one, or a list: all or none", scope: "jurisdictions:write", body: "JurisdictionInputs", status: 201, returns: "JurisdictionList", refusals: [409] },
    { call: "PUT /jurisdictions/{id}", summary: "Add a revision", scope: "jurisdictions:write", body: "JurisdictionInput", status: 201, returns: "JurisdictionList" },
    { call: "DELETE /jurisdictions/{id}", summary: "Delete it from now on; its past stays readable", scope: "jurisdictions:write", returns: "JurisdictionList" },
  ],
};

export const REFUSALS: Record<number, string> = {
  400: "A field or parameter is wrong; error_details names it",
  401: "The token is missing or no good",
  403: "The token may not do this",
  404: "Nothing has this id",
  406: "No version in Accept is served",
  409: "It conflicts with what is stored",
  424: "A geography that it names cannot be used",
};

export function refusalsOf({ call, scope, refusals = [] }: Operation): number[] {
  // The Policy Author and Jurisdiction texts each give one status to every failure of authorization.
  const denials = !scope
    ? []
    : scope.startsWith("policies")
      ? [401]
      : scope.startsWith("jurisdictions")
        ? [403]
        : [401, 403];
  return [400, ...denials, ...(call.includes("{id}") ? [404] : []), ...(isMds(call) ? [406] : []), ...refusals];
}

export function isMds(call: string): boolean {
  return /^\w+ (\/mds\/2\.0)?\/(geographies|jurisdictions|policies)/.test(call);
}
