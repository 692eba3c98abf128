import { expect, test } from "vitest";
import { findBoundary } from "@/lib/geographies/boundary";
import { centreOf } from "@/lib/geometry/measure";
import { readSettings } from "@/lib/settings/read";
import { DEFAULT_SETTINGS } from "@/lib/settings/schema";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { square } from "@/testing/shapes";
import { admin, publishedZone } from "@/testing/zones";
import { loadSample } from "./load-sample";
import { areaOfTimeZone, cityOfTimeZone, isChosenView, samplePlace } from "./place";

const UNTOUCHED = DEFAULT_SETTINGS.homeView;
const near = (...place) => place.map((degrees) => expect.closeTo(degrees, 0));

test.each([
  ["a view of a city", { center: [4.83, 45.76], zoom: 12 }, "America/Chicago", near(4.83, 45.76)],
  ["a view of Cairo", { center: [31.24, 30.04], zoom: 12 }, "UTC", near(31.24, 30.04)],
  ["a map that was left alone", UNTOUCHED, "Europe/Paris", near(2.35, 48.86)],
  ["a map that was only zoomed in", { ...UNTOUCHED, zoom: 12 }, "America/Chicago", near(-87.63, 41.88)],
  ["a world map that was dragged", { center: [-40, 30], zoom: 3 }, "Australia/Sydney", near(151.21, -33.87)],
  ["a time zone's older name", UNTOUCHED, "Asia/Calcutta", near(88.36, 22.57)],
  ["a time zone's other name", UNTOUCHED, "US/Pacific", near(-118.24, 34.05)],
  ["UTC", UNTOUCHED, "UTC", near(-77.04, 38.9)],
  ["a fixed offset", UNTOUCHED, "Etc/GMT-3", near(-77.04, 38.9)],
])("the sample is in a real place, given %s", async (_, homeView, timeZone, place) => {
  expect(await samplePlace(await testApp(), homeView, timeZone)).toEqual(place);
});

test("no time zone of Africa puts it in the Sahara", () => {
  const african = Intl.supportedValuesOf("timeZone").filter((name) => name.startsWith("Africa/"));
  expect(african.length).toBeGreaterThan(40);
  expect(african.filter((name) => !isChosenView({ center: cityOfTimeZone(name), zoom: 12 }))).toEqual([]);
});

test("with no boundary, maps open where the sample would be, unless the time zone names no city", () => {
  expect(centreOf(areaOfTimeZone("Europe/Berlin"))).toEqual(near(13.4, 52.52));
  expect(areaOfTimeZone("UTC")).toBeNull();
});

test("a boundary that was there before set-up says where the agency is", async () => {
  const app = await testApp();
  await publishedZone(app, { geography_type: "municipal_boundary", geography_json: square(-80.2, 25.8) });
  expect(await samplePlace(app, UNTOUCHED, "UTC")).toEqual(near(-80.2, 25.8));
});

test("after zooming in on the Sahara, the sample is elsewhere and maps follow its boundary", async () => {
  const app = await testApp();
  await updateSettings(app, admin, { timeZone: "Europe/Berlin", homeView: { ...UNTOUCHED, zoom: 12 } });
  await loadSample(app, admin);
  expect(centreOf((await findBoundary(app)).bounds)).toEqual(near(13.4, 52.52));
  expect((await readSettings(app.db.read)).homeView).toEqual(UNTOUCHED);
});
