import { Button, Text } from "@mantine/core";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { DistanceField } from "@/components/ui/distance-field";
import { formatArea, formatLength, formatNumber, formatRefusal } from "@/components/ui/formats";
import { allUnderstood } from "@/components/ui/understood";
import { circleAround } from "@/lib/geometry/circle";
import { areaOf, metresBetween } from "@/lib/geometry/measure";
import type { LngLat } from "@/lib/geometry/types";
import classes from "./editor.module.css";
import { addGeometry, deleteSelection, type Session } from "./model/session";
import { canFinish, finishSketch, sketchOf } from "./model/sketch";
import { TOOLS } from "./model/tools";
import { type SessionStore, useSession } from "./use-session";

function hintOf({ tool, legs, selected, vertex, history }: Session): string {
  if (tool === "select" && history.present.length === 0) return "Choose a tool to draw an area.";
  if (vertex) return "Drag the vertex, or press Delete to remove it.";
  if (tool === "select" && selected.length > 1) return `${formatNumber(selected.length)} parts are selected.`;
  return TOOLS[tool].hints[legs.length > 0 || selected.length > 0 ? 1 : 0];
}

function readingOf(session: Session): string {
  const { units } = session;
  const sketch = sketchOf(session);
  if (!sketch) return "";
  if (sketch.type === "LineString") {
    const line = sketch.coordinates as LngLat[];
    return formatLength(
      line.reduce((sum, place, at) => sum + metresBetween(line[at - 1] ?? place, place), 0),
      units,
    );
  }
  const area = formatArea(areaOf(sketch), units);
  const centre = session.legs[0]?.[0];
  const rim = session.aim?.place;
  return session.tool === "circle" && centre && rim
    ? `Radius ${formatLength(metresBetween(centre, rim), units)} · ${area}`
    : area;
}

/** What to do next with the active tool, and the size of the sketch so far. */
export function HintBar({ store }: { store: SessionStore }): ReactNode {
  const hint = useSession(store, hintOf);
  const reading = useSession(store, readingOf);
  const centre = useSession(store, ({ tool, legs, grab }) => (tool === "circle" && !grab ? legs[0]?.[0] : undefined));
  const finishable = useSession(store, canFinish);
  const hasVertex = useSession(store, ({ vertex }) => vertex !== null);
  return (
    <div className={classes.hint}>
      <span role="status">{hint}</span>
      {reading && (
        <Text span inherit fw={600} className={classes.figure}>
          {reading}
        </Text>
      )}
      {centre && <RadiusField store={store} centre={centre} />}
      {finishable && (
        <Button size="compact-xs" onClick={() => store.update(finishSketch)}>
          Finish
        </Button>
      )}
      {hasVertex && (
        <Button size="compact-xs" variant="default" onClick={() => store.update(deleteSelection)}>
          Delete vertex
        </Button>
      )}
    </div>
  );
}

function RadiusField({ store, centre }: { store: SessionStore; centre: LngLat }): ReactNode {
  const [metres, setMetres] = useState(0);
  const [error, setError] = useState<string | null>(null);
  function submit(event: SyntheticEvent): void {
    // The map may stand inside a form, which Enter would submit.
    event.preventDefault();
    if (!allUnderstood(event.currentTarget.parentElement)) return;
    try {
      store.update((session) => addGeometry(session, "Draw circle", circleAround(centre, metres)));
    } catch (thrown) {
      setError(formatRefusal(thrown));
    }
  }
  return (
    <div className={classes.radius} data-escapes>
      <DistanceField
        label="Radius"
        size="xs"
        autoFocus
        error={error}
        onChange={setMetres}
        onKeyDown={(event) => event.key === "Enter" && submit(event)}
      />
    </div>
  );
}
