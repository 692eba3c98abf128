import type { Geometry, Position } from "geojson";
import type { ReactNode } from "react";
import type { LineStyle } from "@/components/ui/swatch";
import { partsOf, pathsOf } from "@/lib/geometry/parts";
import type { Bounds } from "@/lib/geometry/types";
import classes from "./zone-list.module.css";

const SIZE = 38;
const INNER = 28;

function pathOf(outline: Geometry, [west, south, east, north]: Bounds): string {
  const squeeze = Math.cos(((south + north) / 2) * (Math.PI / 180));
  const scale = INNER / (Math.max((east - west) * squeeze, north - south) || 1);
  const point = ([x = 0, y = 0]: Position): string =>
    `${(SIZE / 2 + (x - (west + east) / 2) * squeeze * scale).toFixed(1)} ${(SIZE / 2 - (y - (south + north) / 2) * scale).toFixed(1)}`;
  return partsOf(outline)
    .flatMap((part) =>
      pathsOf(part).map(
        (path) => `M${path.map(point).join("L")}${part.type === "Point" ? "m-2 0a2 2 0 1 0 0-.1" : ""}`,
      ),
    )
    .join("");
}

/** A zone's silhouette, by which a planner knows it sooner than by its name. */
export function ZoneThumbnail(props: {
  outline?: Geometry | null;
  bounds: Bounds | null;
  style: LineStyle;
}): ReactNode {
  const { outline, bounds, style } = props;
  return (
    <svg width={SIZE} height={SIZE} className={classes.thumbnail} aria-hidden="true">
      {outline && bounds && (
        <path
          d={pathOf(outline, bounds)}
          stroke={style.color}
          strokeWidth={1.2}
          strokeLinejoin="round"
          fill={style.color}
          fillOpacity={0.16}
          fillRule="evenodd"
        />
      )}
    </svg>
  );
}
