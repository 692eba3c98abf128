import { Button, Stack, Text, UnstyledButton } from "@mantine/core";
import { IconListNumbers, IconTrash } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { formatArea, formatCount } from "@/components/ui/formats";
import type { Part } from "@/lib/geometry/parts";
import type { Units } from "@/lib/words/units";
import classes from "../editor.module.css";
import { IconButton } from "../icon-button";
import { toggle } from "../model/gestures";
import { boundsOfPart, measurePart } from "../model/pieces";
import { deleteSelection, goOn, select } from "../model/session";
import type { Drawing } from "../use-drawing";
import { useSession } from "../use-session";

const FIRST_ROWS = 6;
const MORE_ROWS = 100;

function describe(part: Part, units: Units): string {
  if (part.type !== "Polygon") return part.type === "Point" ? "a point" : "a line";
  const holes = part.coordinates.length - 1;
  return formatArea(measurePart(part).area, units) + (holes > 0 ? `, ${formatCount(holes, "hole")}` : "");
}

/** Says what the map shows, and does without a pointer what a click on it would. */
export function PartsList({ drawing: { store, pieces, setFit, setTyping } }: { drawing: Drawing }): ReactNode {
  const selected = useSession(store, (session) => session.selected);
  const [rows, setRows] = useState(FIRST_ROWS);
  const { units } = store.get();
  return (
    <>
      <Stack component="ul" gap={4} aria-label="Parts">
        {pieces.slice(0, rows).map(({ part }, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a part is known by its number
          <li key={index} className={classes.row} data-tone={selected.includes(index) ? "selected" : undefined}>
            <UnstyledButton
              className={classes.rowButton}
              aria-pressed={selected.includes(index)}
              onClick={({ shiftKey }) => {
                store.update((session) =>
                  goOn(session, (free) => (shiftKey ? toggle(free, index) : select(free, [index]))),
                );
                if (!shiftKey) setFit([...boundsOfPart(part)]);
              }}
            >
              Part {index + 1}
              <Text span inherit c="dimmed">
                {describe(part, units)}
              </Text>
            </UnstyledButton>
            <IconButton
              label={`Edit the coordinates of part ${index + 1}`}
              icon={IconListNumbers}
              onClick={() => setTyping({ editing: index })}
            />
            <IconButton
              label={`Delete part ${index + 1}`}
              icon={IconTrash}
              onClick={() => store.update((session) => deleteSelection(select(session, [index])))}
            />
          </li>
        ))}
      </Stack>
      {pieces.length > rows && (
        <Button variant="subtle" size="compact-sm" onClick={() => setRows(rows + MORE_ROWS)}>
          Show more of the {formatCount(pieces.length, "part")}
        </Button>
      )}
    </>
  );
}
