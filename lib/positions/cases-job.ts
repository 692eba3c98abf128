import { geometryOf } from "@/lib/geometry/dissolve";
import type { NearestPlace } from "@/lib/geometry/nearest-border";
import type { Partition } from "@/lib/geometry/partition";
import { effectOf } from "@/lib/mds/policy/effect";
import { readCut } from "@/lib/policies/jobs";
import { type Checked, checkPositions, type Position } from "@/lib/rules/positions";
import { areasOf, resultsByFace } from "@/lib/rules/rule-map";
import { type Situation, situationFinder } from "@/lib/rules/situations";
import { PARKING } from "@/lib/rules/spot";
import { type Verdict, verdictOf } from "@/lib/rules/verdict";
import { type Drawing, drawMap, type SheetZone, type Tone } from "@/lib/sheets/draw-map";
import { boundsNear } from "@/lib/sheets/frame";
import { type CheckedPolicy, type Leave, leaveOf } from "./answers";
import type { RulesToCheckBy } from "./check-job";

const MAP = { width: 640, height: 220 };
/** How far the map reaches to each side: far enough to show the edge, unless that would hide the place. */
const REACH_METRES = { least: 12, most: 1000, beyondEdge: 1.3 };

export interface DrawnCase extends Leave {
  /** Strictest first. `ruleIndex` is the rule's place in its policy, and `zoneIds` those of its zones that hold the place. */
  rules: { policyId: string; ruleIndex: number; zoneIds: string[] }[];
  /** To the nearest ground where the answer differs, and where leave to park does. */
  metres: number | null;
  parkingMetres: number | null;
  drawing: Drawing;
}

function parkingTone({ mayPark, rules }: Verdict<CheckedPolicy>): { tone: Tone } | undefined {
  if (!mayPark) return { tone: "no-parking" };
  if (rules.some(({ rule }) => effectOf(rule) === "parking-limit")) return { tone: "parking-limit" };
  return rules.some(({ rule }) => effectOf(rule) === "allowed" && PARKING(rule))
    ? { tone: "parking-allowed" }
    : undefined;
}

/** Each speed is an area of its own, since the answer differs between them. */
function ridingTone({ mayRide, speedLimit }: Verdict<CheckedPolicy>): { tone: Tone; speedLimit?: number } | undefined {
  if (!mayRide) return { tone: "no-riding" };
  return speedLimit === undefined ? undefined : { tone: "slow", speedLimit };
}

/** The rule map for one vehicle at one instant. */
function groundOf(cut: Partition, { policies, vehicles }: Situation<CheckedPolicy>): SheetZone[] {
  const verdicts = resultsByFace(cut, policies, (here) => verdictOf(here, vehicles));
  return [parkingTone, ridingTone].flatMap((toneOf) => {
    const tones = new Map([...new Set(verdicts)].map((verdict) => [verdict, toneOf(verdict)]));
    const areas = areasOf(
      cut,
      verdicts.map((verdict) => tones.get(verdict)),
    );
    return areas.map(({ result, polygons }) => ({ tone: result.tone, geometry: geometryOf(cut, polygons) }));
  });
}

function drawCase(zones: SheetZone[], { place }: Position, edge: NearestPlace | null): Drawing {
  const wanted = (edge?.metres ?? Infinity) * REACH_METRES.beyondEdge;
  const focus = boundsNear(place, Math.min(REACH_METRES.most, Math.max(REACH_METRES.least, wanted)));
  const showsEdge = edge && edge.metres > 0 && wanted <= REACH_METRES.most;
  const pins = [{ place, name: "The vehicle" }, ...(showsEdge ? [{ place: edge.place, name: "Nearest edge" }] : [])];
  return drawMap({ zones, pins, focus, ...MAP });
}

export async function drawCasesJob(input: RulesToCheckBy & { positions: Position[] }): Promise<DrawnCase[]> {
  const { policies, timeZone, positions } = input;
  const cut = readCut(input.cut);
  const checked = checkPositions(cut, policies, timeZone, positions);
  const forParking = checkPositions(cut, policies, timeZone, positions, "parking");
  const situationOf = situationFinder(policies, timeZone);
  const grounds = new Map<Situation<CheckedPolicy>, SheetZone[]>();
  const whole = new Map(policies.map(({ policy_id, rules }) => [policy_id, rules]));
  return positions.map((position, index): DrawnCase => {
    const { verdict, zoneIds, edge } = checked[index] as Checked<CheckedPolicy>;
    const situation = situationOf(position);
    const ground = grounds.get(situation) ?? groundOf(cut, situation);
    grounds.set(situation, ground);
    return {
      ...leaveOf(verdict),
      rules: verdict.rules.map(({ policy: { policy_id }, rule }) => ({
        policyId: policy_id,
        ruleIndex: whole.get(policy_id)?.indexOf(rule) ?? 0,
        zoneIds: zoneIds.filter((id) => rule.geographies.includes(id)),
      })),
      metres: edge?.metres ?? null,
      parkingMetres: forParking[index]?.edge?.metres ?? null,
      drawing: drawCase(ground, position, edge),
    };
  });
}
