import { effectOf } from "@/lib/mds/policy/effect";
import { money, quantity } from "@/lib/mds/policy/phrases";
import type { Rule } from "@/lib/mds/policy/schema";
import type { PolicyRecord } from "@/lib/timeline/schedules";
import { writtenOf } from "@/lib/timeline/written";
import type { Words } from "@/lib/words/messages";

function figuresOf(rule: Rule, currency: string, words: Words): (string | undefined)[] {
  const { maximum, minimum, rate_amount, fleet_share, rule_units } = rule;
  const measured = (value: number | undefined): string | undefined =>
    value === undefined ? undefined : quantity(value, rule_units, words);
  return [
    measured(maximum),
    measured(minimum),
    rate_amount === undefined ? undefined : money(rate_amount, currency, words),
    fleet_share && words.number(fleet_share.percent / 100, { style: "percent", maximumFractionDigits: 2 }),
  ];
}

/** "2,500 → 3,000", where two versions have the same kinds of rule in the same order. Otherwise only sentences can say it. */
export function changedFigures(before: PolicyRecord, after: PolicyRecord, words: Words): string | undefined {
  const oldRules = (writtenOf(before) ?? before).rules;
  const newRules = (writtenOf(after) ?? after).rules;
  if (oldRules.map(effectOf).join() !== newRules.map(effectOf).join()) return undefined;
  const changes = newRules.flatMap((rule, index) => {
    const old = figuresOf(oldRules[index] as Rule, before.currency ?? "USD", words);
    return figuresOf(rule, after.currency ?? "USD", words).flatMap((figure, place) =>
      figure && old[place] && figure !== old[place] ? `${old[place]} → ${figure}` : [],
    );
  });
  return [...new Set(changes)].join(", ") || undefined;
}
