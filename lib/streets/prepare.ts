import { fieldsOf } from "@/lib/formats/name-field";
import { findName } from "@/lib/formats/values";
import { boundsOf } from "@/lib/geometry/measure";
import type { Bounds, LngLat } from "@/lib/geometry/types";
import { addTo } from "@/lib/group-by";
import type { ImportJob } from "@/lib/imports/prepare";
import { requireAnswers } from "@/lib/imports/questions";
import type { ReportProgress } from "@/lib/jobs/types";
import { Refusal } from "@/lib/refusal";
import { byName } from "@/lib/words/text";
import type { StreetChoices } from "./choices";
import type { Course } from "./course";
import { layOut } from "./lay-out";
import type { ListedStreet, StreetLine } from "./layer";
import { findMeetings, type NamedLines } from "./meetings";
import { guessNameColumns, nameIn } from "./name-columns";
import { keyOfName } from "./names";
import { Plane } from "./plane";
import { type Centreline, readLines } from "./read-lines";
import { labelsOfStops } from "./stretch";

/** The side of a patch in degrees: about a kilometre. */
const PATCH_SIDE = 0.01;
const MOST_EDGES_IN_RUN = 32;

/** The rows of a layer, with their JSON written out, so that the serving thread only stores them. */
export interface PreparedStreets {
  nameColumns: string[];
  lineCount: number;
  bounds: Bounds;
  /** `ListedStreet[]`. */
  names: string;
  /** A `Course` for each of those. */
  courses: string[];
  /** `lines` is a `StreetLine[]`. */
  patches: { bounds: Bounds; vertices: number; lines: string }[];
}

const boundsOfLines = (coordinates: LngLat[][]): Bounds => boundsOf({ type: "MultiLineString", coordinates }) as Bounds;

function chooseColumns(lines: Centreline[], wanted: string[] | undefined): string[] {
  const fields = fieldsOf(lines);
  const details = [`Its columns are: ${fields.join(", ") || "none"}`];
  const columns = wanted ?? guessNameColumns(lines);
  if (columns.length === 0) throw new Refusal("bad_param", "Choose the column that holds the streets' names.", details);
  return columns.map((column) => {
    const field = findName(fields, column);
    if (field === undefined) throw new Refusal("bad_param", `The file has no column “${column}”.`, details);
    return field;
  });
}

/** Sorts lines by name, however each spells it. The first spelling stands for all. */
function sortByName(lines: Centreline[], columns: string[]): { named: NamedLines[]; unnamed: NamedLines } {
  const spellings = new Map<string, LngLat[][]>();
  for (const { line, properties } of lines) addTo(spellings, nameIn(properties, columns), line);
  const streets = new Map<string, NamedLines>([["", { name: "", lines: [] }]]);
  for (const [name, own] of spellings) {
    const key = keyOfName(name);
    const known = streets.get(key) ?? { name, lines: [] };
    streets.set(key, { name: known.name, lines: known.lines.concat(own) });
  }
  const [unnamed, ...named] = [...streets.values()] as [NamedLines, ...NamedLines[]];
  return { named: named.sort(byName), unnamed };
}

/** Cuts lines into short runs and sorts those into squares, so that a view of the map needs only a few rows. */
function patchesOf(streets: NamedLines[]): PreparedStreets["patches"] {
  const squares = new Map<string, StreetLine[]>();
  for (const { name, lines } of streets) {
    for (const whole of lines) {
      for (let start = 0; start < whole.length - 1; start += MOST_EDGES_IN_RUN) {
        const line = whole.slice(start, start + MOST_EDGES_IN_RUN + 1);
        addTo(squares, String(line[0]?.map((degrees) => Math.floor(degrees / PATCH_SIDE))), { name, line });
      }
    }
  }
  return [...squares.values()].map((runs) => ({
    bounds: boundsOfLines(runs.map(({ line }) => line)),
    vertices: runs.reduce((sum, { line }) => sum + line.length, 0),
    lines: JSON.stringify(runs),
  }));
}

function listed({ name, stops }: Course): ListedStreet {
  const crossings = labelsOfStops(stops).filter((_, index) => !stops[index]?.isEnd);
  return { name, between: crossings.filter((_, index) => index === 0 || index === crossings.length - 1) };
}

/** Reads the files, and works out every street's course and crossings. */
export async function prepareStreetsJob(
  job: ImportJob<StreetChoices>,
  report: ReportProgress,
): Promise<PreparedStreets> {
  const { layers } = await readLines(job, report);
  requireAnswers(layers.map(({ layer }) => layer));
  const lines = layers.flatMap((layer) => layer.lines);
  const nameColumns = chooseColumns(lines, job.choices.nameColumns);
  const { named, unnamed } = sortByName(lines, nameColumns);
  if (named.length === 0) {
    throw new Refusal("bad_param", `No line has a name under “${nameColumns.join("” or “")}”. Choose another column.`);
  }

  report({ message: "Finding the crossings" });
  const plane = new Plane(lines[lines.length >> 1]?.line[0] as LngLat);
  const met = findMeetings(named, plane);
  const courses = met.flatMap((street, index) => {
    if (index % 500 === 0) report({ message: "Following the streets", fraction: index / met.length });
    return layOut(street, plane);
  });
  return {
    nameColumns,
    lineCount: lines.length,
    bounds: boundsOfLines(lines.map(({ line }) => line)),
    names: JSON.stringify(courses.map(listed)),
    courses: courses.map((course) => JSON.stringify(course)),
    patches: patchesOf([...met, unnamed]),
  };
}
