import { describe, expect, it } from "vitest";
import { circleAround } from "@/lib/geometry/circle";
import { areaOf } from "@/lib/geometry/measure";
import { intersect, unite } from "@/lib/geometry/overlay";
import { findInvalidity } from "@/lib/geometry/validity";
import { at, box } from "@/testing/boxes";
import { commandFor } from "./commands";
import { click, drag, drop, press } from "./gestures";
import { handlesOf } from "./handles";
import { piecesOf } from "./pieces";
import { sceneOf } from "./scene";
import { startSession } from "./session";

// One pixel is one metre.
const scale = [86_748.3, 111_013.6];
const pointer = (place, keys = {}) => ({ place, scale, ...keys });
const clickAt =
  (east, north, keys = {}) =>
  (session) => {
    const there = pointer(at(east, north), keys);
    return click(press(session, there), there);
  };
const dragTo = (from, to) => (session) => drop(drag(press(session, pointer(at(...from))), pointer(at(...to))));
const key = (name, keys = {}) => commandFor({ key: name, ...keys });
const undo = key("z", { ctrlKey: true });
const redo = key("Z", { metaKey: true, shiftKey: true });

const play = (session, ...steps) => steps.reduce((before, step) => step(before), session);
const start = (geometries = [], neighbours = []) => ({
  ...startSession(
    geometries.flatMap((each) => piecesOf(each)),
    "metric",
  ),
  neighbours,
});
const partsIn = (session) => session.history.present.map(({ part }) => part);
const square = box(0, 0, 100, 100);

describe("drawing", () => {
  it("finishes a polygon by its first corner, a double click or Enter, and never with two corners", () => {
    const two = play(start(), clickAt(0, 0), clickAt(100, 0));
    expect(partsIn(play(two, key("Enter"), clickAt(100, 0)))).toEqual([]);
    const four = play(two, clickAt(50, 50), key("Backspace"), clickAt(100, 100), clickAt(0, 100));
    for (const finish of [clickAt(3, 3), clickAt(1, 100), key("Enter")])
      expect(partsIn(finish(four))).toEqual([square]);
    expect(partsIn(play(four, key("Escape"), key("Enter")))).toEqual([]);
  });

  it("brings back a sketch that was cancelled, even from its preview", () => {
    const three = play(start([square]), key("h"), clickAt(20, 20), clickAt(80, 20), clickAt(80, 80));
    for (const steps of [[key("Escape"), key("Escape")], [key("r")], [key("Enter"), key("Escape")]]) {
      expect(play(three, ...steps, undo)).toMatchObject({ tool: "hole", legs: three.legs });
    }
    const finished = play(start(), clickAt(20, 20), clickAt(80, 20), clickAt(80, 80), key("Enter"));
    expect(play(finished, undo)).toMatchObject({ legs: [], history: { present: [] } });
  });

  it("draws a rectangle by two clicks or one drag, and none without width", () => {
    expect(partsIn(play(start(), key("r"), clickAt(0, 0), clickAt(100, 100)))).toEqual([square]);
    expect(partsIn(play(start(), key("r"), dragTo([0, 0], [100, 100])))).toEqual([square]);
    expect(partsIn(play(start(), key("r"), dragTo([0, 0], [0, 100])))).toEqual([]);
  });
});

