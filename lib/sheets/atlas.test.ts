import { expect, test } from "vitest";
import { shapeContains } from "@/lib/geometry/contains";
import { boundsOf, metresBetween } from "@/lib/geometry/measure";
import { shapeOf } from "@/lib/geometry/parts";
import { FIXED_WORDS } from "@/lib/words/messages";
import { square } from "@/testing/shapes";
import { drawAtlas } from "./atlas";
import { drawMap } from "./draw-map";
import { boxesMeet, boxOf, inFrame, inWorld } from "./frame";
import { LABEL_SIZE, widthOf } from "./place-labels";
import { scaleBar } from "./scale-bar";

const polygon = (ring) => ({ type: "Polygon", coordinates: [[...ring, ring[0]]] });

test("each of 500 bays is labelled on one sheet, and no label lies on another", async () => {
  const zones = Array.from({ length: 500 }, (_, index) => {
    const [{ geometry }] = square(-77.1 + ((index * 0.618) % 1) / 10, 38.9 + index / 5000, 0.00005).features;
    return { geometry, bounds: boundsOf(geometry), tone: "allowed", name: `Bay ${index}`, mark: String(index) };
  });
  const { sheets } = await drawAtlas(zones);
  const labelled = sheets.flatMap(({ drawing }) => drawing.labels.map(({ text }) => text.replace("Bay ", "")));
  expect(labelled.sort()).toEqual(zones.map(({ mark }) => mark).sort());
  for (const { drawing } of sheets) {
    const boxes = drawing.labels.map(({ x, y, text }) => {
      const across = widthOf(text) / 2 - 1;
      const up = LABEL_SIZE / 2;
      return [x - across, y - up, x + across, y + up];
    });
    expect(boxes.filter((box) => boxes.some((other) => other !== box && boxesMeet(box, other)))).toEqual([]);
  }
});

test("a boundary that runs out of the frame covers the same ground within it, in far fewer points", () => {
  const ring = Array.from({ length: 5000 }, (_, step) => {
    const turn = (2 * Math.PI * step) / 5000;
    const radius = 0.1 + 0.02 * Math.sin(40 * turn);
    return [2 + radius * Math.cos(turn), 48 + radius * Math.sin(turn)];
  });
  const around = polygon(ring);
  const { backdrop, frame } = drawMap({
    zones: [],
    around,
    focus: [2.08, 47.98, 2.12, 48.02],
    width: 400,
    height: 400,
  });
  const points = [...backdrop.matchAll(/(-?[\d.]+) (-?[\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);
  expect(points.length).toBeLessThan(500);
  const places = Array.from({ length: 200 }, (_, step) => [2.08 + ((step * 0.618) % 1) / 25, 47.98 + step / 5000]);
  const differing = places.filter(
    (place) =>
      shapeContains(shapeOf([polygon(points)]), inFrame(frame, inWorld(place))) !==
      shapeContains(shapeOf([around]), place),
  );
  // A place may lie within the third of a unit by which the line is thinned.
  expect(differing.length).toBeLessThanOrEqual(2);
});

test("the scale bar agrees with the distance on the ellipsoid", () => {
  const places = [2.3, 2.31].map((longitude) => [longitude, 48.85]);
  const { frame, pins } = drawMap({ zones: [], pins: places.map((place) => ({ place })), width: 600, height: 300 });
  const { length, text } = scaleBar(frame, "metric", FIXED_WORDS);
  expect(text).toBe("100 m");
  expect((((pins[1][0] - pins[0][0]) / length) * 100) / metresBetween(...places)).toBeCloseTo(1, 2);
});

test("a zone is named where no smaller one covers it, and a street too narrow to fill is named all the same", () => {
  const [outer, inner] = [square(2, 48, 0.1), square(2.01, 48.01, 0.08)].map(({ features }) => features[0].geometry);
  const street = polygon([
    [2.02, 48.02],
    [2.025, 48.025],
    [2.03, 48.03],
    [2.03, 48.030001],
    [2.025, 48.025001],
    [2.02, 48.020001],
  ]);
  const zones = Object.entries({ outer, inner, street }).map(([name, geometry]) => ({ name, geometry, tone: "slow" }));
  const { labels, frame } = drawMap({ zones, width: 400, height: 400 });
  expect(labels.map(({ text }) => text).sort()).toEqual(["inner", "outer", "street"]);
  const { x, y } = labels.find(({ text }) => text === "outer");
  expect(boxesMeet([x, y, x, y], boxOf(frame, boundsOf(inner)))).toBe(false);
});
