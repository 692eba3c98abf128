import type { XY } from "./positions";

/** One degree of arc to a segment, as GDAL is set to draw the curves that it reads. */
const STEP = Math.PI / 180;
const TURN = 2 * Math.PI;
const BEZIER_SEGMENTS = 64;

export interface Ellipse {
  centre: XY;
  /** Half of the long axis. */
  radius: number;
  /** The short axis over the long one. */
  ratio: number;
  /** Of the long axis, in radians counter-clockwise. */
  rotation: number;
}

// Each of these gives the positions that follow `from`, ending exactly on `to`.

/** Along an ellipse. Ends that coincide give the whole of it. */
export function ellipticArc(from: XY, to: XY, { centre, radius, ratio, rotation }: Ellipse, clockwise: boolean): XY[] {
  const cos = Math.cos(rotation);
  const sin = Math.sin(rotation);
  const angleOf = ([x, y]: XY): number => {
    const east = x - centre[0];
    const north = y - centre[1];
    return Math.atan2((north * cos - east * sin) / ratio, east * cos + north * sin);
  };
  const start = angleOf(from);
  const direction = clockwise ? -1 : 1;
  const sweep = (direction * (angleOf(to) - start) + TURN) % TURN || TURN;
  const segments = Math.ceil(sweep / STEP - 1e-9);
  const between = Array.from({ length: segments - 1 }, (_, index): XY => {
    const angle = start + (direction * sweep * (index + 1)) / segments;
    const along = radius * Math.cos(angle);
    const across = radius * ratio * Math.sin(angle);
    return [centre[0] + along * cos - across * sin, centre[1] + along * sin + across * cos];
  });
  return [...between, to];
}

export function arcAround(from: XY, to: XY, centre: XY, clockwise: boolean): XY[] {
  const radius = Math.hypot(from[0] - centre[0], from[1] - centre[1]);
  return ellipticArc(from, to, { centre, radius, ratio: 1, rotation: 0 }, clockwise);
}

/** Along the circle through three positions. Where the ends coincide, `via` lies opposite them. */
export function arcThrough(from: XY, via: XY, to: XY): XY[] {
  const viaX = via[0] - from[0];
  const viaY = via[1] - from[1];
  const toX = to[0] - from[0];
  const toY = to[1] - from[1];
  const viaSquared = viaX ** 2 + viaY ** 2;
  const toSquared = toX ** 2 + toY ** 2;
  if (toSquared === 0) return arcAround(from, to, [from[0] + viaX / 2, from[1] + viaY / 2], false);
  const turn = 2 * (viaX * toY - viaY * toX);
  if (Math.abs(turn) <= 1e-8 * toSquared) return [via, to];
  const centre: XY = [
    from[0] + (toY * viaSquared - viaY * toSquared) / turn,
    from[1] + (viaX * toSquared - toX * viaSquared) / turn,
  ];
  return arcAround(from, to, centre, turn < 0);
}

export function bezier(from: XY, first: XY, second: XY, to: XY): XY[] {
  const between = Array.from({ length: BEZIER_SEGMENTS - 1 }, (_, index): XY => {
    const t = (index + 1) / BEZIER_SEGMENTS;
    const on = (axis: 0 | 1): number =>
      (1 - t) ** 3 * from[axis] + 3 * t * (1 - t) * ((1 - t) * first[axis] + t * second[axis]) + t ** 3 * to[axis];
    return [on(0), on(1)];
  });
  return [...between, to];
}

/** The line that a CIRCULARSTRING draws. */
export function circularString(positions: XY[]): XY[] {
  if (positions.length > 0 && (positions.length < 3 || positions.length % 2 === 0))
    throw new Error("one of its arcs lacks a position");
  const line = positions.slice(0, 1);
  for (let at = 0; at + 2 < positions.length; at += 2)
    line.push(...arcThrough(...(positions.slice(at, at + 3) as [XY, XY, XY])));
  return line;
}

/** The line that a COMPOUNDCURVE draws, in which each piece starts where the last one ended. */
export function compoundCurve(pieces: XY[][]): XY[] {
  return pieces.flatMap((piece, at) => (String(piece[0]) === String(pieces[at - 1]?.at(-1)) ? piece.slice(1) : piece));
}
