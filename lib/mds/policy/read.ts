import { DateTime } from "luxon";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { crossesMidnight, splitAtMidnight } from "./hours";
import { type Fields, isFields, Reading } from "./mending";
import { newRuleId } from "./new-id";
import { mendRule } from "./read-rule";
import { MOST_RULES, type PolicyDraft, policyDraftSchema, type Rule } from "./schema";

/** An adopted policy is a file's, and keeps whatever the schemas allow, since providers already hold it. */
export type Source = "request" | "file" | "adoption";

export interface ReadPolicy {
  policy: PolicyDraft;
  /** One for each change, starting with the field's path. */
  notes: string[];
}

/** What our own answers carry beside a policy's fields, and a client may send back. */
const ECHOED = ["version", "warnings"];

function readDates(policy: Fields, reading: Reading): void {
  reading.rename(policy, "publish_date", "published_date");
  for (const field of ["start_date", "end_date", "published_date"]) {
    const given = policy[field];
    if (typeof given !== "string" || !/^\d{4}-\d\d-\d\d/.test(given)) continue;
    const date = DateTime.fromISO(given);
    if (!date.isValid || !/T.*(Z|[+-]\d\d(:?\d\d)?)$/.test(given)) {
      throw badField(field, "must be milliseconds since 1970, or an ISO date and time with its offset from UTC");
    }
    policy[field] = date.toMillis();
    reading.note(field, `${given} was read as ${policy[field]}`);
  }
}

function settleRules(rules: Rule[], reading: Reading): Rule[] {
  const seen = new Set<string>();
  const settled = rules.flatMap((given, index) => {
    const rule = seen.has(given.rule_id) ? { ...given, rule_id: newRuleId() } : given;
    if (rule !== given) {
      if (!reading.fromFile) throw badField(`rules.${index}.rule_id`, "is the id of an earlier rule");
      reading.note(`rules.${index}.rule_id`, "was the id of an earlier rule, and was replaced");
    }
    seen.add(rule.rule_id);
    if (!crossesMidnight(rule)) return [rule];
    if (rule.start_time === rule.end_time) {
      throw badField(`rules.${index}.end_time`, "must differ from start_time; leave both out for the whole day");
    }
    reading.note(`rules.${index}.end_time`, "the hours cross midnight, so the rule was split there");
    return splitAtMidnight(rule).map((part, place) => (place === 0 ? part : { ...part, rule_id: newRuleId() }));
  });
  if (settled.length > MOST_RULES)
    throw badField("rules", `must hold at most ${MOST_RULES} rules, once split at midnight`);
  return settled;
}

/** Reads a policy in any version's vocabulary as 2.0, or refuses it, naming each field at fault. */
export function readPolicy(input: unknown, source: Source = "request"): ReadPolicy {
  if (!isFields(input)) throw badField("body", "must be a policy object");
  const reading = new Reading(source !== "request");
  const fields = reading.withoutBlanks(input, ["provider_ids", "prev_policies"]);
  for (const field of ECHOED) delete fields[field];
  readDates(fields, reading);
  reading.fitText(fields, "name");
  reading.fitText(fields, "description");
  if (fields.description === undefined && typeof fields.name === "string") {
    fields.description = reading.fromFile ? fields.name : fields.name.trim();
    reading.note("description", "was missing, so the name stands in for it");
  }
  reading.dropUnknown(fields, Object.keys(policyDraftSchema.shape));
  if (Array.isArray(fields.rules)) {
    if (fields.rules.length > MOST_RULES) throw badField("rules", `must hold at most ${MOST_RULES} rules`);
    fields.rules = fields.rules.map((rule, index) => mendRule(rule, reading.within(`rules.${index}`)));
  }
  const policy = parseOrRefuse(policyDraftSchema, fields);
  if (source !== "adoption") policy.rules = settleRules(policy.rules, reading);
  return { policy, notes: reading.notes };
}

/** The entries of a policies file or response of any version, a bare list, or a single policy. */
export function policyEntries(document: unknown): unknown[] {
  if (Array.isArray(document)) return document;
  if (isFields(document)) {
    if ("rules" in document) return [document];
    const holder = isFields(document.data) ? document.data : document;
    const entries = holder.policies ?? holder.policy;
    if (Array.isArray(entries)) return entries;
    if (isFields(entries)) return [entries];
  }
  throw new Refusal("bad_param", "This is not an MDS policies file.", [
    "policies: expected a list of policies here or under data.policies, or one policy with its rules",
  ]);
}
