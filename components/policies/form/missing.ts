import { timesOf } from "@/lib/mds/policy/preset-form";
import { PRESETS, type TimeWindow } from "@/lib/mds/policy/presets";
import { DAYS, type Day } from "@/lib/mds/policy/vocabulary";
import type { FleetLimit, WorkingCopy } from "./working-copy";

/** Whether one time lasts all day on every day that another starts on, as a new one does until it is filled in. */
function swallows(time: TimeWindow, other: TimeWindow): boolean {
  const daysOf = ({ days }: TimeWindow): readonly Day[] => (days.length > 0 ? days : DAYS);
  return !time.from && !time.until && daysOf(other).every((day) => daysOf(time).includes(day));
}

function missingHours(times: TimeWindow[]): Record<string, string | false> {
  const problems = times.map((time, index) => [
    `times.${index}`,
    times.some((other) => other !== time && swallows(time, other)) && "Give each time its hours, or remove it",
  ]);
  return Object.fromEntries(problems);
}

function limitProblem({ limit, isShare }: FleetLimit): string | false {
  if (isShare) return !limit && "Give a share above 0%";
  return !(Number.isInteger(limit) && Number(limit) > 0) && "Give a whole number above 0";
}

/** What a preset still needs, by the form's field. */
export function missingFrom({ form, caps }: WorkingCopy): Record<string, string> {
  if (!form) return {};
  const { asks } = PRESETS[form.preset];
  const rows = Object.entries(caps ?? {});
  const hasMessage = Object.values(form.messages).some((text) => text.trim());
  const hasShare = caps ? rows.some(([, cap]) => cap.isShare) : form.isShare;
  const missing = {
    zones: form.zones.length === 0 && !form.isWholeCity && "Choose at least one zone",
    limit: asks.includes("limit") && !caps && limitProblem(form),
    caps: caps !== null && rows.length === 0 && "Give at least one provider a cap",
    ...Object.fromEntries(rows.map(([providerId, cap]) => [`caps.${providerId}`, limitProblem(cap)])),
    amount: asks.includes("amount") && !form.amount && "Give an amount",
    messages:
      (asks.includes("messages") && !hasMessage && "Write the message") ||
      (hasShare && hasMessage && "A share is itself sent as the message, so remove the message to riders"),
    ...missingHours(timesOf(form)),
  };
  return Object.fromEntries(Object.entries(missing).flatMap(([field, problem]) => (problem ? [[field, problem]] : [])));
}
