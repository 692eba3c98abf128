import { expect, test } from "vitest";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { draftPolicy, publishedPolicy } from "@/testing/published-policies";
import { admin, planner, publishedZone } from "@/testing/zones";
import { offeredModes } from "./offered-modes";

test("another mode is offered once it is switched on, or a draft or a published policy has it", async () => {
  const app = await testApp();
  const zones = [await publishedZone(app)];
  expect(await offeredModes(app, planner)).toEqual(["micromobility"]);
  await updateSettings(app, admin, { otherModes: ["car-share"] });
  await draftPolicy(app, zones, { mode_id: "delivery-robots" });
  expect(await offeredModes(app, planner)).toEqual(["micromobility", "delivery-robots", "car-share"]);
  await updateSettings(app, admin, { otherModes: [] });
  await publishedPolicy(app, zones, { mode_id: "passenger-services" });
  expect(await offeredModes(app, planner)).toEqual(["micromobility", "passenger-services", "delivery-robots"]);
});
