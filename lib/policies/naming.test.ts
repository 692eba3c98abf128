import fc from "fast-check";
import { expect, test } from "vitest";
import { policiesAt } from "@/lib/rules/spot";
import { policiesNaming } from "./naming";

test("the rules found by bits are those that the evaluator finds, as a history grows by policies and zones", () => {
  const numbers = (length) => fc.uniqueArray(fc.nat(150), { ...length, size: "max" });
  const step = fc.tuple(fc.array(numbers({ maxLength: 80 }), { maxLength: 3 }), numbers({ maxLength: 3 }));
  let city = 0;
  const agrees = (steps) => {
    city++;
    const idsOf = (some) => some.map((number) => `zone ${number} of city ${city}`);
    const history = [];
    for (const [rules, asked] of steps) {
      history.push({ rules: rules.map((named) => ({ geographies: idsOf(named) })) });
      expect(policiesNaming(history, idsOf(asked))).toEqual(policiesAt(history, new Set(idsOf(asked))));
    }
  };
  fc.assert(fc.property(fc.array(step, { minLength: 1, maxLength: 6 }), agrees), { seed: 19, numRuns: 100 });
});
