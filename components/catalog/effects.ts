import type { LegendItem } from "@/components/map/zone-map";
import type { LineStyle } from "@/components/ui/swatch";
import type { RuleSet } from "@/lib/rules/matching";
import { type Outcome, zoneEffects } from "@/lib/rules/summary";
import type { Tone } from "@/lib/sheets/draw-map";
import { FIXED_WORDS, type Messages, type Words } from "@/lib/words/messages";

type Kind = keyof Messages["effects"];

export interface EffectStyle extends LineStyle {
  /** In English. `effectLabel` gives it in a reader's language. */
  label: string;
  /** The messages that name it. A style that a screen makes up has none. */
  kinds?: Kind[];
}

function styleOf(kind: Kind, line: LineStyle): EffectStyle {
  return { ...line, label: FIXED_WORDS.messages.effects[kind], kinds: [kind] };
}

/** The kinds that a rider meets most each have a colour and a pattern of their own. In the order of a legend. */
const LINES: Record<Outcome, LineStyle> = {
  "no-riding": { color: "#cf2318", weight: 2.5, fillOpacity: 0.26, pattern: "crosses" },
  "no-riding-for-some": { color: "#cf2318", dash: [6, 4], fillOpacity: 0.08, pattern: "backstripes" },
  "no-parking": { color: "#8b2fc9", weight: 1.8, fillOpacity: 0.07, pattern: "stripes" },
  "no-parking-for-some": { color: "#8b2fc9", dash: [6, 4], fillOpacity: 0.03, pattern: "columns" },
  "parking-allowed": { color: "#15803d", weight: 2.5, fillOpacity: 0.4 },
  slow: { color: "#c98300", weight: 1.8, fillOpacity: 0.2, pattern: "dots" },
  "parking-limit": { color: "#1d63d8", weight: 1.8, fillOpacity: 0.08, pattern: "rows" },
  "no-starting": { color: "#9f1239", dash: [10, 3, 3, 3], fillOpacity: 0.1 },
  "no-deploying": { color: "#7c4a21", dash: [5, 5], fillOpacity: 0.1 },
  restricted: { color: "#475569", dash: [7, 3, 1, 3, 1, 3], fillOpacity: 0.1 },
  fee: { color: "#0277c7", dash: [1, 4], fillOpacity: 0.1 },
  "fleet-size": { color: "#0e7490", dash: [12, 5], fillOpacity: 0.07 },
  message: { color: "#6b6420", dash: [1, 4, 1, 9], fillOpacity: 0.1 },
  allowed: { color: "#15803d", fillOpacity: 0.14 },
  "other-services": { color: "#3f5b8b", dash: [12, 3, 3, 3], fillOpacity: 0.08 },
  "other-hours": { color: "#5f6778", dash: [3, 4], fillOpacity: 0.08 },
};

export const OUTCOMES = Object.keys(LINES) as Outcome[];

/** The one label, colour and line of each thing that rules can do. */
export const EFFECT_STYLES = Object.fromEntries(
  OUTCOMES.map((outcome) => [outcome, styleOf(outcome, LINES[outcome])]),
) as Record<Outcome, EffectStyle>;

// Barely filled, because the zones where the ban does not apply are drawn on top.
const WITH_EXCEPTIONS: Partial<Record<Outcome, EffectStyle>> = {
  "no-riding": styleOf("no-riding-except", { color: LINES["no-riding"].color, dash: [14, 4], fillOpacity: 0.03 }),
  "no-parking": styleOf("no-parking-except", {
    color: LINES["no-parking"].color,
    dash: [14, 4, 2, 4],
    fillOpacity: 0.03,
  }),
};

export const NO_EFFECT = styleOf("none", { color: "#6b7385", weight: 1, fillOpacity: 0.03 });

export function effectLabel({ label, kinds }: EffectStyle, { t }: Words): string {
  return kinds?.map((kind) => t(`effects.${kind}`)).join(" · ") ?? label;
}

/** Two outcomes at one place have both fills, and the line of the stricter. */
function pairedStyle(first: Outcome, second: Outcome): EffectStyle {
  const parts = [EFFECT_STYLES[first], EFFECT_STYLES[second]];
  return { ...LINES[first], label: parts.map(({ label }) => label).join(" · "), kinds: [first, second], parts };
}

/** Every style by its outcomes. */
const STYLES = new Map<string, EffectStyle>(
  OUTCOMES.flatMap((first, index): [string, EffectStyle][] => [
    [first, EFFECT_STYLES[first]],
    ...OUTCOMES.slice(index + 1).map((second): [string, EffectStyle] => [
      `${first},${second}`,
      pairedStyle(first, second),
    ]),
  ]),
);

const LEGEND_ORDER = [
  ...OUTCOMES.flatMap((outcome) => [EFFECT_STYLES[outcome], WITH_EXCEPTIONS[outcome] ?? []].flat()),
  NO_EFFECT,
];

/** How to draw an area of the rule map. */
export function outcomeStyle(outcomes: Outcome[]): EffectStyle {
  return STYLES.get(outcomes.join()) ?? NO_EFFECT;
}

/** How to draw a zone on a printed map. */
export function toneStyle(tone: Tone): EffectStyle {
  return LEGEND_ORDER.find(({ kinds }) => kinds?.[0] === tone) ?? NO_EFFECT;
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
export function effectLegend(drawn: { style?: LineStyle }[], words = FIXED_WORDS): LegendItem[] {
  const present = new Set(drawn.flatMap(({ style }) => style?.parts ?? style));
  return LEGEND_ORDER.filter((style) => present.has(style)).map((style) => ({
    label: effectLabel(style, words),
    style,
  }));
}
