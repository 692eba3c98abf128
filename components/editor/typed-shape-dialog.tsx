import { Group, Radio, Tabs, Text, Textarea } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactNode, useMemo, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { formatArea, formatCount, formatLength, formatRefusal } from "@/components/ui/formats";
import { boundsOf, centreOf, metresBetween } from "@/lib/geometry/measure";
import type { Part } from "@/lib/geometry/parts";
import { type AxisOrder, spellPlace } from "@/lib/words/place";
import { CircleFields, NO_CIRCLE, readCircle } from "./circle-fields";
import { geometryOfPieces, type Piece, piecesOf, sumMeasures } from "./model/pieces";
import { verticesOf } from "./model/vertices";
import { useTask } from "./worker/use-task";

const FAR_METRES = 200_000;

interface TypedShapeDialogProps {
  /** A part whose coordinates are to be corrected. */
  editing?: Part;
  pasted?: string;
  onClose: () => void;
  onDone: (pieces: Piece[], name: string) => void;
}

function textOf(part: Part | undefined): string {
  if (part?.type !== "Polygon") return part ? JSON.stringify(part) : "";
  return part.coordinates.map((_, path) => verticesOf(part, path).map(spellPlace).join("\n")).join("\n\n");
}

/** Makes a shape with no pointer and no WebGL. */
export function TypedShapeDialog({ editing, pasted, onClose, onDone }: TypedShapeDialogProps): ReactNode {
  const [tab, setTab] = useState<string | null>("text");
  const [typedCircle, setTypedCircle] = useState(NO_CIRCLE);
  const [text, setText] = useState(() => pasted ?? textOf(editing));
  const [order, setOrder] = useState<AxisOrder>("lat-lng");
  const [settled] = useDebouncedValue(text, 200);
  const read = useTask(
    "read",
    useMemo(() => (settled.trim() ? { text: settled, order } : null), [settled, order]),
  );
  const { circle, problem } = readCircle(typedCircle);
  const isReading = read.busy || settled !== text;
  const pieces = tab === "circle" ? circle && piecesOf(circle) : isReading ? undefined : read.value;
  const waitingFor =
    tab === "circle" ? problem : isReading ? "Reading…" : read.error ? "Correct the text." : "Type or paste a shape.";

  return (
    <ConfirmDialog
      title={editing ? "Edit coordinates" : "Type or paste a shape"}
      confirmLabel={editing ? "Replace the part" : "Add to the map"}
      size="lg"
      disabledReason={pieces ? null : waitingFor}
      onClose={onClose}
      onConfirm={() =>
        pieces && onDone(pieces, editing ? "Edit coordinates" : tab === "circle" ? "Add circle" : "Add typed shape")
      }
    >
      <Tabs value={tab} onChange={setTab} keepMounted={false}>
        <Tabs.List mb="sm">
          <Tabs.Tab value="text">Coordinates or text</Tabs.Tab>
          <Tabs.Tab value="circle">Centre and radius</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="text">
          <Textarea
            label="Corners, GeoJSON or WKT"
            description="One corner on each line, in order around the area. An empty line starts a hole."
            rows={9}
            data-autofocus
            spellCheck={false}
            styles={{ input: { fontFamily: "var(--mantine-font-family-monospace)", fontSize: 13 } }}
            value={text}
            error={!isReading && read.error && formatRefusal(read.error)}
            onChange={(event) => setText(event.currentTarget.value)}
          />
          {!/^\s*[{a-z]/i.test(text) && (
            <Radio.Group label="Each line has" mt="sm" value={order} onChange={(value) => setOrder(value as AxisOrder)}>
              <Group mt={4}>
                <Radio value="lat-lng" label="Latitude first" />
                <Radio value="lng-lat" label="Longitude first" />
              </Group>
            </Radio.Group>
          )}
        </Tabs.Panel>
        <Tabs.Panel value="circle">
          <CircleFields value={typedCircle} onChange={setTypedCircle} />
        </Tabs.Panel>
      </Tabs>
      <div role="status">{pieces && <Summary pieces={pieces} />}</div>
    </ConfirmDialog>
  );
}

function Summary({ pieces }: { pieces: Piece[] }): ReactNode {
  const { units, homeView } = useAgency();
  const bounds = boundsOf(geometryOfPieces(pieces));
  const distance = bounds ? metresBetween(homeView.center, centreOf(bounds)) : 0;
  return (
    <>
      <Text size="sm">
        {formatCount(pieces.length, "part")}, {formatArea(sumMeasures(pieces).area, units)}.
      </Text>
      {distance > FAR_METRES && (
        <Text size="sm" c="yellow.8">
          This is {formatLength(distance, units)} from your agency's home view. Are latitude and longitude the right way
          round?
        </Text>
      )}
    </>
  );
}
