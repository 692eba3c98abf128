import { withoutAbsent } from "@/lib/mds/absent";
import { newId } from "@/lib/mds/new-id";
import { correctedRules } from "./corrections";
import { withShareInWords } from "./fleet-share";
import { DAY_END, DAY_START, type Hours, joinAtMidnight, splitAtMidnight } from "./hours";
import { PRESET_NAMES, PRESETS, type PresetForm, type PresetName, type TimeWindow } from "./presets";
import { rulesKeyOf } from "./rules-key";
import type { Rule } from "./schema";
import { DAYS } from "./vocabulary";

export function emptyForm(preset: PresetName): PresetForm {
  const unit = PRESETS[preset].units?.[0];
  return {
    preset,
    unit,
    zones: [],
    isWholeCity: false,
    around: [],
    isShare: false,
    tripEvent: "trip_start",
    completeUnits: false,
    days: [],
    moreTimes: [],
    vehicleTypes: [],
    messages: {},
  };
}

export function timesOf({ days, from, until, moreTimes }: PresetForm): TimeWindow[] {
  return [{ days, from, until }, ...moreTimes];
}

/** The fields of a form that hold these times. */
export function withTimes([first, ...moreTimes]: TimeWindow[]): Pick<PresetForm, keyof TimeWindow | "moreTimes"> {
  return { days: first?.days ?? [], from: first?.from, until: first?.until, moreTimes };
}

export const withSeconds = (time: string | undefined): string | undefined => (time?.length === 5 ? `${time}:00` : time);
const shortTime = (time: string | undefined): string | undefined => time?.replace(/:00$/, "");

export function hoursOfWindow({ days, from, until }: TimeWindow): Hours {
  return {
    days: days.length % DAYS.length ? DAYS.filter((day) => days.includes(day)) : undefined,
    start_time: withSeconds(from),
    end_time: withSeconds(until),
  };
}

export function windowOfHours({ days = [], start_time, end_time }: Hours): TimeWindow {
  const isAllDay = (start_time ?? DAY_START) === DAY_START && (end_time ?? DAY_END) === DAY_END;
  if (isAllDay) return { days };
  return { days, from: shortTime(start_time), until: end_time === DAY_END ? "00:00" : shortTime(end_time) };
}

/**
 * The preset's rules, once for each time. The first rule that matches wins, so each time's exception stands just ahead
 * of its own ban: where two times overlap, the earlier pair already gives the whole answer.
 */
export function rulesOf(form: PresetForm): Rule[] {
  const preset = PRESETS[form.preset];
  const messages = Object.entries(form.messages).filter(([, text]) => text.trim());
  const shared = {
    name: preset.label,
    geographies: form.zones,
    vehicle_types: form.vehicleTypes.length ? form.vehicleTypes : undefined,
  };
  const untimed = preset.rules(form).map((core, index, all) =>
    withShareInWords({
      ...shared,
      ...core,
      // In a pair of rules, riders need the message where the ban is.
      messages: messages.length && index === all.length - 1 ? Object.fromEntries(messages) : undefined,
    }),
  );
  return timesOf(form)
    .flatMap((time) => untimed.map((rule) => ({ ...rule, ...hoursOfWindow(time) })))
    .flatMap((rule) => splitAtMidnight(rule))
    .map((rule) => withoutAbsent({ ...rule, rule_id: newId() }));
}

/**
 * The form that gives exactly these rules, or null where only the advanced view can show them. Rules that an earlier
 * release wrote wrongly open as their preset, which then gives the corrected ones.
 */
export function formOf(written: Rule[]): PresetForm | null {
  const rules = correctedRules(written)?.rules ?? written;
  const joined = joinAtMidnight(rules);
  const meaning = rulesKeyOf(rules);
  const forms = PRESET_NAMES.flatMap((preset) => readAs(preset, joined) ?? []);
  return forms.find((form) => rulesKeyOf(rulesOf(form)) === meaning) ?? null;
}

/** The answers that these rules would have come from, if they were this preset's. */
function readAs(preset: PresetName, rules: Rule[]): PresetForm | undefined {
  const isPair = PRESETS[preset].asks.includes("around");
  const [first] = rules;
  const last = isPair ? rules[1] : first;
  if (!first || !last) return undefined;
  return {
    preset,
    zones: first.geographies,
    isWholeCity: !isPair && first.geographies.length === 0,
    around: isPair ? last.geographies : [],
    limit: first.fleet_share?.percent ?? first.maximum ?? first.minimum,
    isShare: first.fleet_share !== undefined,
    unit: first.rule_units,
    amount: first.rate_amount && Math.abs(first.rate_amount),
    tripEvent: first.states.available?.includes("trip_end") ? "trip_end" : "trip_start",
    completeUnits: first.rate_recurrence === "per_complete_time_unit",
    ...withTimes(rules.filter((_, index) => !isPair || index % 2 === 0).map(windowOfHours)),
    vehicleTypes: first.vehicle_types ?? [],
    messages: first.fleet_share ? {} : (last.messages ?? {}),
  };
}
