import { feature, mesh } from "topojson-client";
import type { GeometryObject } from "topojson-specification";
import type { MapArea } from "@/components/map/zone-map";
import type { OutcomeMap } from "@/lib/rules/outcome-map";
import type { Outcome } from "@/lib/rules/summary";
import { EFFECT_STYLES, outcomeStyle } from "./effects";

const LEGEND_ORDER = Object.keys(EFFECT_STYLES);

function outcomesOf(area: GeometryObject): Outcome[] {
  return (area.properties as { outcomes: Outcome[] }).outcomes;
}

/** Which of two neighbours draws their border: a bay, then a ban on riding, then the one that has more to say. */
function prominence(area: GeometryObject): number {
  const outcomes = outcomesOf(area);
  if (outcomes.includes("parking-allowed")) return 400;
  if (outcomes.includes("no-riding")) return 300;
  return 100 * outcomes.length - LEGEND_ORDER.indexOf(outcomes[0] ?? "");
}

/** The rule map's areas, in the order to paint them in. */
export function ruleAreas({ topology }: OutcomeMap): MapArea[] {
  const { areas } = topology.objects;
  const inOrder = areas.geometries.toSorted((one, other) => prominence(one) - prominence(other));
  const rank = new Map<GeometryObject, number>(inOrder.map((area, index) => [area, index]));
  return inOrder.map((area, index) => {
    const drawsBorder = (one: GeometryObject, other: GeometryObject): boolean =>
      Math.max(rank.get(one) ?? 0, rank.get(other) ?? 0) === index;
    const style = outcomeStyle(outcomesOf(area));
    const { geometry } = feature(topology, area as Extract<GeometryObject, { type: "MultiPolygon" }>);
    return { label: style.label, style, geometry, border: mesh(topology, areas, drawsBorder) };
  });
}
