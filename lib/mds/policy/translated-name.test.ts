import { expect, test } from "vitest";
import { readingFor } from "@/lib/settings/languages";
import { FIXED_WORDS, wordsFor } from "@/lib/words/messages";
import { PRESETS } from "./presets";
import { translatedName } from "./translated-name";

const GERMAN = wordsFor(readingFor(["de"], null));

test.each([
  ["Closure: Gas leak", [], "Sperrung: Gas leak"],
  ["End of Closure: Gas leak", [], "Ende von „Sperrung: Gas leak“"],
  ["Gas leak (closed area)", [], "Gas leak (gesperrter Bereich)"],
  ["Closed: A, B, C and 1200 other zones", [], "Gesperrt: A, B, C und 1.200 weitere Zonen"],
  ["Citywide speed limit", [], "Stadtweites Tempolimit"],
  ["Slow zone: Park and Ride", [["Park", "Ride"]], "Langsamfahrzone: Park und Ride"],
  ["Slow zone: Park and Ride", [["Park and Ride"]], "Langsamfahrzone: Park and Ride"],
  ["Top speed 10 km/h for bicycles and mopeds", [], "Höchstens 10 km/h für Fahrräder und Mopeds"],
  ["No parking for all but cars in Quay, from 3 Jan 2027", [["Quay"]], "Parkverbot außer für Autos: Quay"],
  ["No riding, parking allowed, Monday to Friday, 08:00 to 10:00", [], "Fahrverbot, Parken erlaubt"],
  ["No trip starts elsewhere", [], "Kein Fahrtbeginn im übrigen Gebiet"],
  ["No-parking 10 km/h zones for bicycles", [], "Zonen „Parkverbot, 10 km/h“ für Fahrräder"],
  ["Parking bays (Monday to Friday, 20:00 to midnight)", [], "Abstellflächen (Montag–Freitag, 20:00–Mitternacht)"],
  ["Surroundings of paris", [], "Umgebung von paris"],
])("“%s” is translated", (name, zoneLists, expected) => {
  expect(translatedName(name, GERMAN, zoneLists)).toBe(expected);
  expect(translatedName(name, FIXED_WORDS, zoneLists)).toBe(name);
});

test.each(["Slow zone 12", "No parking in the morning", "No riding for children", "Note: $& {n}", "School zones"])(
  "“%s” is a person's own, and stays",
  (name) => expect(translatedName(name, GERMAN, [["Quay"]])).toBe(name),
);

test("every preset's name has a translation", () => {
  const names = Object.values(PRESETS).map(({ label }) => `${label}: Quay`);
  expect(names.filter((name) => translatedName(name, GERMAN) === name)).toEqual([]);
});
