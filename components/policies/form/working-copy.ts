import { withoutAbsent } from "@/lib/mds/absent";
import { newId } from "@/lib/mds/new-id";
import { joinAtMidnight } from "@/lib/mds/policy/hours";
import { emptyForm, formOf } from "@/lib/mds/policy/preset-form";
import { PRESETS, type PresetForm, type PresetName } from "@/lib/mds/policy/presets";
import { geographiesOf, type PolicyDraft, type Rule } from "@/lib/mds/policy/schema";
import type { PolicyDetails } from "@/lib/policies/read";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import type { Settings } from "@/lib/settings/schema";
import { soonestStart } from "@/lib/timeline/soonest";

/** An empty name or description is written from the rules. */
export type Details = Omit<PolicyDraft, "rules" | "policy_id" | "published_date"> & { jurisdiction: string | null };

export type FleetLimit = Pick<PresetForm, "limit" | "isShare">;

/** A stored draft that saving will write over. */
export interface OpenedDraft {
  id: string;
  revision?: number;
  /** The first that it names. In a table of caps, whose row it is. */
  providerId?: string;
  rules: Rule[];
}

/** A policy being edited. Its rules come from `form` while there is one; `rules` is the advanced view's. */
export interface WorkingCopy {
  details: Details;
  form: PresetForm | null;
  rules: Rule[];
  /** A cap for each provider, by its id. It stands in for the form's limit and the policy's providers. */
  caps: Record<string, FleetLimit> | null;
  /** The one that was opened comes first, and then the rest of its table. */
  drafts: OpenedDraft[];
}

export function blankCopy(jurisdiction: string | null): WorkingCopy {
  const details = { name: "", description: "", mode_id: "micromobility", jurisdiction } as const;
  return { details, form: null, rules: [], caps: null, drafts: [] };
}

/** A policy's rules as they were written, on the zones that are current. */
function currentRules({ policy, writtenRules }: StaffPolicy, currentZones: PolicyDetails["currentZones"]): Rule[] {
  return (writtenRules ?? policy.rules).map((rule) => {
    const current = [...new Set(rule.geographies.flatMap((zone) => currentZones[zone] ?? [zone]))];
    // No zones would mean everywhere, so retired ones stay, and saving draws them again.
    return { ...rule, geographies: current.length ? current : rule.geographies };
  });
}

/** Those of the opened policy's zones that these rules still name, and for which no version is left. */
export function retiredZonesOf(rules: Rule[], opened: PolicyDetails | undefined): string[] {
  return geographiesOf(rules).filter((id) => opened?.currentZones[id]?.length === 0);
}

function capsOf(drafts: OpenedDraft[]): WorkingCopy["caps"] {
  const rows = drafts.flatMap(({ providerId, rules }) => {
    const form = formOf(rules);
    return providerId && form ? [[providerId, { limit: form.limit, isShare: form.isShare }]] : [];
  });
  return rows.length > 1 && rows.length === drafts.length ? Object.fromEntries(rows) : null;
}

function shownAs(rules: Rule[]): Pick<WorkingCopy, "form" | "rules"> {
  return { form: formOf(rules), rules: joinAtMidnight(rules) };
}

/** A draft, or the start of a published policy's next version, on the zones that are current. */
export function copyOf(source: PolicyDetails, now: number): WorkingCopy {
  const { policy, stage, id, jurisdictionKey, currentZones, rewritten } = source;
  const { rules: _rules, policy_id: _id, published_date: _date, ...fields } = policy;
  const details = { ...fields, jurisdiction: jurisdictionKey };
  // These keep following the rules, or they would say 8 mph of a 10 mph zone.
  for (const field of rewritten) details[field] = "";
  const rules = currentRules(source, currentZones);
  if (stage !== "published") {
    const drafts = [source, ...source.otherRows].map((row) => ({
      id: row.id,
      revision: row.revision,
      providerId: row.policy.provider_ids?.[0],
      rules: currentRules(row, currentZones),
    }));
    const caps = capsOf(drafts);
    return { details, ...shownAs(rules), caps, drafts: caps ? drafts : drafts.slice(0, 1) };
  }
  // A start within the twenty minutes, such as 5:42, is only when its publication happened to allow. No version can keep it.
  const soonest = soonestStart(Math.max(now, policy.published_date ?? 0));
  const after = (limit: number, date: number | undefined): number | undefined =>
    date !== undefined && date > limit ? date : undefined;
  // A record of a version on named dates has the start and the end of one run of them.
  const version = source.onDates ?? source.continuation;
  const end = version ? (version.until ?? undefined) : policy.end_date;
  const start = source.onDates?.at ?? policy.start_date;
  const dates = { start_date: after(soonest, start), end_date: after(now, end) };
  return {
    details: withoutAbsent({ ...details, ...dates, prev_policies: [id] }),
    ...shownAs(rules.map((rule) => ({ ...rule, rule_id: newId(), ...(source.isWholeCity && { geographies: [] }) }))),
    caps: null,
    drafts: [],
  };
}

/** A new policy with another's rules. It replaces nothing, and has no start or end yet. */
export function duplicateOf(original: PolicyDetails): WorkingCopy {
  // A new version already gets new rule ids and the current zones, so a draft is read as if it were published.
  const { details, ...rules } = copyOf({ ...original, stage: "published" }, 0);
  const { start_date: _start, end_date: _end, prev_policies: _replaced, ...kept } = details;
  return { details: kept, ...rules };
}

/** The start of the planned version that this one follows, and so could call off. */
export function plannedStartOf(source: PolicyDetails | undefined): number | undefined {
  const followed = source?.stage === "published" ? [source] : (source?.predecessors ?? []);
  const planned = followed.find((policy) => policy.status === "scheduled");
  return planned?.onDates?.first ?? planned?.policy.start_date;
}

/** The answers so far, for another preset. Its figure is asked for again. */
export function asPreset(kept: PresetForm, preset: PresetName, units: Settings["units"]): PresetForm {
  const { unit } = emptyForm(preset);
  return {
    ...kept,
    preset,
    isWholeCity: kept.isWholeCity && !PRESETS[preset].asks.includes("around"),
    messages: preset === "rider-message" ? { en: "", ...kept.messages } : kept.messages,
    limit: undefined,
    isShare: false,
    unit: unit === "kph" && units === "imperial" ? "mph" : unit,
  };
}

/** With these caps, or with no table. A table that is given up leaves a policy for all providers, which cannot be private. */
export function withCaps(copy: WorkingCopy, caps: WorkingCopy["caps"]): WorkingCopy {
  const isGivenUp = copy.caps !== null && caps === null;
  return {
    ...copy,
    caps,
    details: { ...copy.details, ...(isGivenUp && { provider_ids: undefined, private: undefined }) },
  };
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
  return { ...copy, form: { ...form, isWholeCity: false, [field]: toggled(form[field]) } };
}
