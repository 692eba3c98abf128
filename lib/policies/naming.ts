import type { Rule } from "@/lib/mds/policy/schema";
import { remembered } from "@/lib/remembered";
import { keepRules } from "@/lib/rules/matching";
import type { PublishedPolicy } from "./catalog";

/** A rule with more zones than this is looked up by bits. Years of a policy on 3,000 bays name over a million in all. */
const MOST_SEARCHED = 32;

/** Each zone's place in the bits. Published rules never change, so neither places nor bits are ever corrected. */
const places = new Map<string, number>();

function placeOf(zoneId: string): number {
  const place = places.get(zoneId) ?? places.size;
  if (place === places.size) places.set(zoneId, place);
  return place;
}

const bitsOf = remembered((rule: Rule): Uint8Array => {
  const named = rule.geographies.map(placeOf);
  const bits = new Uint8Array(Math.ceil(places.size / 8));
  for (const place of named) bits[place >> 3] = (bits[place >> 3] ?? 0) | (1 << (place & 7));
  return bits;
});

function names(rule: Rule, zoneId: string): boolean {
  if (rule.geographies.length <= MOST_SEARCHED) return rule.geographies.includes(zoneId);
  const bits = bitsOf(rule);
  const place = places.get(zoneId);
  return place !== undefined && ((bits[place >> 3] ?? 0) & (1 << (place & 7))) !== 0;
}

/** As `policiesAt`, but quick enough for a whole history: the policies cut down to the rules that name one of these zones. */
export function policiesNaming(policies: PublishedPolicy[], zoneIds: string[]): PublishedPolicy[] {
  return keepRules(policies, (rule) => zoneIds.some((zoneId) => names(rule, zoneId)));
}
