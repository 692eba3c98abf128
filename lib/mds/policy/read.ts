import { DateTime } from "luxon";
import { isRecord } from "@/lib/json";
import { newId } from "@/lib/mds/new-id";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { type ChangeOfMeaning, FieldReader, type Fields } from "./field-reader";
import { withShareInWords } from "./fleet-share";
import { crossesMidnight, splitAtMidnight } from "./hours";
import { mendRule } from "./read-rule";
import { MOST_RULES, type PolicyDraft, policyDraftSchema, type Rule } from "./schema";

/** An adopted policy is a file's, and keeps whatever the schemas allow, since providers already hold it. */
export type Source = "request" | "file" | "adoption";

export interface ReadPolicy {
  policy: PolicyDraft;
  /** One for each change, starting with the field's path. */
  notes: string[];
  changesOfMeaning: ChangeOfMeaning[];
}

/** What our own answers carry beside a policy's fields, and a client may send back. */
const ECHOED = ["version", "warnings"];

/** Unknown fields of a policy that, by their names, say whom it binds, where or when. */
const BINDING_FIELD =
  /provider|operator|vehicle|propulsion|accessib|geograph|^mod(e|al)|^(start|end|expir|effective|valid|prev|days|privat|currenc|enabled|disabled|active)/i;

function readDates(policy: Fields, reading: FieldReader): void {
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

/** Providers get only a share's words, so those are always written here, and cannot disagree with its figure. */
function wordShares(rules: Rule[], reading: FieldReader): Rule[] {
  return rules.map((rule, index) => {
    const worded = withShareInWords(rule);
    const hadOtherWords = rule.messages && JSON.stringify(rule.messages) !== JSON.stringify(worded.messages);
    if (hadOtherWords) reading.note(`rules.${index}.messages`, "was replaced by the words for its share of the fleet");
    return worded;
  });
}

function normaliseRules(rules: Rule[], reading: FieldReader): Rule[] {
  const seen = new Set<string>();
  const result = rules.flatMap((given, index) => {
    const rule = seen.has(given.rule_id) ? { ...given, rule_id: newId() } : given;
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
    return splitAtMidnight(rule).map((part, place) => (place === 0 ? part : { ...part, rule_id: newId() }));
  });
  if (result.length > MOST_RULES)
    throw badField("rules", `must hold at most ${MOST_RULES} rules, once split at midnight`);
  return result;
}

/** Reads a policy in any version's vocabulary as 2.0, or refuses it, naming each field at fault. */
export function readPolicy(input: unknown, source: Source = "request"): ReadPolicy {
  if (!isRecord(input)) throw badField("body", "must be a policy object");
  const reading = new FieldReader(source !== "request");
  const fields = reading.withoutBlanks(input, ["provider_ids", "prev_policies"]);
  for (const field of ECHOED) delete fields[field];
  readDates(fields, reading);
  reading.fitText(fields, "name");
  reading.fitText(fields, "description");
  if (fields.description === undefined && typeof fields.name === "string") {
    fields.description = reading.fromFile ? fields.name : fields.name.trim();
    reading.note("description", "was missing, so the name stands in for it");
  }
  // Drafts of MDS 2.0 had other names for the mode.
  if (reading.fromFile) for (const older of ["mode", "modality"]) reading.rename(fields, older, "mode_id");
  const mayBind = (field: string): boolean => reading.fromFile && BINDING_FIELD.test(field);
  reading.dropUnknown(fields, Object.keys(policyDraftSchema.shape), mayBind);
  if (Array.isArray(fields.rules)) {
    if (fields.rules.length > MOST_RULES) throw badField("rules", `must hold at most ${MOST_RULES} rules`);
    const mode = fields.mode_id ?? "micromobility";
    fields.rules = fields.rules.map((rule, index) => mendRule(rule, reading.within(`rules.${index}`), mode));
  }
  const policy = parseOrRefuse(policyDraftSchema, fields);
  if (source !== "adoption") policy.rules = normaliseRules(wordShares(policy.rules, reading), reading);
  return { policy, notes: reading.notes, changesOfMeaning: reading.changesOfMeaning };
}

/** The entries of a policies file or response of any version, a bare list, or a single policy. */
export function policiesInDocument(document: unknown): unknown[] {
  if (Array.isArray(document)) return document;
  if (isRecord(document)) {
    if ("rules" in document) return [document];
    const holder = isRecord(document.data) ? document.data : document;
    const entries = holder.policies ?? holder.policy;
    if (Array.isArray(entries)) return entries;
    if (isRecord(entries)) return [entries];
  }
  throw new Refusal("bad_param", "This is not an MDS policies file.", [
    "policies: expected a list of policies here or under data.policies, or one policy with its rules",
  ]);
}