describe("snapping", () => {
  it("takes a street where no border is within reach", () => {
    const streets = [{ type: "LineString", coordinates: [at(104, -300), at(104, 300)] }];
    const first = (...steps) => play({ ...start([], [square]), streets }, ...steps).legs[0][0];
    expect(first(clickAt(107, 200))).toEqual(at(104, 200));
    expect(first(clickAt(107, 50))).toEqual(at(100, 50));
    expect(first(clickAt(107, 200, { alt: true }))).toEqual(at(107, 200));
    expect(first(key("s"), clickAt(107, 200))).toEqual(at(107, 200));
  });

  it("prefers a vertex to a nearer edge, and is suspended by Alt or switched off", () => {
    const first = (...steps) => play(start([], [square]), ...steps).legs[0][0];
    expect(first(clickAt(101, 6))).toEqual(at(100, 0));
    expect(first(clickAt(105, 50))).toEqual(at(100, 50));
    expect(first(clickAt(105, 50, { alt: true }))).toEqual(at(105, 50));
    expect(first(key("s"), clickAt(105, 50))).toEqual(at(105, 50));
  });

  const round = circleAround(at(0, 0), 400);
  const north = clickAt(283, 283);
  const south = clickAt(283, -283);
  const outside = [clickAt(600, -283), clickAt(600, 283)];
  it.each([
    ["between two clicks", [north, south, ...outside]],
    ["on the way back to the start", [south, ...outside, north]],
  ])("follows a curved border %s, leaving no gap and no overlap", async (_, clicks) => {
    const [drawn] = partsIn(play(start([], [round]), ...clicks, key("Enter")));
    expect(await intersect(drawn, round)).toBeNull();
    expect(await unite([drawn, round])).toMatchObject({ type: "Polygon", coordinates: { length: 1 } });
    const [straight] = partsIn(play(start([], [round]), key("f"), ...clicks, key("Enter")));
    expect(straight.coordinates[0]).toHaveLength(5);
  });

  it("closes round the far side when the near side is already drawn", async () => {
    const [drawn] = partsIn(
      play(start([], [round]), clickAt(0, 400), clickAt(400, 0), clickAt(283, -283), key("Enter")),
    );
    expect(await findInvalidity(drawn)).toBeNull();
    expect(areaOf(drawn)).toBeCloseTo(areaOf(round), 3);
  });
});

describe("reshaping", () => {
  it("moves, adds and deletes vertices and parts in named steps that undo exactly", () => {
    const moved = play(start([square]), dragTo([0, 0], [-20, -20]));
    expect(partsIn(moved)[0].coordinates[0].filter((place) => String(place) === String(at(-20, -20)))).toHaveLength(2);
    const added = play(moved, dragTo([100, 30], [150, 30]), clickAt(50, 100));
    expect(partsIn(added)[0].coordinates[0].slice(1, 4)).toEqual([at(100, 0), at(150, 30), at(100, 100)]);
    const done = play(added, key("Delete"), key("m"), dragTo([50, 50], [250, 50]), key("Delete"));
    const names = ["Move vertex", "Add vertex", "Add vertex", "Delete vertex", "Move", "Delete part"];
    expect(done.history.past.map(({ name }) => name)).toEqual(names);
    const undone = play(done, ...names.map(() => undo));
    expect(partsIn(undone)).toEqual([square]);
    expect(partsIn(play(undone, redo, redo, redo))).toEqual(partsIn(added));
    expect(play(undone, dragTo([0, 0], [1, 1]), clickAt(50, 50), key("Delete")).history.future).toEqual([]);
  });

  it("pans and does not move a part that is dragged with the select tool", () => {
    expect(press(start([square]), pointer(at(50, 50))).grab).toBeNull();
  });

  it("sets a moved part down exactly on a neighbour's vertex", () => {
    const [moved] = partsIn(play(start([square], [box(300, 0, 400, 100)]), key("m"), dragTo([98, 2], [296, 3])));
    expect(moved.coordinates[0][1]).toEqual(at(300, 0));
  });

  it("fills a hole that has too few vertices left, and reaches a part lying on another", () => {
    const ring = {
      type: "Polygon",
      coordinates: [square.coordinates[0], [at(30, 30), at(30, 70), at(70, 70), at(30, 30)]],
    };
    expect(partsIn(play(start([ring]), clickAt(30, 70), key("Delete")))).toEqual([square]);
    const stacked = start([box(30, 30, 70, 70), square]);
    expect(play(stacked, clickAt(50, 50)).selected).toEqual([0]);
    expect(play(stacked, clickAt(50, 50), clickAt(15, 15, { shift: true })).selected).toEqual([0, 1]);
  });

  it("repaints only two edges, and few handles, while a vertex of a long border is dragged", () => {
    const ring = Array.from({ length: 12_000 }, (_, step) => at(step / 10, 0));
    const long = { type: "Polygon", coordinates: [[...ring, at(600, 500), ring[0]]] };
    const { parts, band } = sceneOf(drag(press(start([long]), pointer(at(600, 500))), pointer(at(600, 600))));
    expect(parts[0].part).toBe(long);
    expect(band).toEqual([ring.at(-1), at(600, 600), ring[0]]);
    expect(handlesOf(long, { scale, bounds: [...at(-10, -10), ...at(900, 600)] }).length).toBeLessThan(110);
  });
});
