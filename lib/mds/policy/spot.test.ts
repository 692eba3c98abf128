import { expect, test } from "vitest";
import { presetRules, SCOOTERS } from "@/testing/policies";
import { leaveAtSpot } from "./spot";

const policy = (preset, answers = {}, fields = {}) => ({
  mode_id: "micromobility",
  rules: presetRules(preset, answers),
  ...fields,
});

test.each([
  ["no policy", [], "free", "free"],
  ["a ban on riding", [policy("no-riding")], "banned", "banned"],
  ["a slow zone over a parking ban", [policy("slow-zone", { limit: 8 }), policy("no-parking")], "banned", "limited"],
  ["a time limit", [policy("parking-limit", { limit: 2 })], "limited", "free"],
  ["a ban on scooters", [policy("no-parking", { vehicleTypes: SCOOTERS })], "partly", "free"],
  ["a ban on one provider", [policy("no-riding", {}, { provider_ids: ["a"] })], "partly", "partly"],
  ["a ban on taxis", [policy("no-riding", {}, { mode_id: "passenger-services" })], "free", "free"],
  ["a bay inside a parking ban", [policy("park-only-here")], "free", "free"],
])("the answer at a spot with %s", (_, policies, parking, riding) => {
  expect(leaveAtSpot(policies)).toEqual({ parking, riding });
});
