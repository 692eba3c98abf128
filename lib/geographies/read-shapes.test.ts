import { expect, it } from "vitest";
import { testApp } from "@/testing/app";
import { square } from "@/testing/shapes";
import { draftZone, publishedZone } from "@/testing/zones";
import { readShapesText } from "./read-shapes";

it("gives published shapes by id, and no draft's", async () => {
  const app = await testApp();
  const published = await publishedZone(app);
  const draft = await draftZone(app);
  expect(JSON.parse(await readShapesText(app, { ids: [published.id] }))).toEqual({ [published.id]: square() });
  await expect(readShapesText(app, { ids: [published.id, draft.id] })).rejects.toMatchObject({ code: "not_found" });
});
