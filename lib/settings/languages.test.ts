import { expect, test } from "vitest";
import { PRESET_NAMES } from "@/lib/mds/policy/presets";
import { describeRules } from "@/lib/mds/policy/sentence";
import { wordsFor } from "@/lib/words/messages";
import { presetRules, SCOOTERS } from "@/testing/policies";
import { offeredLanguages, readingFor } from "./languages";

test.each([
  [["de", "fr"], "es-ES", "de", "de"],
  [["xx", "../en", "FR-ca"], "fr-CH", "fr", "fr-CH"],
  [[null, "nl", "*"], "de-AT", "de", "de-AT"],
  [["es-MX"], "en-US", "es", "es-US"],
  [["en-US"], "de-DE", "en", null],
  [[], "nl-NL", "en", null],
  [[], null, "en", null],
])("asked for %j, an agency in %s answers in %s with the formats of %s", (asked, agency, language, locale) => {
  expect(readingFor(asked, agency)).toMatchObject({ language, locale });
});

const say = (rules, language, locale = null) =>
  describeRules(rules, { zoneName: String, words: wordsFor(readingFor([language], locale)) });

test.each([
  ["en", "en-US", "Scooters may not be parked in A {x} and <B>, Friday and Saturday, 10:00 PM to 2:00 AM."],
  ["es", "es-ES", "No se permite estacionar patinetes en A {x} y <B>, cada viernes y sábado, de 22:00 a 2:00."],
  [
    "es",
    "en-US",
    "No se permite estacionar patinetes en A {x} y <B>, cada viernes y sábado, de 10:00 p.m. a 2:00 a.m.",
  ],
  [
    "fr",
    "fr-FR",
    "Les trottinettes ne peuvent pas stationner dans A {x} et <B>, le vendredi et samedi, de 22:00 à 02:00.",
  ],
  [
    "de",
    "de-DE",
    "E-Scooter dürfen in A {x} und <B> nicht abgestellt werden, jeden Freitag und Samstag, von 22:00 bis 02:00.",
  ],
])("a rule is a whole sentence in %s, and zones' names stay text", (language, locale, sentence) => {
  const [ban] = presetRules("no-parking", { zones: ["A {x}", "<B>"] });
  const night = { ...ban, vehicle_types: SCOOTERS, days: ["fri", "sat"], start_time: "22:00:00", end_time: "02:00:00" };
  expect(say([night], language, locale)).toEqual([sentence]);
});

test.each(offeredLanguages().filter(({ tag }) => tag !== "en"))(
  "every preset has sentences of its own in $tag",
  ({ tag }) => {
    for (const preset of PRESET_NAMES) {
      const rules = presetRules(preset, { zones: ["Plaza"], around: ["City"] });
      const english = say(rules, "en");
      const own = say(rules, tag);
      expect(own).toHaveLength(english.length);
      for (const sentence of own) {
        expect(english).not.toContain(sentence);
        expect(sentence).toMatch(/^\p{Lu}[^{}]*Plaza[^{}]*\.$/u);
      }
    }
  },
);
