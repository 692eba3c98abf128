import { roundPlace } from "@/lib/geometry/winding";

/** The place some metres east and north of 38.9° N, 77° W. */
export const at = (east, north) => roundPlace([-77 + east / 86_748.3, 38.9 + north / 111_013.6]);

/** A rectangle in the stored form, its sides given in those metres. */
export const box = (west, south, east, north) => ({
  type: "Polygon",
  coordinates: [[at(west, south), at(east, south), at(east, north), at(west, north), at(west, south)]],
});
