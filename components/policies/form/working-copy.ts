import { withoutAbsent } from "@/lib/mds/absent";
import { joinAtMidnight } from "@/lib/mds/policy/hours";
import { newRuleId } from "@/lib/mds/policy/new-id";
import { formOf, rulesOf } from "@/lib/mds/policy/preset-form";
import { PRESETS, type PresetForm } from "@/lib/mds/policy/presets";
import type { PolicyDraft, Rule } from "@/lib/mds/policy/schema";
import type { PolicyDetails } from "@/lib/policies/read";

export type Details = Omit<PolicyDraft, "rules" | "policy_id" | "published_date"> & { jurisdiction: string | null };

/** A policy being edited. Its rules come from `form` while there is one; `rules` is the advanced view's. */
export interface WorkingCopy {
  details: Details;
  form: PresetForm | null;
  rules: Rule[];
}

export function rulesOfCopy({ form, rules }: Pick<WorkingCopy, "form" | "rules">): Rule[] {
  return form ? rulesOf(form) : rules;
}

/** A draft, or the start of a published policy's next version, on the zones that are current. */
export function copyOf(source: PolicyDetails, now: number): WorkingCopy {
  const { policy, stage, id, jurisdictionKey, currentZones, writtenRules: written = policy.rules } = source;
  const { rules: _rules, policy_id: _id, published_date: _date, ...fields } = policy;
  const details = { ...fields, jurisdiction: jurisdictionKey };
  const isDraft = stage !== "published";
  const rules = written.map((rule) => {
    const current = [...new Set(rule.geographies.flatMap((zone) => currentZones[zone] ?? [zone]))];
    // No zones would mean everywhere, so retired ones stay until the planner replaces them.
    return {
      ...rule,
      rule_id: isDraft ? rule.rule_id : newRuleId(),
      geographies: current.length ? current : rule.geographies,
    };
  });
  const shown = { form: formOf(rules), rules: joinAtMidnight(rules) };
  if (isDraft) return { details, ...shown };
  const upcoming = (date: number | undefined): number | undefined =>
    date !== undefined && date > now ? date : undefined;
  const end = source.continuation ? (source.continuation.until ?? undefined) : policy.end_date;
  const dates = { start_date: upcoming(policy.start_date), end_date: upcoming(end) };
  return {
    details: withoutAbsent({ ...details, ...dates, prev_policies: [id] }),
    ...shown,
  };
}

/** A new policy with another's rules. It replaces nothing, and has no dates yet. */
export function duplicateOf(original: PolicyDetails): WorkingCopy {
  // A new version already gets new rule ids and the current zones, so a draft is read as if it were published.
  const { details, ...rules } = copyOf({ ...original, stage: "published" }, 0);
  const { start_date: _start, end_date: _end, prev_policies: _replaced, ...kept } = details;
  return { details: kept, ...rules };
}

/** The start of the planned version that this one follows, and so could call off. */
export function plannedStartOf(source: PolicyDetails | undefined): number | undefined {
  const followed = source?.stage === "published" ? [source] : (source?.predecessors ?? []);
  return followed.find((policy) => policy.status === "scheduled")?.policy.start_date;
}

/** What a preset still needs, by the form's field. */
export function missingFrom(form: PresetForm): Record<string, string> {
  const { asks } = PRESETS[form.preset];
  const missing = {
    zones: form.zones.length === 0 && "Choose at least one zone",
    limit:
      asks.includes("limit") &&
      !(Number.isInteger(form.limit) && Number(form.limit) > 0) &&
      "Give a whole number above 0",
    amount: asks.includes("amount") && !form.amount && "Give an amount",
    messages:
      asks.includes("messages") && !Object.values(form.messages).some((text) => text.trim()) && "Write the message",
  };
  return Object.fromEntries(Object.entries(missing).flatMap(([field, problem]) => (problem ? [[field, problem]] : [])));
}

/** Adds a zone to the list that the map fills, or takes it off. `target` is a rule, or 1 for a preset's `around`. */
export function toggleZone(copy: WorkingCopy, target: number, id: string): WorkingCopy {
  const toggled = (ids: string[]): string[] => (ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);
  const { form, rules } = copy;
  if (!form)
    return {
      ...copy,
      rules: rules.map((rule, index) =>
        index === target ? { ...rule, geographies: toggled(rule.geographies) } : rule,
      ),
    };
  const field = target === 1 && PRESETS[form.preset].asks.includes("around") ? "around" : "zones";
  return { ...copy, form: { ...form, [field]: toggled(form[field]) } };
}
