import { boundsMeet } from "@/lib/geometry/measure";
import type { Finding } from "@/lib/geometry/types";
import type { Mode } from "@/lib/mds/modes";
import { correctedRules, isInvertedOperatingArea } from "@/lib/mds/policy/corrections";
import { effectOf, hasLimits, isBan } from "@/lib/mds/policy/effect";
import { listed, spoken, zonesPhrase } from "@/lib/mds/policy/phrases";
import type { Rule } from "@/lib/mds/policy/schema";
import { type ImpossibleState, impossibleStates, statesAfter } from "@/lib/mds/policy/state-machine";
import { findMasked } from "@/lib/rules/masking";
import { formatArea } from "@/lib/words/units";
import { warning } from "./findings";
import type { Overlap } from "./overlaps";
import { type FindZone, zoneNamer } from "./zones";

export interface RuleFinding extends Finding {
  /** The zone that the finding's `fixes` apply to. */
  zone?: { id: string; name: string };
}

interface Subject {
  rules: Rule[];
  findZone: FindZone;
  overlaps: Overlap[];
  mode: Mode;
}

type RuleCheck = (subject: Subject) => RuleFinding[];

const titleOf = (rules: Rule[], index: number): string => `${index + 1} (“${rules[index]?.name}”)`;

/** Some zones by name, with their area where all of them are known. */
function describeGround(ids: string[], findZone: FindZone): string {
  const names = zonesPhrase(ids.map(zoneNamer(findZone)));
  const area = ids.reduce((total, id) => total + (findZone(id)?.area ?? Number.NaN), 0);
  return area > 0 ? `${names} (${formatArea(area, "metric")}, ${formatArea(area, "imperial")})` : names;
}

const checkMasked: RuleCheck = ({ rules, overlaps }) => {
  const nested = new Set(overlaps.filter(({ inside }) => inside).map(({ smaller, larger }) => smaller + larger));
  return findMasked(rules, (inner, outer) => nested.has(inner + outer)).map(({ rule, by }) =>
    warning(
      "masked-rule",
      `rules.${rule}`,
      `Clause ${titleOf(rules, rule)} never applies, because clause ${titleOf(rules, by)} matches first.`,
    ),
  );
};

const checkOverlaps: RuleCheck = ({ rules, findZone, overlaps }) => {
  const nameOf = zoneNamer(findZone);
  return overlaps.flatMap(({ smaller, larger }) => {
    const index = rules.findIndex(({ geographies }) => geographies.includes(smaller) && geographies.includes(larger));
    const message = `“${nameOf(smaller)}” and “${nameOf(larger)}” overlap. The zones of one clause should not.`;
    return index < 0 ? [] : [warning("zones-overlap", `rules.${index}.geographies`, message)];
  });
};

const checkIdleFees: RuleCheck = ({ rules }) =>
  rules.flatMap((rule, index) => {
    const isIdle = rule.rate_amount !== undefined && rule.rate_applies_when === "out_of_bounds" && !hasLimits(rule);
    const message = `The fee in clause ${titleOf(rules, index)} is never due: it is charged outside the limits, and there are none.`;
    return isIdle ? [warning("idle-fee", `rules.${index}.rate_applies_when`, message)] : [];
  });

const checkOutdatedPresets: RuleCheck = ({ rules }) => {
  const correction = correctedRules(rules);
  return correction ? [warning("outdated-preset", "rules", correction.reason)] : [];
};

const checkStates: RuleCheck = ({ rules, mode }) => {
  const describe = ({ state, event }: ImpossibleState): string => {
    if (!event) return `“${spoken(state)}”`;
    const outcomes = statesAfter(mode, event).map((other) => `“${spoken(other)}”`);
    const hint = outcomes.length > 0 ? `that event leads to ${listed(outcomes, "or")}` : "it has no such event";
    return `“${spoken(state)}” after “${spoken(event)}” (${hint})`;
  };
  // What a correction mends has a warning of its own.
  return (correctedRules(rules)?.rules ?? rules).flatMap((rule, index) => {
    const impossible = impossibleStates(rule.states, mode);
    if (impossible.length === 0) return [];
    const message = `Clause ${titleOf(rules, index)} names what never occurs in ${mode.replaceAll("-", " ")}, and matches no vehicle there: ${impossible.map(describe).join("; ")}.`;
    return [warning("impossible-state", `rules.${index}.states`, message)];
  });
};

