import { z } from "zod";
import { draftInputSchema } from "@/lib/geographies/draft-input";
import { geographyFieldsSchema } from "@/lib/mds/geography";
import { jurisdictionInputSchema } from "@/lib/mds/jurisdiction";
import { MODES } from "@/lib/mds/modes";
import { policyDraftSchema, ruleSchema } from "@/lib/mds/policy/schema";
import { nameSchema, textSchema, timestampSchema, uuidSchema } from "@/lib/mds/values";
import { acknowledgementSchema, commentSchema } from "@/lib/notices/reply";

const version = z.string().describe("The MDS release, such as 2.0.2");
const list = { version, last_updated: timestampSchema };
const warnings = z.array(z.string()).optional();
const planned = {
  published: z.object({ geographies: z.array(uuidSchema), policies: z.array(uuidSchema) }).describe("The new records"),
  consequences: z.array(z.string()).describe("What will apply from when to when, in sentences"),
};
const hash = z.string().regex(/^[0-9a-f]{64}$/);

const Geography = geographyFieldsSchema.extend({
  geography_json: z
    .looseObject({ type: z.literal("FeatureCollection"), features: z.array(z.looseObject({})) })
    .optional()
    .describe("RFC 7946 GeoJSON; absent from a summary"),
});

const Jurisdiction = z.object({
  jurisdiction_id: uuidSchema,
  agency_key: nameSchema,
  agency_name: textSchema.optional(),
  description: textSchema,
  geography_id: uuidSchema.optional(),
  mode_ids: z.array(z.enum(MODES)).min(1),
  timestamp: timestampSchema,
});

const Policy = z.object({ ...policyDraftSchema.shape, policy_id: uuidSchema });

const Change = z.object({
  sequence: z.int().min(1),
  timestamp: timestampSchema,
  kind: z.enum(["geography", "jurisdiction", "policy", "time-zone"]),
  action: z.enum(["publish", "adopt", "retire", "create", "update", "delete"]),
  id: z.string().optional().describe("A UUID, or `time-zone` for that kind. Absent for a private policy"),
  content_hash: hash.describe("SHA-256 of the canonical JSON of what was published"),
  previous_hash: hash,
  hash: hash.describe("SHA-256 of the canonical JSON of this entry without this field"),
});

const Notice = z.object({
  notice_id: uuidSchema,
  provider_id: uuidSchema,
  published_date: timestampSchema,
  title: z.string(),
  decision: z
    .object({
      id: uuidSchema,
      title: z.string().optional().describe("Where the agency gave it one"),
      reference: z.string().optional().describe("Such as an ordinance's number"),
      amends: uuidSchema.optional().describe("The earlier decision that this one moves or calls off"),
      documents: z
        .array(z.object({ title: z.string(), url: z.string() }))
        .optional()
        .describe("The links and PDFs that it rests on"),
    })
    .optional()
    .describe("What the agency decided. Old notices have none"),
  emergency: z.boolean(),
  first_sequence: z.int().describe("The publication's first ledger entry"),
  sequence: z.int().describe("Its last"),
  policy_ids: z.array(uuidSchema),
  geography_ids: z.array(uuidSchema),
  jurisdiction_ids: z.array(uuidSchema),
  changes: z.array(
    z.object({ kind: Change.shape.kind, headline: z.string(), description: z.string(), url: z.string() }),
  ),
  more_changes: z.int().describe("How many changes there are beyond those in words"),
  links: z.object({ map: z.string(), feed: z.string(), geojson: z.string().optional(), acknowledge: z.string() }),
  acknowledged_date: timestampSchema.optional().describe("Not in a webhook"),
  comments: z
    .array(z.object({ date: timestampSchema, author: z.string(), comment: z.string() }))
    .optional()
    .describe("Not in a webhook"),
});

const GeographyMetadata = z.object({ geography_id: uuidSchema, geography_metadata: z.unknown() });
const PolicyMetadata = z.object({ policy_id: uuidSchema, policy_metadata: z.unknown() });

/** The objects that the reference shows field by field. */
export const MODELS = { Geography, Policy, Rule: ruleSchema, Jurisdiction, Change, Notice };

/** Every body, in MDS 2.0. */
export const SCHEMAS = {
  ...MODELS,
  GeographyInput: draftInputSchema,
  GeographyList: z.object({ ...list, geographies: z.array(Geography).optional() }),
  GeographyItem: z.object({ version, warnings, ...z.object(planned).partial().shape, geography: Geography }),
  GeographyDeleted: z.object({ version, geography_id: uuidSchema }),
  GeographyMetadata: GeographyMetadata.extend({ version: version.optional() }),
  GeographyMetadataList: z.object({ version, geography_metadata: z.array(GeographyMetadata) }),
  Retirement: z.object({ retire_date: timestampSchema.optional() }),
  GeographyDates: z.object({ effective_date: timestampSchema.optional(), retire_date: timestampSchema.nullish() }),
  PolicyDates: z.object({ start_date: timestampSchema.optional(), end_date: timestampSchema.nullish() }),
  ChangeOfPlan: z.object({ version, ...planned }),
  JurisdictionInput: jurisdictionInputSchema,
  JurisdictionInputs: z.union([jurisdictionInputSchema, z.array(jurisdictionInputSchema)]),
  JurisdictionList: z.object({ ...list, jurisdictions: z.array(Jurisdiction), jurisdiction: Jurisdiction.optional() }),
  PolicyInput: z.object({
    ...policyDraftSchema.shape,
    rules: z.array(z.object({ ...ruleSchema.shape, rule_id: uuidSchema.optional() })),
  }),
  PolicyList: z.object({ ...list, end_date: timestampSchema.optional(), policies: z.array(Policy) }),
  PublishedPolicyList: z.object({
    ...list,
    end_date: timestampSchema.optional(),
    policies: z.array(Policy.extend({ start_date: timestampSchema, published_date: timestampSchema })),
  }),
  PolicyItem: Policy.extend({ version, warnings }),
  PolicyDeleted: z.object({ version, policy_id: uuidSchema }),
  PolicyMetadata: PolicyMetadata.extend({ version: version.optional() }),
  PolicyMetadataList: z.object({ version, policy_metadata: z.array(PolicyMetadata) }),
  Calendar: z.string().startsWith("BEGIN:VCALENDAR").describe("iCalendar (RFC 5545)."),
  ChangeList: z.object({ head: z.object({ sequence: z.int(), hash }), more: z.boolean(), changes: z.array(Change) }),
  NoticeList: z.object({ more: z.boolean(), notices: z.array(Notice) }),
  NoticeItem: z.object({ notice: Notice }),
  Acknowledgement: acknowledgementSchema,
  Comment: commentSchema,
  GeofencingZones: z.looseObject({ version: z.literal("3.0"), ttl: z.int(), data: z.looseObject({}) }),
  Error: z.object({ error: z.string(), error_description: z.string(), error_details: z.array(z.string()).min(1) }),
};

export type SchemaName = keyof typeof SCHEMAS;
