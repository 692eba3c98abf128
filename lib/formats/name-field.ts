import type { Properties } from "@/lib/geometry/types";
import { excerpt, textOf } from "./values";

export type Attributed = { properties: Properties };

const SAMPLED = 300;

/** What a column's heading is worth, first match. */
const HEADINGS: [RegExp, number][] = [
  [/creat|edit|user|author|owner|contact|staff|updat|file|url|link|path|date|time/, -4],
  [/^(name|title|label|naam|nom|nombre|nome|namn|navn|nazwa|nazev)$/, 6],
  [/name|naam|nombre|title|label|bezeich|libel|^nom|nhood/, 4],
  [/shape|area$|leng|perim|^(f|object|global|gis|o)_?id|uuid|guid|^(lat|lon|lng|x$|y$)|colou?r|style|stroke|fill/, -4],
  [/zone|ward|district|tract|beat|neighbo|borough|address|geoid|desc/, 2],
];

/** Every attribute name, in the order of first appearance. */
export function fieldsOf(features: Attributed[]): string[] {
  const fields = new Set<string>();
  for (const { properties } of features) for (const field of Object.keys(properties)) fields.add(field);
  return [...fields];
}

/** Some features from all through a layer. */
export function sampleOf<Feature>(features: Feature[], count: number): Feature[] {
  const step = Math.ceil(features.length / count);
  return features.filter((_, index) => index % step === 0);
}

function scoreOf(field: string, sample: Attributed[]): number {
  const values = sample.map(({ properties }) => properties[field]).filter((value) => typeof value !== "object");
  const texts = values.map((value) => textOf(value).trim()).filter(Boolean);
  if (texts.length === 0) return Number.NEGATIVE_INFINITY;
  const share = (test: RegExp): number => texts.filter((text) => test.test(text)).length / sample.length;
  const heading = HEADINGS.find(([pattern]) => pattern.test(field.toLowerCase()))?.[1] ?? 0;
  const distinct = new Set(texts).size / sample.length;
  const unfit = share(/^.{100}|^https?:|<\w+|^-?\d+\.\d{3}|^\{?[0-9a-f]{8}-/is);
  return heading + 5 * distinct + 2 * share(/\p{L}{3}/u) - 6 * unfit;
}

/** The attributes that score more than `least` on a sample of the features, best first. */
export function rankFields(features: Attributed[], score: typeof scoreOf, least: number): string[] {
  const sample = sampleOf(features, SAMPLED);
  return fieldsOf(sample)
    .map((field) => ({ field, worth: score(field, sample) }))
    .filter(({ worth }) => worth > least)
    .sort((a, b) => b.worth - a.worth)
    .map(({ field }) => field);
}

/** The attributes that could name the features, best first. Those that look like staff names or serials are left out. */
export function guessNameFields(features: Attributed[]): string[] {
  return rankFields(features, scoreOf, 3);
}

/** `Row 12 (Elm Park)`. */
export function describeFeature(feature: Attributed & { label: string }, nameField: string | undefined): string {
  const name = nameField === undefined ? "" : textOf(feature.properties[nameField]).trim();
  return name ? `${feature.label} (${excerpt(name, 60)})` : feature.label;
}
