import { expect, test } from "vitest";
import { testApp } from "@/testing/app";
import { publishedPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { HOUR } from "@/testing/time";
import { publishedZone } from "@/testing/zones";
import { exportZones } from "./export-with-rules";

test("a download holds the public rules in force only when asked", async () => {
  const app = await testApp();
  const park = await publishedZone(app, { name: "Park" });
  const quay = await publishedZone(app, { name: "Quay", geography_json: square(-77.02) });
  await publishedPolicy(app, [park], { name: "Park ban" });
  await publishedPolicy(app, [quay], { name: "Secret", private: true, provider_ids: [crypto.randomUUID()] });
  app.skip(HOUR);
  const rows = async (input) => {
    const { features } = JSON.parse(Buffer.from((await exportZones(app, null, input)).bytes).toString());
    return features.map(({ properties }) => [properties.policies, properties.rules]);
  };
  expect(await rows({ rules: "true" })).toEqual([
    ["Park ban", expect.stringMatching(/ridden.* Park/)],
    [null, null],
  ]);
  expect((await rows({})).flat()).toEqual(Array(4).fill(undefined));
});
