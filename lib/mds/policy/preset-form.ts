import { withoutAbsent } from "@/lib/mds/absent";
import { correctedRules } from "./corrections";
import { DAY_END, joinAtMidnight, splitAtMidnight } from "./hours";
import { newRuleId } from "./new-id";
import { PRESET_NAMES, PRESETS, type PresetForm, type PresetName } from "./presets";
import { rulesKeyOf } from "./rules-key";
import type { Rule } from "./schema";
import { DAYS } from "./vocabulary";

export function emptyForm(preset: PresetName): PresetForm {
  const unit = PRESETS[preset].units?.[0];
  return {
    preset,
    unit,
    zones: [],
    around: [],
    tripEvent: "trip_start",
    completeUnits: false,
    days: [],
    vehicleTypes: [],
    messages: {},
  };
}

export function rulesOf(form: PresetForm): Rule[] {
  const preset = PRESETS[form.preset];
  const messages = Object.entries(form.messages).filter(([, text]) => text.trim());
  const shared = {
    name: preset.label,
    geographies: form.zones,
    vehicle_types: form.vehicleTypes.length ? form.vehicleTypes : undefined,
    days: form.days.length % DAYS.length ? DAYS.filter((day) => form.days.includes(day)) : undefined,
    start_time: form.from ? `${form.from}:00` : undefined,
    end_time: form.until ? `${form.until}:00` : undefined,
  };
  return (
    preset
      .rules(form)
      // In a pair of rules, riders need the message where the ban is.
      .map((core, index, all) => ({
        ...shared,
        ...core,
        messages: messages.length && index === all.length - 1 ? Object.fromEntries(messages) : undefined,
      }))
      .flatMap((rule) => splitAtMidnight(rule))
      .map((rule) => withoutAbsent({ ...rule, rule_id: newRuleId() }))
  );
}

/**
 * The form that gives exactly these rules, or null where only the advanced view can show them. Rules that an earlier
 * release wrote wrongly open as their preset, which then gives the corrected ones.
 */
export function formOf(written: Rule[]): PresetForm | null {
  const rules = correctedRules(written)?.rules ?? written;
  const [first, second] = joinAtMidnight(rules);
  if (!first) return null;
  const answers = {
    zones: first.geographies,
    around: second?.geographies ?? [],
    limit: first.maximum ?? first.minimum,
    unit: first.rule_units,
    amount: first.rate_amount && Math.abs(first.rate_amount),
    tripEvent: first.states.available?.includes("trip_end") ? ("trip_end" as const) : ("trip_start" as const),
    completeUnits: first.rate_recurrence === "per_complete_time_unit",
    days: first.days ?? [],
    from: first.start_time?.slice(0, 5),
    until: first.end_time === DAY_END ? first.start_time && "00:00" : first.end_time?.slice(0, 5),
    vehicleTypes: first.vehicle_types ?? [],
    messages: (second ?? first).messages ?? {},
  };
  const meaning = rulesKeyOf(rules);
  const forms = PRESET_NAMES.map((preset) => ({ ...answers, preset }));
  return forms.find((form) => rulesKeyOf(rulesOf(form)) === meaning) ?? null;
}
