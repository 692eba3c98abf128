import { expect, test } from "vitest";
import { inTitleCase, keyOfName, searchByName } from "./names";

const NAMES =
  `MAIN ST; MARKET ST; M ST NW; M ST SE; M PL SE; N ST NW; NORTH ST NW; N MAIN ST; 14TH ST NW; 114TH AVE; 21ST ST;
  PENNSYLVANIA AVE NW; ST CHARLES AVE; MCKINLEY ST; O'FARRELL ST; MARTIN LUTHER KING JR BLVD; BROADWAY; Hauptstraße;
  Kerkstraat; Rue de l'Église; BD SAINT-MICHEL; Avda. de América; Улица Пушкина; 中山北路`.split(/;\s+/);
const find = searchByName(NAMES, (name) => name);

test.each([
  ["M Street", ["M ST NW", "M ST SE"]],
  ["m st. n.w.", ["M ST NW"]],
  ["M Street North West", ["M ST NW"]],
  ["NW M Street", ["M ST NW"]],
  ["M Stre", ["M ST NW", "M ST SE"]],
  ["Main Street", ["MAIN ST", "N MAIN ST"]],
  ["North Main Street", ["N MAIN ST"]],
  ["Fourteenth Street", ["14TH ST NW"]],
  ["14 st", ["14TH ST NW"]],
  ["Twenty-first Street", ["21ST ST"]],
  ["Penn Avenue", ["PENNSYLVANIA AVE NW"]],
  ["Saint Charles Avenue", ["ST CHARLES AVE"]],
  ["Mc Kinley", ["MCKINLEY ST"]],
  ["OFarrell", ["O'FARRELL ST"]],
  ["King Boulevard", ["MARTIN LUTHER KING JR BLVD"]],
  ["Broadway Street", ["BROADWAY"]],
  ["Hauptstr.", ["Hauptstraße"]],
  ["Haupt-Strasse", ["Hauptstraße"]],
  ["Hauptstra", ["Hauptstraße"]],
  ["kerkstr", ["Kerkstraat"]],
  ["eglise", ["Rue de l'Église"]],
  ["boulevard St Michel", ["BD SAINT-MICHEL"]],
  ["Avenida America", ["Avda. de América"]],
  ["пушкина", ["Улица Пушкина"]],
  ["北路", ["中山北路"]],
  ["Q Street", []],
])("“%s” finds %j", (typed, found) => expect(find(typed)).toEqual(found));

test("whole words come before the beginnings of words", () => {
  expect(find("M").slice(0, 4)).toEqual(["M ST NW", "M ST SE", "M PL SE", "MAIN ST"]);
  expect(find("N Street")[0]).toBe("N ST NW");
});

test("spellings of one street share a key, and different streets do not", () => {
  expect(keyOfName("North Main Street")).toBe(keyOfName("N MAIN ST"));
  expect(new Set(NAMES.map(keyOfName)).size).toBe(NAMES.length);
});

test("a name in capitals is softened for the public, and any other is kept", () => {
  const names = ["14TH ST NW", "O'FARRELL ST", "KING'S RD", "I-395", "van Ness Ave"];
  expect(names.map(inTitleCase)).toEqual(["14th St NW", "O'Farrell St", "King's Rd", "I-395", "van Ness Ave"]);
});