const checkOperatingAreas: RuleCheck = ({ rules, findZone }) =>
  rules.flatMap((rule, index) => {
    if (!isInvertedOperatingArea(rule)) return [];
    const message = `Read literally, clause ${titleOf(rules, index)} bans vehicles from ${describeGround(rule.geographies, findZone)}. Its authors probably meant the opposite: that vehicles must stay inside. The Operating area preset says that.`;
    return [warning("inverted-operating-area", `rules.${index}`, message)];
  });

/** Some cities write a cap of zero to pass a zone's vehicles on to the next cap. To everyone else it is a ban. */
const checkZeroCaps: RuleCheck = ({ rules, findZone }) => {
  const mayMeet = (one: string, other: string): boolean => {
    const first = findZone(one)?.bounds;
    const second = findZone(other)?.bounds;
    return !first || !second || boundsMeet(first, second);
  };
  const mayShareGround = ({ geographies: some }: Rule, { geographies: others }: Rule): boolean =>
    some.length === 0 || others.length === 0 || some.some((one) => others.some((other) => mayMeet(one, other)));
  const isCap = (rule: Rule): boolean =>
    rule.rule_type === "count" && rule.rate_amount === undefined && rule.maximum !== undefined && !isBan(rule);
  return rules.flatMap((rule, index) => {
    if (rule.rule_type !== "count" || !isBan(rule)) return [];
    const cap = rules.findIndex((later, place) => place > index && isCap(later) && mayShareGround(rule, later));
    if (cap < 0) return [];
    const message = `Clause ${titleOf(rules, index)} has a maximum of 0, so it bans vehicles from ${describeGround(rule.geographies, findZone)}, and that is how it is published and shown. Its authors may have meant only that vehicles there count against the wider cap of clause ${titleOf(rules, cap)}. If so, remove clause ${index + 1}.`;
    return [warning("zero-cap", `rules.${index}.maximum`, message)];
  });
};

const checkZonesWithoutArea: RuleCheck = ({ rules, findZone }) =>
  rules.flatMap((rule, index): RuleFinding[] => {
    const flat = rule.geographies
      .flatMap((id) => findZone(id) ?? [])
      .filter(({ area, bounds }) => bounds && area === 0);
    const [first] = flat;
    if (!first) return [];
    const isException = effectOf(rule) === "allowed" && rules.slice(index + 1).some(isBan);
    const activity = rule.states.on_trip || Object.keys(rule.states).length === 0 ? "riding" : "parking";
    const isAll = flat.length === rule.geographies.length;
    const outcome = isException
      ? `${activity} is ${isAll ? "allowed nowhere" : "not allowed there"}`
      : `clause ${titleOf(rules, index)} never applies${isAll ? "" : " there"}`;
    const names = zonesPhrase(flat.map(({ name }) => `“${name}”`));
    const [subject, object] =
      flat.length > 1 ? ["are points or lines, which hold", "them"] : ["is a point or a line, which holds", "it"];
    const message = `${names} ${subject} no vehicle, so ${outcome}. Buffer ${object} to give ${object} an area.`;
    const finding = warning("zone-without-area", `rules.${index}.geographies`, message);
    return [{ ...finding, fixes: ["buffer"], zone: { id: first.id, name: first.name } }];
  });

const CHECKS = [
  checkOperatingAreas,
  checkZeroCaps,
  checkOutdatedPresets,
  checkMasked,
  checkStates,
  checkZonesWithoutArea,
  checkIdleFees,
  checkOverlaps,
];

/** What is odd about the rules themselves. The form, import, adoption and publishing all ask here. */
export function checkRules(
  rules: Rule[],
  findZone: FindZone,
  overlaps: Overlap[],
  mode: Mode = "micromobility",
): RuleFinding[] {
  return CHECKS.flatMap((check) => check({ rules, findZone, overlaps, mode }));
}
