import { boundsHold } from "@/lib/geometry/measure";
import { type Box, boxesMeet, type Point } from "./frame";

export const LABEL_SIZE = 10;
/** Of the font's size. No font is at hand to measure with, so these err on the wide side. */
const WIDTHS = { narrow: 0.32, usual: 0.6, capital: 0.72, ideograph: 1.05 };
const DISTANCES = [0, 8, 18, 30, 45, 65, 90];
const DIRECTIONS = [0, 4, 6, 2, 7, 1, 5, 3].map((eighth): Point => {
  const angle = (eighth * Math.PI) / 4;
  return [Math.cos(angle), Math.sin(angle)];
});

export interface LabelWish {
  text: string;
  /** A point of the thing that it names. */
  at: Point;
  /** The width that the thing has there. */
  room: number;
  /** How far from `at` a label must start to be clear of a small thing. */
  clearance: number;
}

export interface PlacedLabel {
  text: string;
  box: Box;
  /** From the thing to a label that is not on it or right beside it. */
  leader?: [Point, Point];
}

export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (/[ .,:;'|!iljI]/.test(character)) width += WIDTHS.narrow;
    else if (character >= "\u2e80" || /[MWmw]/.test(character)) width += WIDTHS.ideograph;
    else width += /\p{Lu}/u.test(character) ? WIDTHS.capital : WIDTHS.usual;
  }
  return width * LABEL_SIZE + 3;
}

function* placesFor({ text, at, room, clearance }: LabelWish): Generator<PlacedLabel> {
  const halfWidth = widthOf(text) / 2;
  const halfHeight = LABEL_SIZE / 2 + 1;
  const around = (x: number, y: number): Box => [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
  if (room >= 2 * halfWidth) yield { text, box: around(...at) };
  for (const distance of DISTANCES) {
    for (const [east, south] of DIRECTIONS) {
      const tip: Point = [at[0] + east * (clearance + distance), at[1] + south * (clearance + distance)];
      const box = around(tip[0] + Math.round(east) * halfWidth, tip[1] + Math.round(south) * halfHeight);
      yield { text, box, leader: distance > 0 || room > 0 ? [at, tip] : undefined };
    }
  }
}

/**
 * Puts each label on its thing or near it, within the sheet and clear of the others and of the obstacles.
 * The answer is in the order of the wishes, with undefined for one that found no place.
 */
export function placeLabels(wishes: LabelWish[], sheet: Box, obstacles: Box[]): (PlacedLabel | undefined)[] {
  const taken = [...obstacles];
  return wishes.map((wish) => {
    for (const label of placesFor(wish)) {
      if (!boundsHold(sheet, label.box) || taken.some((other) => boxesMeet(label.box, other))) continue;
      taken.push(label.box);
      return label;
    }
    return undefined;
  });
}
