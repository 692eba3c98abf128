import { expect, test } from "vitest";
import { addChanges } from "@/lib/proposals/changes";
import { listProposals } from "@/lib/proposals/list";
import { previewProposal } from "@/lib/proposals/preview";
import { testApp } from "@/testing/app";
import { gbfsFile, gbfsRule, gbfsZone } from "@/testing/gbfs";
import { presetRules } from "@/testing/policies";
import { approve, publishingRule } from "@/testing/proposals";
import { draftPolicy, readFeed } from "@/testing/published-policies";
import { gbfsRuleAt, readGbfs } from "@/testing/rule-views";
import { zonebook } from "@/testing/server";
import { square } from "@/testing/shapes";
import { hasShared, sharedPath } from "@/testing/shared";
import { HOUR } from "@/testing/time";
import { admin, planner } from "@/testing/zones";

const CAPITOL = [-77.009, 38.8899];
const ARLINGTON = [-77.09, 38.88];

test("zones and rules that are imported under one title fill one proposal, once", async () => {
  const app = await testApp();
  const run = (content, ...flags) => zonebook(app.env, ["import", "-", ...flags], JSON.stringify(content));
  const ban = gbfsFile([gbfsZone(square(-77.1), [gbfsRule(false, false, false)])]);
  await run(square(), "--name", "Park", "--proposal", "Spring");
  await run(square(), "--name", "Park", "--proposal", "spring");
  const { code, stderr } = await run(ban, "--rules", "--proposal", "Spring");
  const { proposals } = await listProposals(app, admin, {});
  expect(proposals).toMatchObject([{ title: "Spring", status: "draft" }]);
  expect([code, stderr]).toEqual([0, expect.stringContaining(`/admin/changes/${proposals[0].id}`)]);
  const { changes } = await previewProposal(app, admin, proposals[0].id);
  expect(changes.map(({ kind }) => kind)).toEqual(["policy", "geography", "geography"]);
  expect(await run(square(), "--proposal", "Spring", "--publish")).toMatchObject({ code: 1 });
});

test.skipIf(!hasShared)("a real boundary and a rule on it go out as one proposal, to MDS and to GBFS", async () => {
  const app = await testApp();
  const flags = ["--name", "Washington", "--type", "municipal_boundary", "--proposal", "Speed limit"];
  const { stdout } = await zonebook(app.env, ["import", sharedPath("corpus", "geojson/dc-boundary.geojson"), ...flags]);
  const [zoneId] = stdout.split("\t");
  const [{ id }] = (await listProposals(app, admin, {})).proposals;
  const rules = presetRules("slow-zone", { zones: [zoneId], limit: 16, unit: "kph" });
  await addChanges(app, planner, id, {
    changes: [publishingRule(await draftPolicy(app, [], { name: "Slow", rules }))],
  });
  await approve(app, id);

  const { policies } = (await readFeed(app, "/mds/2.0/policies")).body;
  expect(policies).toMatchObject([{ name: "Slow", rules: [{ geographies: [zoneId], maximum: 16 }] }]);
  app.skip(HOUR);
  const geofences = await readGbfs(app);
  const speeds = [CAPITOL, ARLINGTON].map(
    (place) => gbfsRuleAt(geofences, place, "scooter_standing").maximum_speed_kph,
  );
  expect(speeds).toEqual([16, undefined]);
});
