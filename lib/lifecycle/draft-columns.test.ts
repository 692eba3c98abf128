import { expect, test } from "vitest";
import { testApp } from "@/testing/app";
import { draftPolicy, publishPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { draftZone, planner, publish, publishedZone } from "@/testing/zones";
import { deleteDrafts } from "./delete-drafts";

test("a draft that is deleted and made again under its id cannot pass for the one that was reviewed", async () => {
  const app = await testApp();
  const stale = { code: "conflict", data: { reason: "stale" } };
  const zone = await draftZone(app);
  await deleteDrafts(app, planner, "geography", { ids: [zone.id] });
  await draftZone(app, { geography_id: zone.id, geography_json: square(-80) });
  await expect(publish(app, zone)).rejects.toMatchObject(stale);

  const park = await publishedZone(app);
  const policy = await draftPolicy(app, [park]);
  await deleteDrafts(app, planner, "policy", { ids: [policy.id] });
  await draftPolicy(app, [park], { policy_id: policy.id, name: "Something else" });
  await expect(publishPolicy(app, policy)).rejects.toMatchObject(stale);
});
