import { feature } from "topojson-client";
import type { GeometryObject, MultiPolygon } from "topojson-specification";
import type { MapArea } from "@/components/map/zone-map";
import type { OutcomeMap } from "@/lib/rules/outcome-map";
import type { Outcome } from "@/lib/rules/summary";
import { FIXED_WORDS } from "@/lib/words/messages";
import { effectLabel, OUTCOMES, outcomeStyle } from "./effects";

function outcomesOf(area: GeometryObject): Outcome[] {
  return (area.properties as { outcomes: Outcome[] }).outcomes;
}

/** Which of two neighbours draws their border: a bay, then a ban on riding, then the one that has more to say. */
function prominence(outcomes: Outcome[]): number {
  if (outcomes.includes("parking-allowed")) return 400;
  if (outcomes.includes("no-riding")) return 300;
  return 100 * outcomes.length - OUTCOMES.indexOf(outcomes[0] as Outcome);
}

/** The kinds of rule that a rule map holds, strictest first. */
export function outcomesOnMap({ topology }: OutcomeMap): Outcome[] {
  const present = new Set(topology.objects.areas.geometries.flatMap(outcomesOf));
  return OUTCOMES.filter((outcome) => present.has(outcome));
}

/** The rule map's areas, in the order to paint them in, without the `hidden` kinds of rule. */
export function ruleAreas({ topology }: OutcomeMap, hidden: string[] = [], words = FIXED_WORDS): MapArea[] {
  const shownOf = (area: GeometryObject): Outcome[] => outcomesOf(area).filter((outcome) => !hidden.includes(outcome));
  const { areas } = topology.objects;
  const inOrder = areas.geometries
    .filter((area) => shownOf(area).length > 0)
    .sort((one, other) => prominence(shownOf(one)) - prominence(shownOf(other)));
  const arcsOf = inOrder.map((area) => (area as MultiPolygon).arcs.flat(2).map((arc) => (arc < 0 ? ~arc : arc)));
  // Of the two areas beside an arc, the later draws it.
  const drawerOf: number[] = [];
  for (const [index, arcs] of arcsOf.entries()) for (const arc of arcs) drawerOf[arc] = index;
  return inOrder.map((area, index) => {
    const style = outcomeStyle(shownOf(area));
    const drawn = (arcsOf[index] ?? []).filter((arc) => drawerOf[arc] === index);
    const border = feature(topology, { type: "MultiLineString", arcs: drawn.map((arc) => [arc]) }).geometry;
    const { geometry } = feature(topology, area as MultiPolygon);
    return { label: effectLabel(style, words), style, geometry, border };
  });
}
