import { expect, test } from "vitest";
import { addressOf, listRoutes } from "@/testing/routes";
import { currentAmong } from "./destination";
import { accountPlaces, staffPlaces } from "./staff-places";

const labelsOf = (places) => places.map(({ label }) => label);
const markedAt = (path, hasVehicles = true) =>
  currentAmong([...staffPlaces(0, hasVehicles), ...accountPlaces("admin")], path)?.label;

test("staff have five places, and Vehicles once there are any", () => {
  expect(labelsOf(staffPlaces(0, false))).toEqual(["Today", "Rules", "Zones", "Changes", "Providers"]);
  expect(labelsOf(staffPlaces(0, true)).slice(5)).toEqual(["Vehicles"]);
});

test("the account menu offers only what a role can open", () => {
  expect(labelsOf(accountPlaces("admin"))).toEqual(["Settings", "Jurisdictions", "People", "Activity", "Your account"]);
  expect(labelsOf(accountPlaces("viewer"))).toEqual(["Jurisdictions", "People", "Activity", "Your account"]);
  expect(labelsOf(accountPlaces("planner"))).toEqual(["Jurisdictions", "Your account"]);
});

test.each([
  ["/admin/policies/dates/1", "Rules"],
  ["/admin/policies/import", "Rules"],
  ["/admin/geographies/new", "Zones"],
  ["/admin/sets/1", "Zones"],
  ["/admin/streets", "Zones"],
  ["/admin/import", "Zones"],
  ["/admin/changes/1", "Changes"],
  ["/admin/vehicles/check", "Vehicles"],
  ["/admin/settings/maps", "Settings"],
  ["/admin/settings/people", "People"],
])("%s marks %s", (path, label) => expect(markedAt(path)).toBe(label));

test.each([true, false])("every staff page that is not a redirect has its place (vehicles: %s)", (hasVehicles) => {
  const pages = listRoutes().filter(({ pattern }) => pattern.startsWith("/admin"));
  const unmarked = pages.filter(({ pattern }) => !markedAt(addressOf(pattern, "1"), hasVehicles));
  expect(unmarked.map(({ pattern }) => pattern)).toEqual(["/admin", "/admin/calendar", "/admin/review"]);
});
