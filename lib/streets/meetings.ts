import { isSamePlace } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import { addTo } from "@/lib/group-by";
import { keyOf } from "./course";
import { crossingOf, type Edge, edgesOf, endsOf, Nearby, type Plane } from "./plane";

/** A line that stops within this many metres of another was meant to reach it. */
const NEAR_MISS = 3;
/** A crossing this close to a vertex is at that vertex: only rounding parts them. */
const AT_VERTEX = 0.05;

/** All the lines that have one name. */
export interface NamedLines {
  name: string;
  lines: LngLat[][];
}

/** The same, with a vertex wherever any two named lines meet. */
export interface MetLines extends NamedLines {
  meetings: { place: LngLat; other: string }[];
}

/** An edge of a line, and the vertices that it is to be given. */
export interface Segment {
  edge: Edge;
  cuts: LngLat[];
}

interface StreetSegment extends Segment {
  street: Street;
  line: LngLat[];
  /** So that each pair is looked at once. */
  number: number;
}

interface Street {
  name: string;
  lines: StreetSegment[][];
  /** The short lines that close its own near misses. */
  mends: LngLat[][];
  meetings: MetLines["meetings"];
  /** For a vertex and another name: how many of its edges there the other has too. */
  sharedEdges: Map<string, number>;
}

export function lineWithCuts(segments: Segment[], plane: Plane): LngLat[] {
  const line = segments.flatMap(({ edge: [from, to], cuts }) => [
    from,
    ...cuts.toSorted((one, other) => plane.metres(from, one) - plane.metres(from, other)),
    to,
  ]);
  return line.filter((place, index) => index === 0 || !isSamePlace(place, line[index - 1] as LngLat));
}

function meet(one: StreetSegment, place: LngLat, other: Street): void {
  if (!one.edge.some((end) => isSamePlace(end, place))) one.cuts.push(place);
  if (other !== one.street) one.street.meetings.push({ place, other: other.name });
}

function meetWhereCrossing(one: StreetSegment, other: StreetSegment, plane: Plane): void {
  const shared = one.edge.filter((end) => other.edge.some((place) => isSamePlace(end, place)));
  if (shared.length === 2) {
    for (const place of shared) {
      countSharedEdge(one.street, place, other.street);
      countSharedEdge(other.street, place, one.street);
    }
  }
  const crossing = shared[0] ?? crossingOf(one.edge, other.edge);
  if (!crossing) return;
  const place = shared[0] ?? [...one.edge, ...other.edge].find((end) => plane.metres(end, crossing) < AT_VERTEX);
  meet(one, place ?? crossing, other.street);
  meet(other, place ?? crossing, one.street);
}

function countSharedEdge({ sharedEdges }: Street, place: LngLat, other: Street): void {
  const key = `${keyOf(place)} ${other.name}`;
  sharedEdges.set(key, (sharedEdges.get(key) ?? 0) + 1);
}

/** Makes the loose end of a segment meet each street that it nearly touches, at the nearest place. */
function meetWhereNear(loose: StreetSegment, end: LngLat, nearby: Nearby<StreetSegment>, plane: Plane): void {
  const misses = nearby
    .around([end, end], NEAR_MISS)
    .filter(({ line }) => line !== loose.line)
    .map((segment) => ({ segment, foot: plane.nearestOn(segment.edge, end) }))
    .filter(({ foot }) => plane.metres(end, foot) <= NEAR_MISS)
    .sort((one, other) => plane.metres(end, one.foot) - plane.metres(end, other.foot));
  const met = new Set<Street>();
  for (const { segment, foot } of misses) {
    if (met.has(segment.street)) continue;
    met.add(segment.street);
    meet(segment, foot, loose.street);
    meet(loose, end, segment.street);
    if (segment.street === loose.street && !isSamePlace(end, foot)) loose.street.mends.push([end, foot]);
  }
}

/** The ends at which no other line ends. */
function looseEndsOf(streets: Street[]): { segment: StreetSegment; end: LngLat }[] {
  const ends = new Map<string, { segment: StreetSegment; end: LngLat }[]>();
  for (const segments of streets.flatMap(({ lines }) => lines)) {
    const head = segments[0] as StreetSegment;
    const [first, last] = endsOf(head.line);
    addTo(ends, keyOf(first), { segment: head, end: first });
    addTo(ends, keyOf(last), { segment: segments.at(-1) as StreetSegment, end: last });
  }
  return [...ends.values()].filter((there) => there.length === 1).flat();
}

function metLinesOf({ name, lines, mends, meetings, sharedEdges }: Street, plane: Plane): MetLines {
  const distinct = new Map(meetings.map((meeting) => [`${keyOf(meeting.place)} ${meeting.other}`, meeting]));
  // A road with two names is in some files twice. The names meet only where they come together and where they part.
  const isRunningTogether = (key: string): boolean => (sharedEdges.get(key) ?? 0) > 1;
  return {
    name,
    lines: [...lines.map((segments) => lineWithCuts(segments, plane)), ...mends],
    meetings: [...distinct].filter(([key]) => !isRunningTogether(key)).map(([, meeting]) => meeting),
  };
}

/** Finds where streets meet by their geometry, so it does not matter whether the file splits its lines there. */
export function findMeetings(named: NamedLines[], plane: Plane): MetLines[] {
  let count = 0;
  const streets = named.map(({ name, lines }) => {
    const street: Street = { name, lines: [], mends: [], meetings: [], sharedEdges: new Map() };
    street.lines = lines.map((line) =>
      edgesOf(line).map((edge) => ({ edge, cuts: [], street, line, number: count++ })),
    );
    return street;
  });
  const segments = streets.flatMap(({ lines }) => lines.flat());
  const nearby = new Nearby(plane, segments, ({ edge }) => edge);
  for (const one of segments) {
    for (const other of nearby.around(one.edge, 0)) {
      if (other.number > one.number && other.line !== one.line) meetWhereCrossing(one, other, plane);
    }
  }
  for (const { segment, end } of looseEndsOf(streets)) meetWhereNear(segment, end, nearby, plane);
  return streets.map((street) => metLinesOf(street, plane));
}
