import type { ReactNode } from "react";
import { formatArea, formatLength, formatNumber } from "@/components/ui/formats";
import classes from "../editor.module.css";
import { sumMeasures, type Totals } from "../model/pieces";
import { sceneOf } from "../model/scene";
import type { Session } from "../model/session";
import { type SessionStore, useSession } from "../use-session";

/** The exact totals while the drawing is at rest, and a quick sum of what is painted while it is not. */
function totalsOf(session: Session, exact: Totals | undefined): Totals {
  const isMoving = session.legs.length > 0 || (session.grab && session.aim);
  if (!isMoving) return exact ?? sumMeasures(session.history.present);
  const adds = session.tool !== "hole";
  const { parts } = sceneOf(session);
  return sumMeasures(parts.filter(({ part, role }) => role !== "sketch" || (adds && part.type === "Polygon")));
}

export function LiveTotals({ store, exact }: { store: SessionStore; exact: Totals | undefined }): ReactNode {
  const { area, perimeter, vertices } = totalsOf(
    useSession(store, (session) => session),
    exact,
  );
  const { units } = store.get();
  const figures = {
    Area: formatArea(area, units),
    Perimeter: formatLength(perimeter, units),
    Vertices: formatNumber(vertices),
  };
  return (
    <dl className={classes.totals}>
      {Object.entries(figures).map(([label, figure]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{figure}</dd>
        </div>
      ))}
    </dl>
  );
}
