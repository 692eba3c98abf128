import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Drawing } from "../use-drawing";
import { FindingsList } from "./findings-list";
import { PartsList } from "./parts-list";

/** What is wrong with the drawing, and its parts. */
export function ShapeDetails({ drawing }: { drawing: Drawing }): ReactNode {
  const isEmpty = drawing.pieces.length === 0;
  return (
    <>
      <div aria-live="polite">
        {isEmpty ? (
          <Text size="sm" c="dimmed">
            Nothing here yet. Draw on the map, name a street, type or paste coordinates, or start from other zones under
            Modify.
          </Text>
        ) : (
          <FindingsList drawing={drawing} />
        )}
      </div>
      {!isEmpty && <PartsList drawing={drawing} />}
    </>
  );
}
