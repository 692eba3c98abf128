import type { LineStyle } from "@/components/ui/swatch";
import type { Effect } from "@/lib/mds/policy/effect";

export interface EffectStyle extends LineStyle {
  label: string;
}

/** The one label, colour and line of each thing that a rule can do. */
export const EFFECT_STYLES: Record<Effect, EffectStyle> = {
  "no-riding": { label: "No riding", color: "#cf2318", weight: 2.5, fillOpacity: 0.28 },
  "no-parking": { label: "No parking", color: "#b4308f", dash: [8, 3], fillOpacity: 0.2 },
  slow: { label: "Slow zone", color: "#c2680a", dash: [4, 3], fillOpacity: 0.2 },
  "parking-limit": { label: "Parking time limit", color: "#6d4bd6", dash: [9, 3, 1, 3] },
  fee: { label: "Fee or subsidy", color: "#0277c7", dash: [1, 4], fillOpacity: 0.1 },
  "fleet-size": { label: "Fleet size", color: "#0e7490", dash: [12, 5], fillOpacity: 0.08 },
  message: { label: "Rider message", color: "#6b6420", dash: [1, 4, 1, 9], fillOpacity: 0.1 },
  allowed: { label: "Allowed", color: "#15803d", fillOpacity: 0.1 },
};

/** A zone in which no rule applies. */
export const NO_EFFECT: EffectStyle = { label: "No rule", color: "#6b7385", weight: 1, fillOpacity: 0.04 };
