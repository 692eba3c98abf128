import type { Map as MapLibreMap } from "maplibre-gl";
import classes from "../editor.module.css";
import type { Scene } from "../model/scene";

const RADII = { vertex: 5, chosen: 7, snap: 9 };

function element(tag: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/**
 * Gives the painter of what follows the pointer. It is SVG over the map, because a change to any map layer goes
 * through a worker and repaints the whole map, which lags where there is no graphics card.
 */
export function addGuides(map: MapLibreMap): (scene: Scene) => void {
  const sheet = element("svg", { class: classes.guides ?? "", "aria-hidden": "true" });
  map.getCanvasContainer().append(sheet);
  let shown: Pick<Scene, "band" | "marks"> = { band: [], marks: [] };

  function paint(): void {
    const points = shown.band.map((place) => map.project(place)).map(({ x, y }) => `${x},${y}`);
    const dots = shown.marks.map(({ place, kind }) => {
      const { x, y } = map.project(place);
      return element("circle", { cx: x, cy: y, r: RADII[kind], "data-kind": kind });
    });
    sheet.replaceChildren(element("polyline", { points: points.join(" ") }), ...dots);
  }

  map.on("move", paint);
  return (scene) => {
    shown = scene;
    paint();
  };
}
