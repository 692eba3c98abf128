import { z } from "zod";
import { MINUTE } from "@/lib/clock";
import { addTo } from "@/lib/group-by";
import { MODES } from "@/lib/mds/modes";
import { nameSchema, textSchema, timestampSchema, uuidListSchema, uuidSchema } from "@/lib/mds/values";
import {
  DAYS,
  EVENTS,
  PROPULSION_TYPES,
  RECURRENCES,
  RULE_TYPE_ALLOWS,
  RULE_TYPES,
  STATES,
  type State,
  UNITS,
  VEHICLE_TYPES,
} from "./vocabulary";

export const MOST_RULES = 1000;

/** Providers are owed this long between a policy's publication and its start. */
export const NOTICE_MS = 20 * MINUTE;

const LANGUAGE_TAG = /^[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8}){0,6}$/;

function setOf<const Values extends readonly string[]>(
  values: Values,
): z.ZodArray<z.ZodEnum<z.util.ToEnum<Values[number]>>> {
  return z.array(z.enum(values)).overwrite((items) => [...new Set(items)]);
}

const wholeSchema = z.int({ error: "must be a whole number" });
const limitSchema = wholeSchema.min(0, "must not be negative").max(1e12, "is too large");
const timeOfDaySchema = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d:[0-5]\d$/, "must be a time of day such as 20:00:00");

/** The URL parser lets through characters that the schemas' `uri` format does not. */
const uriSchema = z
  .url({ protocol: /^https?$/, error: "must be an http or https address" })
  .max(2000)
  .regex(
    /^([\w\-.~:/?@!$&'()*+,;=]|%[0-9a-fA-F]{2})+(#([\w\-.~:/?@!$&'()*+,;=]|%[0-9a-fA-F]{2})*)?$/,
    "must be percent-encoded",
  );

const fleetShareSchema = z
  .strictObject({
    bound: z.enum(["minimum", "maximum"]),
    percent: z
      .number()
      .gt(0, "must be above 0")
      .max(100, "must be at most 100")
      .multipleOf(0.01, "must have at most two decimals"),
  })
  .describe("Not MDS, and in no feed. A share of each provider's fleet, which becomes the message of this user rule.");

export const ruleSchema = z
  .strictObject({
    rule_id: uuidSchema,
    name: nameSchema,
    rule_type: z.enum(RULE_TYPES),
    rule_units: z.enum(UNITS).optional(),
    geographies: uuidListSchema,
    states: z.partialRecord(z.enum(STATES), setOf(EVENTS)),
    vehicle_types: setOf(VEHICLE_TYPES).optional(),
    propulsion_types: setOf(PROPULSION_TYPES).optional(),
    minimum: limitSchema.optional(),
    maximum: limitSchema.optional(),
    inclusive_minimum: z.boolean().optional(),
    inclusive_maximum: z.boolean().optional(),
    rate_amount: wholeSchema.optional(),
    rate_recurrence: z.enum(RECURRENCES).optional(),
    rate_applies_when: z.enum(["in_bounds", "out_of_bounds"]).optional(),
    start_time: timeOfDaySchema.optional(),
    end_time: timeOfDaySchema.optional(),
    days: setOf(DAYS).optional(),
    messages: z
      .record(z.string().regex(LANGUAGE_TAG), textSchema, {
        error: (issue) => (issue.code === "invalid_key" ? "must be a language tag such as en-US" : undefined),
      })
      .optional(),
    value_url: uriSchema.optional(),
    fleet_share: fleetShareSchema.optional(),
  })
  .superRefine((rule, context) => {
    const fault = (field: string, message: string): void =>
      context.addIssue({ code: "custom", path: [field], message });
    if (rule.rule_type === "user") {
      for (const field of ["rule_units", "rate_amount", "rate_recurrence", "rate_applies_when"] as const) {
        if (rule[field] !== undefined) fault(field, "has no place in a user rule");
      }
    } else {
      const { units, recurrences } = RULE_TYPE_ALLOWS[rule.rule_type];
      if (!rule.rule_units || !units.includes(rule.rule_units)) {
        fault("rule_units", `must be ${units.join(" or ")} in a ${rule.rule_type} rule`);
      }
      if (rule.rate_recurrence && !recurrences.includes(rule.rate_recurrence)) {
        fault("rate_recurrence", `MDS 2.0 allows only ${recurrences.join(" or ")} in a ${rule.rule_type} rule`);
      }
    }
    const isCounted = rule.rule_type !== "user" || rule.minimum !== undefined || rule.maximum !== undefined;
    if (rule.fleet_share && isCounted) fault("fleet_share", "belongs in a user rule with no minimum or maximum");
    if (rule.maximum !== undefined && (rule.minimum ?? 0) > rule.maximum)
      fault("minimum", "must not exceed the maximum");
  });

/** A policy as its author writes it. Publishing settles the dates, and fills in empty `rules` and `geographies`. */
export const policyDraftSchema = z
  .object({
    policy_id: uuidSchema.optional(),
    name: nameSchema,
    description: textSchema,
    mode_id: z.enum(MODES).default("micromobility"),
    provider_ids: uuidListSchema.optional(),
    currency: z
      .string()
      .regex(/^[A-Z]{3}$/, "must be a currency code such as USD")
      .optional(),
    start_date: timestampSchema.optional(),
    end_date: timestampSchema.optional(),
    published_date: timestampSchema.optional(),
    prev_policies: uuidListSchema.optional(),
    rules: z.array(ruleSchema).max(MOST_RULES, `must hold at most ${MOST_RULES} rules`),
    private: z.boolean().optional(),
  })
  .superRefine((policy, context) => {
    const fault = (path: (string | number)[], message: string): void =>
      context.addIssue({ code: "custom", path, message });
    if (policy.rules.length === 0 && !policy.prev_policies?.length) {
      fault(["rules"], "must hold a rule, unless prev_policies names a policy to end");
    }
    if (policy.private && policy.rules.length > 0 && !policy.provider_ids?.length) {
      fault(["provider_ids"], "must name a provider, or nobody could read this private policy");
    }
  });

export type Rule = z.output<typeof ruleSchema>;
export type PolicyDraft = z.output<typeof policyDraftSchema>;

/** A published policy, as MDS 2.0 sends it. */
export interface Policy extends Omit<PolicyDraft, "private"> {
  policy_id: string;
  start_date: number;
  published_date: number;
}

/** A rule's `states` for every event in each of these. */
export function inStates(states: readonly State[]): Rule["states"] {
  return Object.fromEntries(states.map((state) => [state, []]));
}

/** Every geography that the rules name, once each. */
export function geographiesOf(rules: Pick<Rule, "geographies">[]): string[] {
  return [...new Set(rules.flatMap((rule) => rule.geographies))];
}

export function geographiesOfPolicies(policies: { rules: Rule[] }[]): string[] {
  return geographiesOf(policies.flatMap(({ rules }) => rules));
}

/** Whether a policy is for a provider. With no provider given, only a policy for all providers counts. */
export function isForProvider({ provider_ids }: { provider_ids?: string[] }, providerId: string | undefined): boolean {
  return provider_ids?.some((id) => id === providerId) ?? true;
}

/** For each geography that the rules name, the indexes of those that name it, in order. */
export function ruleIndexesByZone(rules: Rule[]): Map<string, number[]> {
  const indexes = new Map<string, number[]>();
  for (const [index, { geographies }] of rules.entries()) {
    for (const id of geographies) addTo(indexes, id, index);
  }
  return indexes;
}
