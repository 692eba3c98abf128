"use client";

import { Alert, Box, Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatArea } from "@/components/ui/formats";
import { boundsOf } from "@/lib/geometry/measure";
import type { Bounds, Finding, Shape } from "@/lib/geometry/types";
import { CircleFields, NO_CIRCLE, readCircle } from "./circle-fields";
import classes from "./editor.module.css";
import { HintBar } from "./hint-bar";
import { EditorMap } from "./map/editor-map";
import { geometryOfPieces, piecesFromShape, shapeFromPieces } from "./model/pieces";
import { addGeometry, startSession } from "./model/session";
import { Store } from "./model/store";
import { AREA_TOOLS } from "./model/tools";
import { PlaceSearch } from "./places/place-search";
import { useReferences } from "./places/use-references";
import { ToolRail } from "./tool-rail";
import { UndoButtons } from "./undo-buttons";
import { useSession } from "./use-session";
import { useTask } from "./worker/use-task";

const NO_FINDINGS: Finding[] = [];

interface AreaPickerProps {
  value: Shape | null;
  /** Null once the area is deleted. */
  onChange: (shape: Shape | null) => void;
  /** Of the map and the fields under it. By default it fills its parent. */
  height?: number | string;
}

/** A map to mark out one area on: drawn, or typed as a centre and radius. A new area replaces the last. */
export function AreaPicker({ value, onChange, height = "100%" }: AreaPickerProps): ReactNode {
  const { units, boundary } = useAgency();
  const [store] = useState(() => new Store(startSession(value ? piecesFromShape(value) : [], units, true)));
  const pieces = useSession(store, ({ history }) => history.present);
  const [fit, setFit] = useState<Bounds | null>(() => boundsOf(geometryOfPieces(pieces)));
  const [view, setView] = useState<Bounds | null>(null);
  const references = useReferences(store, view);
  const checked = useTask(
    "inspect",
    useMemo(() => (pieces.length > 0 ? { pieces, context: {} } : null), [pieces]),
  ).value;

  const agreed = useRef({ value, pieces });
  const report = useEffectEvent(onChange);
  useEffect(() => {
    if (pieces === agreed.current.pieces) return;
    agreed.current = { pieces, value: pieces.length > 0 ? shapeFromPieces(pieces) : null };
    report(agreed.current.value);
  }, [pieces]);
  useEffect(() => {
    // By content, since a form may hand back a copy of what it was given.
    if (JSON.stringify(value) === JSON.stringify(agreed.current.value)) return;
    const given = value ? piecesFromShape(value) : [];
    agreed.current = { value, pieces: given };
    store.update(({ neighbours }) => ({ ...startSession(given, units, true), neighbours }));
    setFit(boundsOf(geometryOfPieces(given)));
  }, [value, store, units]);

  const [typed, setTyped] = useState(NO_CIRCLE);
  const [problem, setProblem] = useState<string>();
  function placeCircle(): void {
    const { circle, problem } = readCircle(typed);
    setProblem(problem);
    if (!circle) return;
    store.update((session) => addGeometry(session, "Add circle", circle));
    setFit(boundsOf(circle));
  }

  const fault = problem ?? checked?.findings.find(({ severity }) => severity === "error")?.message;
  return (
    <Stack h={height} gap={0} bg="white" data-area-picker>
      <Box flex={1} mih={300}>
        <EditorMap
          store={store}
          fit={fit}
          references={references.drawn}
          boundary={boundary}
          findings={checked?.findings ?? NO_FINDINGS}
          onView={setView}
        >
          {(canDraw) => (
            <>
              {canDraw && <ToolRail store={store} tools={AREA_TOOLS} />}
              <div className={classes.top}>
                <PlaceSearch zones={references.zones} onGo={setFit} />
                <div className={classes.group}>
                  <UndoButtons store={store} />
                  {checked && (
                    <Text size="sm" fw={600} px="xs">
                      {formatArea(checked.totals.area, units)}
                    </Text>
                  )}
                </div>
              </div>
              <div className={classes.bottom}>
                {canDraw ? (
                  <HintBar store={store} />
                ) : (
                  <Alert color="yellow" role="status" p="xs">
                    Drawing needs WebGL. Type a centre and radius instead.
                  </Alert>
                )}
              </div>
            </>
          )}
        </EditorMap>
      </Box>
      <Group
        p="xs"
        gap="xs"
        align="flex-end"
        style={{ borderTop: "var(--hairline)" }}
        onKeyDown={(event) => {
          if (event.key !== "Enter") return;
          // Or it would submit the form that holds the picker.
          event.preventDefault();
          placeCircle();
        }}
      >
        <Box flex="1 1 300px" maw={420}>
          <CircleFields value={typed} onChange={setTyped} />
        </Box>
        <Button variant="default" onClick={placeCircle}>
          Place circle
        </Button>
        {fault && (
          <Text size="sm" c="red.7" role="alert" w="100%">
            {fault}
          </Text>
        )}
      </Group>
    </Stack>
  );
}
