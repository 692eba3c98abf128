import { expect, test } from "vitest";
import { inPlainWords } from "./plain-words";

const ID = "0b6f6c1e-7a0c-4a52-9d52-0f1d6f3c2a11";

test.each([
  ["end_date: must be after the closure starts", "The end must be after the closure starts."],
  ["changes.0.close.end: is required", "The end is required."],
  ["pollSeconds: must be at most 50", "The poll seconds must be at most 50."],
  ["rules.1.end_time: must differ from start_time", "The end time must differ from the start time."],
  ["retire_date: must be after “end_date” takes effect", "The retirement must be after “end_date” takes effect."],
  ["start_date: another version starts at that very time", "Another version starts at that very time."],
  ["geography_json.features.0.geometry: must be an array", "The shape must be an array."],
  ["name: Too big: expected at most 255 characters", "Check the name. Too big: expected at most 255 characters."],
  [`rules.0.geographies: The zone “Park” (${ID}) is retired.`, "The zone “Park” is retired."],
  [`geography_id: must be published, and none has the id ${ID}`, "The zone must be published."],
  [`No set has the id ${ID}.`, "The set cannot be found any more."],
  ["constructor: is required", "The constructor is required."],
])("%s", (line, words) => {
  expect(inPlainWords(new Error(line))).toBe(words);
});

test.each([
  "zones.shp: has no .dbf beside it",
  "Lime: its cap is above the general one.",
  "The file has no last_updated that can be read.",
  "https://example.gov/feed?end_date=1 did not answer.",
])("%s stays as it is", (line) => {
  expect(inPlainWords(line)).toBe(line);
});
