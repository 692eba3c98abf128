import type { LegendItem } from "@/components/map/zone-map";
import type { LineStyle } from "@/components/ui/swatch";
import type { Effect } from "@/lib/mds/policy/effect";
import type { RuleSet } from "@/lib/rules/matching";
import { type Outcome, zoneEffects } from "@/lib/rules/summary";

export interface EffectStyle extends LineStyle {
  label: string;
}

/** The one label, colour and line of each thing that rules can do, in the order of a legend. */
export const EFFECT_STYLES: Record<Outcome, EffectStyle> = {
  "no-riding": { label: "No riding", color: "#cf2318", weight: 2.5, fillOpacity: 0.26 },
  "no-riding-for-some": { label: "No riding for some vehicles", color: "#cf2318", dash: [6, 4], fillOpacity: 0.12 },
  "no-parking": { label: "No parking", color: "#b4308f", dash: [8, 3], fillOpacity: 0.14 },
  "no-parking-for-some": { label: "No parking for some vehicles", color: "#b4308f", dash: [2, 4], fillOpacity: 0.07 },
  "parking-allowed": { label: "Parking allowed", color: "#15803d", weight: 2.5, fillOpacity: 0.4 },
  slow: { label: "Slow zone", color: "#c2680a", dash: [4, 3], fillOpacity: 0.2 },
  "parking-limit": { label: "Parking time limit", color: "#6d4bd6", dash: [9, 3, 1, 3], fillOpacity: 0.12 },
  "no-starting": { label: "No trip starts", color: "#9f1239", dash: [10, 3, 3, 3], fillOpacity: 0.1 },
  "no-deploying": { label: "No deploying", color: "#7c4a21", dash: [5, 5], fillOpacity: 0.1 },
  restricted: { label: "Other restriction", color: "#475569", dash: [7, 3, 1, 3, 1, 3], fillOpacity: 0.1 },
  fee: { label: "Fee or subsidy", color: "#0277c7", dash: [1, 4], fillOpacity: 0.1 },
  "fleet-size": { label: "Fleet size", color: "#0e7490", dash: [12, 5], fillOpacity: 0.07 },
  message: { label: "Rider message", color: "#6b6420", dash: [1, 4, 1, 9], fillOpacity: 0.1 },
  allowed: { label: "Allowed", color: "#15803d", fillOpacity: 0.14 },
  "other-services": { label: "Rules for other services", color: "#3f5b8b", dash: [12, 3, 3, 3], fillOpacity: 0.08 },
  "other-hours": { label: "Rules at other hours", color: "#5f6778", dash: [3, 4], fillOpacity: 0.08 },
};

// Barely filled, because the zones where the ban does not apply are drawn on top.
const WITH_EXCEPTIONS: Partial<Record<Effect, EffectStyle>> = {
  "no-riding": { label: "No riding, except where allowed", color: "#cf2318", dash: [14, 4], fillOpacity: 0.03 },
  "no-parking": { label: "No parking, except where allowed", color: "#b4308f", dash: [14, 4, 2, 4], fillOpacity: 0.03 },
};

export const NO_EFFECT: EffectStyle = { label: "No rule of its own", color: "#6b7385", weight: 1, fillOpacity: 0.03 };

function mixed(one: string, other: string): string {
  const channel = (hex: string, at: number): number => Number.parseInt(hex.slice(at, at + 2), 16);
  const halfway = (at: number): string => Math.round((channel(one, at) + channel(other, at)) / 2).toString(16);
  return `#${[1, 3, 5].map((at) => halfway(at).padStart(2, "0")).join("")}`;
}

/** Two outcomes at one place. A bay stays green, since it is too small to show a mixture. */
function pairedStyle(first: EffectStyle, second: EffectStyle): EffectStyle {
  const label = `${first.label}, ${second.label.toLowerCase()}`;
  const dash = [...(first.dash ?? [6, 3]), 1, 3];
  if (first === EFFECT_STYLES["parking-allowed"]) return { ...first, label, color: "#4d7c0f", dash };
  // The colour is close to the second one, so it is the darker fill that tells the pair apart.
  const fillOpacity = (first.fillOpacity ?? 0) + (second.fillOpacity ?? 0);
  return { label, color: mixed(mixed(first.color, second.color), second.color), dash, fillOpacity };
}

const OUTCOMES = Object.keys(EFFECT_STYLES) as Outcome[];

/** Every style by its outcomes, in the order of a legend. */
const STYLES = new Map<string, EffectStyle>(
  OUTCOMES.flatMap((first, index): [string, EffectStyle][] => [
    [first, EFFECT_STYLES[first]],
    ...OUTCOMES.slice(index + 1).map((second): [string, EffectStyle] => [
      `${first},${second}`,
      pairedStyle(EFFECT_STYLES[first], EFFECT_STYLES[second]),
    ]),
  ]),
);

const LEGEND_ORDER = [
  ...[...STYLES].flatMap(([key, style]) => [style, WITH_EXCEPTIONS[key as Effect] ?? []].flat()),
  NO_EFFECT,
];

/** How to draw an area of the rule map. */
export function outcomeStyle(outcomes: Outcome[]): EffectStyle {
  return STYLES.get(outcomes.join()) ?? NO_EFFECT;
}

/** How to draw each zone that these policies name, on a map of what they say. */
export function zoneStyles(policies: RuleSet[]): Map<string, EffectStyle> {
  return new Map(
    [...zoneEffects(policies)].map(([id, { effect, hasExceptions }]) => [
      id,
      (hasExceptions && WITH_EXCEPTIONS[effect]) || EFFECT_STYLES[effect],
    ]),
  );
}

/** The styles among these, strictest first. */
export function effectLegend(drawn: { style?: LineStyle }[]): LegendItem[] {
  const present = new Set(drawn.map(({ style }) => style));
  return LEGEND_ORDER.filter((style) => present.has(style)).map((style) => ({ label: style.label, style }));
}
