import { deserialize } from "node:v8";
import { type Fleet, geofencingZones } from "@/lib/gbfs/zones";
import { amendPartition } from "@/lib/geometry/amend-partition";
import { groundOf } from "@/lib/geometry/ground";
import { sharesWithin, subtract } from "@/lib/geometry/overlay";
import { type Partition, partition } from "@/lib/geometry/partition";
import type { Shape } from "@/lib/geometry/types";
import { type NamedRuleSet, ruleFeatures } from "@/lib/gis/rule-features";
import { type ComparedPolicy, type ComparedRules, compareRules } from "@/lib/rules/difference";
import type { RuleSet } from "@/lib/rules/matching";
import { outcomeMap } from "@/lib/rules/outcome-map";
import { englishIn } from "@/lib/words/messages";

/** For each pair, the share of the first zone's area that lies in the second. */
export async function sharedGroundJob(input: {
  pairs: [string, string][];
  shapes: Map<string, string>;
}): Promise<number[]> {
  const grounds = new Map<string, Awaited<ReturnType<typeof groundOf>>>();
  for (const [id, text] of input.shapes) grounds.set(id, await groundOf([JSON.parse(text)]));
  const shares = new Map<string, number>();
  for (const outer of new Set(input.pairs.map(([, id]) => id))) {
    const pairs = input.pairs.filter(([, id]) => id === outer);
    const areas = pairs.map(([inner]) => grounds.get(inner) ?? null);
    const measured = await sharesWithin(areas, grounds.get(outer) ?? null);
    for (const [index, pair] of pairs.entries()) shares.set(pair.join(), measured[index] ?? 0);
  }
  return input.pairs.map((pair) => shares.get(pair.join()) ?? 0);
}

/** For each ban, the share of the boundary's area that its zones cover and its exceptions do not. */
export async function bannedShareJob(input: {
  bans: { zoneIds: string[]; exceptIds: string[] }[];
  boundaryId: string;
  shapes: Map<string, string>;
}): Promise<number[]> {
  const shapes = parseShapes(input.shapes);
  const ground = (ids: string[]): ReturnType<typeof groundOf> => groundOf(ids.flatMap((id) => shapes.get(id) ?? []));
  const boundary = await ground([input.boundaryId]);
  const shares: number[] = [];
  for (const { zoneIds, exceptIds } of input.bans) {
    const banned = await subtract(await ground(zoneIds), await ground(exceptIds));
    shares.push(...(await sharesWithin([boundary], banned)));
  }
  return shares;
}

// A partition and its views leave a job as bytes, so that the feed thread never walks their vertices.

/** The views of a cut are made one after another, so the last one is kept parsed. Nothing alters a partition. */
let last: { bytes: Uint8Array; cut: Partition } | undefined;

function jsonOf(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

function writeCut(cut: Partition): Uint8Array {
  last = { bytes: jsonOf(cut), cut };
  return last.bytes;
}

export function readCut(bytes: Uint8Array): Partition {
  if (!last || Buffer.compare(last.bytes, bytes) !== 0)
    last = { bytes, cut: JSON.parse(new TextDecoder().decode(bytes)) };
  return last.cut;
}

function parseShapes(texts: Map<string, string>): Map<string, Shape> {
  return new Map([...texts].map(([id, text]) => [id, JSON.parse(text)]));
}

/** Each page is a serialised map of shapes' texts by id. */
export async function cutJob(pages: Uint8Array[]): Promise<Uint8Array> {
  const shapes = new Map(pages.flatMap((page): [string, string][] => [...deserialize(page)]));
  return writeCut(await partition(parseShapes(shapes)));
}

/** Undefined where the change calls for a whole new cut. */
export async function amendCutJob(input: {
  cut: Uint8Array;
  removedIds: string[];
  added: Map<string, string>;
}): Promise<Uint8Array | undefined> {
  const amended = await amendPartition(readCut(input.cut), input.removedIds, parseShapes(input.added));
  return amended && writeCut(amended);
}

/** The GBFS zones as JSON. */
export function geofencingJob(input: { cut: Uint8Array; policies: RuleSet[]; fleet: Fleet }): Uint8Array {
  return jsonOf(geofencingZones(readCut(input.cut), input.policies, input.fleet));
}

/** An `OutcomeMap` as JSON. */
export function outcomeMapJob(input: {
  cut: Uint8Array;
  policies: RuleSet[];
  clock: number;
  groundIds?: string[];
}): Uint8Array {
  return jsonOf(outcomeMap(readCut(input.cut), input.policies, input.clock, input.groundIds));
}

export function groundDifferenceJob(input: {
  cut: Uint8Array;
  policies: ComparedPolicy[];
  clock: number;
  locale: string | null;
}): ComparedRules {
  return compareRules(readCut(input.cut), input.policies, input.clock, englishIn(input.locale));
}

/** A list of `GisFeature` as JSON. */
export function ruleFeaturesJob(input: { cut: Uint8Array; policies: NamedRuleSet[] }): Uint8Array {
  return jsonOf(ruleFeatures(readCut(input.cut), input.policies));
}
