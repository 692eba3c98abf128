import type { LegendEntry } from "@/components/map/zone-map";
import type { LineStyle } from "@/components/ui/swatch";
import { type Effect, effectOf, isBan } from "@/lib/mds/policy/effect";
import { takesVehiclesOf } from "@/lib/mds/policy/masking";
import type { Rule } from "@/lib/mds/policy/schema";

export interface EffectStyle extends LineStyle {
  label: string;
}

/** The one label, colour and line of each thing that a rule can do. */
export const EFFECT_STYLES: Record<Effect, EffectStyle> = {
  "no-riding": { label: "No riding", color: "#cf2318", weight: 2.5, fillOpacity: 0.26 },
  "no-parking": { label: "No parking", color: "#b4308f", dash: [8, 3], fillOpacity: 0.2 },
  slow: { label: "Slow zone", color: "#c2680a", dash: [4, 3], fillOpacity: 0.2 },
  "parking-limit": { label: "Parking time limit", color: "#6d4bd6", dash: [9, 3, 1, 3], fillOpacity: 0.12 },
  fee: { label: "Fee or subsidy", color: "#0277c7", dash: [1, 4], fillOpacity: 0.1 },
  "fleet-size": { label: "Fleet size", color: "#0e7490", dash: [12, 5], fillOpacity: 0.07 },
  message: { label: "Rider message", color: "#6b6420", dash: [1, 4, 1, 9], fillOpacity: 0.1 },
  allowed: { label: "Allowed", color: "#15803d", fillOpacity: 0.14 },
};

// Barely filled, because the zones where the ban does not apply are drawn on top.
const WITH_EXCEPTIONS: Partial<Record<Effect, EffectStyle>> = {
  "no-riding": { label: "No riding, except where allowed", color: "#cf2318", dash: [14, 4], fillOpacity: 0.03 },
  "no-parking": { label: "No parking, except where allowed", color: "#b4308f", dash: [14, 4, 2, 4], fillOpacity: 0.03 },
};

export const OTHER_HOURS: EffectStyle = {
  label: "Rules at other hours",
  color: "#5f6778",
  dash: [3, 4],
  fillOpacity: 0.08,
};
export const NO_EFFECT: EffectStyle = { label: "No rule of its own", color: "#6b7385", weight: 1, fillOpacity: 0.03 };

const STRICTEST_FIRST = [
  ...Object.entries(EFFECT_STYLES).flatMap(([effect, style]) =>
    [style, WITH_EXCEPTIONS[effect as Effect] ?? []].flat(),
  ),
  OTHER_HOURS,
  NO_EFFECT,
];

/** How to draw each zone that these policies name: by the strictest rule in it. */
export function zoneStyles(policies: { rules: Rule[] }[]): Map<string, EffectStyle> {
  const styles = new Map<string, EffectStyle>();
  for (const { rules } of policies) {
    for (const [index, rule] of rules.entries()) {
      const effect = effectOf(rule);
      const excepted =
        isBan(rule) && rules.slice(0, index).some((earlier) => !isBan(earlier) && takesVehiclesOf(earlier, rule));
      const style = (excepted && WITH_EXCEPTIONS[effect]) || EFFECT_STYLES[effect];
      for (const id of rule.geographies) {
        if (STRICTEST_FIRST.indexOf(style) < STRICTEST_FIRST.indexOf(styles.get(id) ?? NO_EFFECT))
          styles.set(id, style);
      }
    }
  }
  return styles;
}

/** The styles among these, strictest first. */
export function effectLegend(drawn: { style?: LineStyle }[]): LegendEntry[] {
  const present = new Set(drawn.map(({ style }) => style));
  return STRICTEST_FIRST.filter((style) => present.has(style)).map((style) => ({ label: style.label, style }));
}
