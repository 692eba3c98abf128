import { randomUUID } from "node:crypto";
import { unpack } from "@/lib/formats/archive";
import { readGeofencing } from "@/lib/formats/geofencing";
import { fieldsOf } from "@/lib/formats/name-field";
import { readFiles } from "@/lib/formats/read";
import type { Layer, Note, ReadOptions, SourceFile } from "@/lib/formats/types";
import { type Declaration, vehicleIdsOf } from "@/lib/gbfs/declared";
import { boundsAround } from "@/lib/geometry/bounds-around";
import { boundsOf, travel } from "@/lib/geometry/measure";
import { normaliseGeometry } from "@/lib/geometry/normalise";
import { type Partition, partition } from "@/lib/geometry/partition";
import { polygonsOf, shapeOf } from "@/lib/geometry/parts";
import { storeShape } from "@/lib/geometry/stored-shape";
import type { Bounds, Shape } from "@/lib/geometry/types";
import type { ReportProgress } from "@/lib/jobs/types";
import { fillEverywhere } from "@/lib/policies/zones";
import { Refusal } from "@/lib/refusal";
import { outcomeMap } from "@/lib/rules/outcome-map";
import { formatCount } from "@/lib/words/units";
import { importChoicesSchema } from "../choices";
import { cleanName, titleOf } from "../group";
import { chosenGroups, type ImportJob, type Incoming, incomingOf } from "../prepare";
import { answersIn, type RuleAnswers, withEarlierAnswers } from "./answers";
import type { RuleChoices } from "./choices";
import { fromGbfs, stationCapacityField, withStationGround } from "./from-gbfs";
import { type Calendar, fromSheet } from "./from-sheet";
import { findHidingZones } from "./hidden-zones";
import { groupIntoSets, type PlannedSet } from "./naming";
import type { RuleQuestion, RuleSurvey } from "./report";
import { restrictionsOf, type ZoneRow } from "./statements";
import { type WrittenPolicy, writePolicies } from "./write-policies";

export interface RulesJob extends ImportJob<RuleChoices>, Calendar {
  /** The shapes of the zones that stand for everywhere, as JSON. Empty where the agency has no boundary yet. */
  boundaries: Map<string, string>;
  /** Those given for the last edition of its source. */
  earlier?: RuleAnswers;
}

export interface PreparedRules extends RuleSurvey {
  /** By the ids that the sets and policies know them by, in the file's order. */
  incoming: Map<string, Incoming>;
  sets: PlannedSet[];
  policies: WrittenPolicy[];
}

const SURROUNDING_METRES = 5000;

async function read(
  files: SourceFile[],
  options: ReadOptions & Pick<RuleChoices, "buffer">,
): Promise<{ layers: Layer[]; notes: Note[]; declaration?: Declaration }> {
  const geofencing = await readGeofencing(await unpack(files), options);
  if (geofencing) return withStationGround(geofencing, options.buffer);
  return readFiles(files, { ...options, keepsShapeless: true });
}

/** Whether a note is about one of these rows, as "Row 3" and "Row 3 (Quay)" are. */
function isOfAny({ layer, feature }: Note, rows: ZoneRow[] = []): boolean {
  return rows.some((row) => row.layer.name === layer && `${feature} `.startsWith(`${row.feature.label} `));
}

/** MDS has no word for everywhere, so until there is a boundary a box around the file's zones stands for it. */
async function surroundingsOf(rows: ZoneRow[], title: string): Promise<Incoming> {
  const [west, south, east, north] = boundsAround(rows.map(({ feature }) => boundsOf(feature.geometry))) as Bounds;
  const [x0, y0] = travel([west, south], 225, SURROUNDING_METRES * Math.SQRT2);
  const [x1, y1] = travel([east, north], 45, SURROUNDING_METRES * Math.SQRT2);
  const ring = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
    [x0, y0],
  ];
  const stored = await storeShape(shapeOf([normaliseGeometry({ type: "Polygon", coordinates: [ring] })]));
  return { name: cleanName(`Surroundings of ${title}`), isUnnamed: true, stored, attributes: {}, faults: 0 };
}

function notesOnGround(rows: ZoneRow[], hasElsewhere: boolean, surroundings: Incoming | undefined): Note[] {
  const flat = rows.filter(({ feature }) => polygonsOf(feature.geometry).length === 0).length;
  const remarks: [boolean, Note["kind"], string][] = [
    [
      flat > 0,
      "warning",
      `No rule can apply in a point or a line, and the file has ${flat}. Give them an area with a distance (--buffer).`,
    ],
    [
      hasElsewhere && !surroundings,
      "info",
      "MDS cannot say “everywhere else”, so what holds outside the file's zones applies up to your boundary.",
    ],
    [
      surroundings !== undefined,
      "warning",
      `MDS cannot say “everywhere else”, and no boundary is published. What holds outside the file's zones applies in “${surroundings?.name}”, a box that reaches ${SURROUNDING_METRES / 1000} km beyond them.`,
    ],
  ];
  return remarks.flatMap(([applies, kind, message]) => (applies ? [{ kind, message }] : []));
}

