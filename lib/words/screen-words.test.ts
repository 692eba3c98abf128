import { expect, test } from "vitest";
import { fieldWords, inScreenWords } from "./screen-words";

test.each([
  ["No policy has the id 7.", "No rule has the id 7."],
  ["This geography belongs to miami.", "This zone belongs to miami."],
  [
    "All policies apply, so give this policy “Not the policy” less.",
    "All rules apply, so give this rule “Not the policy” less.",
  ],
])("%s is shown in the screens' nouns", (sentence, shown) => {
  expect(inScreenWords(sentence)).toBe(shown);
});

test.each([
  "This token lacks the policies:write scope.",
  "rules.0.geographies: the policy_id is missing from the policies.json",
  "parking policy.kml has no shapes, and neither has the policy-2.kml",
])("names of scopes, fields and files stay as they are: %s", (sentence) => {
  expect(inScreenWords(sentence)).toBe(sentence);
});

test("a field is named in the screens' nouns", () => {
  expect(["replacedPolicyDays", "geography_id"].map(fieldWords)).toEqual(["replaced rule days", "zone id"]);
});
