import { remembered } from "@/lib/remembered";
import type { Arc } from "./partition";
import type { LngLat } from "./types";

const SEGMENTS_PER_LEAF = 6;
const BOX = 4;
const NONE = -1;

/**
 * A binary tree of boxes over the borders of a partition. Node 0 is the root, and a child comes after its parent.
 * Flatbush can rank only boxes, where a search here must rank the segments in them and skip whole branches.
 */
export interface BorderTree {
  size: number;
  /** West, south, east and north of each node. */
  boxes: Float64Array;
  /** A branch's first child is the next node, and this is its second. For a leaf it is -1. */
  second: Int32Array;
  /** For a leaf: the arc that it is a part of, and the places in `points` of its first and last vertex. */
  arc: Int32Array;
  first: Int32Array;
  last: Int32Array;
  /** Longitude and latitude of every vertex, arc after arc. */
  points: Float64Array;
}

interface Leaf {
  arc: number;
  first: number;
  last: number;
  middle: LngLat;
}

function leavesOf(arcs: Arc[], points: Float64Array): Leaf[] {
  const leaves: Leaf[] = [];
  let start = 0;
  for (const [arc, { points: path }] of arcs.entries()) {
    for (let vertex = 0; vertex < path.length; vertex++) points.set(path[vertex] as LngLat, start + 2 * vertex);
    for (let from = 0; from < path.length - 1; from += SEGMENTS_PER_LEAF) {
      const to = Math.min(from + SEGMENTS_PER_LEAF, path.length - 1);
      leaves.push({ arc, first: start + 2 * from, last: start + 2 * to, middle: path[(from + to) >> 1] as LngLat });
    }
    start += 2 * path.length;
  }
  return leaves;
}

function rangeOf(leaves: Leaf[], axis: 0 | 1): { axis: 0 | 1; length: number; centre: number } {
  let least = Infinity;
  let most = -Infinity;
  for (const { middle } of leaves) {
    least = Math.min(least, middle[axis]);
    most = Math.max(most, middle[axis]);
  }
  return { axis, length: most - least, centre: (least + most) / 2 };
}

/** Halves the ground and not the count, or a finely drawn boundary would decide how the bays are grouped. */
function halvesOf(leaves: Leaf[]): [Leaf[], Leaf[]] {
  const across = rangeOf(leaves, 0);
  const up = rangeOf(leaves, 1);
  const { axis, centre } = across.length > up.length ? across : up;
  const lower = leaves.filter(({ middle }) => middle[axis] < centre);
  if (lower.length === 0) return [leaves.slice(0, leaves.length >> 1), leaves.slice(leaves.length >> 1)];
  return [lower, leaves.filter(({ middle }) => middle[axis] >= centre)];
}

/** Widens a node's box to hold the place that stands at `at` in `source`. */
function widen(boxes: Float64Array, node: number, source: Float64Array, at: number): void {
  for (let axis = 0; axis < 2; axis++) {
    const value = source[at + axis] as number;
    if (value < (boxes[BOX * node + axis] as number)) boxes[BOX * node + axis] = value;
    if (value > (boxes[BOX * node + axis + 2] as number)) boxes[BOX * node + axis + 2] = value;
  }
}

function addNode(tree: BorderTree, leaves: Leaf[]): number {
  const node = tree.size++;
  tree.boxes.set([Infinity, Infinity, -Infinity, -Infinity], BOX * node);
  if (leaves.length === 1) {
    const { arc, first, last } = leaves[0] as Leaf;
    tree.arc[node] = arc;
    tree.first[node] = first;
    tree.last[node] = last;
    for (let at = first; at <= last; at += 2) widen(tree.boxes, node, tree.points, at);
    return node;
  }
  for (const part of halvesOf(leaves)) {
    const child = addNode(tree, part);
    tree.second[node] = child;
    widen(tree.boxes, node, tree.boxes, BOX * child);
    widen(tree.boxes, node, tree.boxes, BOX * child + 2);
  }
  return node;
}

/** A partition never changes, and one that a job keeps is asked about again and again. */
export const borderTreeOf = remembered((arcs: Arc[]): BorderTree => {
  const points = new Float64Array(2 * arcs.reduce((count, arc) => count + arc.points.length, 0));
  const leaves = leavesOf(arcs, points);
  const nodes = 2 * leaves.length;
  const tree: BorderTree = {
    size: 0,
    boxes: new Float64Array(BOX * nodes),
    second: new Int32Array(nodes).fill(NONE),
    arc: new Int32Array(nodes),
    first: new Int32Array(nodes),
    last: new Int32Array(nodes),
    points,
  };
  if (leaves.length > 0) addNode(tree, leaves);
  return tree;
});

/** How far along a segment, from 0 to 1, the place nearest to the origin lies. It starts at x, y and runs dx, dy. */
export function nearestAlong(x: number, y: number, dx: number, dy: number): number {
  const along = -(x * dx + y * dy) / (dx * dx + dy * dy);
  return along > 0 ? Math.min(along, 1) : 0;
}

/** A walk keeps one node waiting for each level. The globe can be halved 32 times each way before it is a centimetre. */
export const MOST_LEVELS = 128;
