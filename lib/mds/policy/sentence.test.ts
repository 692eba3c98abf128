import { expect, test } from "vitest";
import { restates } from "./sentence";

test.each([
  ["Vehicles may not be parked in Old Town, except in Bay 1.", true],
  ["Vehicles may not be parked anywhere except in Bay 1.", true],
  ["Vehicles may not be parked in the zone's former name, except in Bay 1.", true],
  ["Vehicles may not be parked in Old Town. See ordinance 12.", false],
  ["Keeps the sidewalks clear.", false],
])("whether “%s” only says the rule again", (description, expected) => {
  expect(restates(description, ["Vehicles may not be parked in Old Town, except in Bay 1."])).toBe(expected);
});