function questionOnOrder(hiding: RuleSurvey["hiding"]): RuleQuestion {
  return {
    about: "overlaps",
    message:
      "In GBFS the first zone that gives a field settles it, and here that cancels stricter zones that come later. Choose which wins.",
    details: hiding
      .slice(0, 5)
      .map(({ name, hiddenNames }) => `“${name}” hides ${formatCount(hiddenNames.length, "zone")}`),
  };
}

/** Every hour and date at once, but one type of vehicle: several would paint the whole map as banned for some. */
function mapOf(
  cut: Partition,
  policies: WrittenPolicy[],
  boundaryIds: string[],
): Pick<RuleSurvey, "map" | "mapVehicle"> {
  const mapVehicle = policies.find(({ vehicleTypes }) => vehicleTypes)?.vehicleTypes?.[0];
  const drawn = policies
    .filter(({ vehicleTypes }) => vehicleTypes?.some((type) => type === mapVehicle) ?? true)
    .map(({ rules }) => ({
      rules: fillEverywhere(rules, boundaryIds).map(({ days, start_time, end_time, vehicle_types, ...rule }) => rule),
    }));
  return { map: outcomeMap(cut, drawn, 0), mapVehicle };
}

/** Reads a file of zones with rules, and works out the sets and policies. It knows nothing of what is already stored. */
export async function prepareRulesJob(job: RulesJob, report: ReportProgress): Promise<PreparedRules> {
  const { files, choices: given, earlier, boundaries, from, timeZone, units, ...placing } = job;
  report({ message: "Reading the file" });
  const { layers, notes, declaration } = await read(files, { ...given, ...placing });
  const fields = fieldsOf(layers.flatMap(({ features }) => features));
  const choices = withEarlierAnswers(given, earlier, { fields, vehicleIds: declaration && vehicleIdsOf(declaration) });
  const capacityField = choices.capacityField ?? stationCapacityField(layers);
  const zoneChoices = importChoicesSchema.parse({ ...choices, capacityField, grouping: "feature" });
  const all: ZoneRow[] = [];
  for (const group of await chosenGroups(layers, notes, zoneChoices, titleOf(files), units)) {
    const { feature, layer } = group.members[0] as Pick<ZoneRow, "feature" | "layer">;
    all.push({
      zoneId: randomUUID(),
      name: group.name,
      feature,
      layer,
      incoming: await incomingOf(group, zoneChoices),
    });
  }
  const { rows, books, continued, ...translation } = declaration
    ? fromGbfs(declaration, all, choices, from)
    : fromSheet(all, choices, { from, timeZone });
  if (rows.length === 0 && translation.questions.length === 0) {
    const reasons = translation.notes
      .filter(({ kind }) => kind === "skipped")
      .slice(0, 20)
      .map(({ feature, message }) => `${feature}: ${message}`);
    throw new Refusal("bad_param", "No feature is left to import.", reasons);
  }

  report({ message: "Working out the rules" });
  const incoming = new Map(rows.map((row) => [row.zoneId, row.incoming]));
  const shapes = new Map<string, Shape>(rows.map(({ zoneId, feature }) => [zoneId, shapeOf([feature.geometry])]));
  const hasElsewhere = books.some(({ elsewhere }) => elsewhere && restrictionsOf(elsewhere).length > 0);
  const needsSurroundings = hasElsewhere && boundaries.size === 0 && rows.length > 0;
  const surroundings = needsSurroundings ? await surroundingsOf(rows, titleOf(files)) : undefined;
  const around: string[] = [];
  if (surroundings) {
    const id = randomUUID();
    around.push(id);
    incoming.set(id, surroundings);
    shapes.set(id, JSON.parse(surroundings.stored.shape));
  }
  if (hasElsewhere && choices.dryRun) for (const [id, text] of boundaries) shapes.set(id, JSON.parse(text));
  const cut = await partition(shapes);

  const nameOf = (id: string): string => incoming.get(id)?.name ?? "";
  const hiding = findHidingZones(cut, books).map(({ zoneId, hiddenIds, ...ground }) => ({
    name: nameOf(zoneId),
    hiddenNames: hiddenIds.map(nameOf),
    ...ground,
  }));
  // The rows of a sheet have no order by any standard, so there the strictest wins, as it does across policies.
  const isOpen = declaration !== undefined && hiding.length > 0 && !choices.overlaps;
  const overlaps = choices.overlaps ?? (declaration && !isOpen ? "first" : "strictest");
  const policies = writePolicies(books, { faces: cut.faces, around, overlaps, from });
  return {
    ...translation,
    answers: answersIn(choices),
    questions: [...translation.questions, ...(isOpen ? [questionOnOrder(hiding)] : [])],
    notes: [
      ...notes.filter((note) => !isOfAny(note, continued)),
      ...translation.notes,
      ...notesOnGround(rows, hasElsewhere, surroundings),
    ],
    overlaps,
    hiding,
    ...(choices.dryRun && policies.length > 0 && mapOf(cut, policies, [...boundaries.keys()])),
    incoming,
    sets: groupIntoSets(books),
    policies,
  };
}
