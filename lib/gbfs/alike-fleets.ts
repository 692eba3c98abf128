import type { Rule } from "@/lib/mds/policy/schema";
import { PROPULSION_TYPES, VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import type { Fleet } from "./zones";

/** For each word, the first that is on just the same lists. Empty where all are, so that none makes a difference. */
function firstAlike<Word>(words: readonly Word[], given: (Word[] | undefined)[]): Map<Word | undefined, Word> {
  const lists = given.filter((list) => list?.length) as Word[][];
  const keys = words.map((word) => lists.map((list) => list.includes(word)).join());
  if (new Set(keys).size === 1) return new Map();
  return new Map(words.map((word, index) => [word, words[keys.indexOf(keys[index] as string)] as Word]));
}

/** Gives, for any fleet, the one that stands for all that these rules treat alike. They can share a file. */
export function fleetJoiner(rules: Rule[]): (fleet: Fleet) => Fleet {
  const types = firstAlike(
    VEHICLE_TYPES,
    rules.map((rule) => rule.vehicle_types),
  );
  const propulsions = firstAlike(
    PROPULSION_TYPES,
    rules.map((rule) => rule.propulsion_types),
  );
  return ({ vehicleType, propulsion }) => ({
    vehicleType: types.get(vehicleType),
    propulsion: propulsions.get(propulsion),
  });
}
