import { expect, it } from "vitest";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { gbfsFile } from "@/testing/gbfs";
import { presetRules } from "@/testing/policies";
import { adoptedPolicies, adoptedZones } from "@/testing/rule-views";
import { zonebook } from "@/testing/server";
import { square } from "@/testing/shapes";
import { admin } from "@/testing/zones";

it("prints the differences as GeoJSON with exit 0, and refuses another kind of file with 1", async () => {
  const app = await testApp();
  const zones = await adoptedZones(app, [square().features[0].geometry]);
  await adoptedPolicies(app, [{ rules: presetRules("no-parking", { zones }) }]);
  const compare = (file) => zonebook(app.env, ["compare", "-"], JSON.stringify(file));
  await updateSettings(app, admin, { units: "imperial" });
  const { code, stdout, stderr } = await compare(gbfsFile([]));
  const properties = { difference: "laxer", rule: "no-parking", area_m2: expect.closeTo(962_900, -4) };
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { type: "FeatureCollection", features: [{ properties }] }]);
  expect(stderr).toMatch(/Laxer on 238 acres.*Compared: Their 0 zones .* the 1 rule .* on .*\d{4}.*to within 32.8 ft/s);
  expect(await compare(square())).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("not a GBFS") });
});
