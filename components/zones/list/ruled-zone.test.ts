import { expect, test } from "vitest";
import { EFFECT_STYLES } from "@/components/catalog/effects";
import { zonesPhrase } from "@/lib/mds/policy/phrases";
import { englishIn } from "@/lib/words/messages";
import { ruledLegend, rulingOfSet, rulingWords, standingOf, startWords, styleOfZone } from "./ruled-zone";

const LATER = Date.UTC(2090, 1, 3, 12);
const live = (id) => ({ id, status: "live", stage: "published" });
const rulings = new Map([
  ["slow", { names: ["Market hours"], tone: "slow" }],
  ["fair", { names: ["No riding: Quay"], tone: "no-riding", startsAt: LATER }],
]);

test("a zone is live only while a rule is, and has that rule's colour and a place in the legend", () => {
  const zones = ["slow", "fair", "bare"].map(live);
  expect(zones.map((zone) => standingOf(zone, rulings))).toEqual(["live", "scheduled", "unruled"]);
  const styles = zones.map((zone) => styleOfZone(zone, rulings));
  expect(styles[0]).toBe(EFFECT_STYLES.slow);
  expect(styles[1].color).toBe(EFFECT_STYLES["no-riding"].color);
  const legend = ruledLegend(styles.map((style) => ({ style })));
  expect(legend.map(({ label }) => label)).toEqual(["Slow zone", "No riding (scheduled)", "No rule of its own"]);
});

test("a row says what its rules do, and when they start", () => {
  expect(rulingWords(rulings.get("slow"))).toBe("Slow zone · Market hours");
  expect(rulingWords(rulings.get("fair"))).toBe("No riding: Quay");
  expect(startWords(LATER, "UTC")).toBe("Starts 3 Feb 2090");
});

test("a set's row says how many of its zones have a rule, unless all do", () => {
  const rowOf = (...ids) => rulingOfSet(ids.map(live), rulings);
  expect(rowOf("slow", "fair", "bare")).toMatchObject({ words: "Slow zone · Market hours (in 1)", standing: "live" });
  expect(rowOf("fair")).toMatchObject({ words: "No riding: Quay", startsAt: LATER, standing: "scheduled" });
  expect(rowOf("bare")).toMatchObject({ words: "No rule of its own", standing: "unruled" });
});

test("thousands of zones are counted with a separator on screens, and as ever in published text", () => {
  const names = Array.from({ length: 2970 }, (_, index) => `Bay ${index + 1}`);
  expect(zonesPhrase(names, englishIn(null))).toMatch(/and 2,967 other zones$/);
  expect(zonesPhrase(names, englishIn("de-DE"))).toMatch(/and 2\.967 other zones$/);
  expect(zonesPhrase(names)).toMatch(/and 2967 other zones$/);
});
