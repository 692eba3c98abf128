import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { boundsOf } from "@/lib/geometry/measure";
import { geometryOfPieces } from "../model/pieces";
import type { Drawing } from "../use-drawing";
import { FindingsList } from "./findings-list";
import { PartsList } from "./parts-list";

/** What is wrong with the drawing, and its parts. */
export function ShapeDetails({ drawing }: { drawing: Drawing }): ReactNode {
  const { store, pieces, inspection, setFit, setTyping } = drawing;
  return (
    <>
      <div aria-live="polite">
        {pieces.length === 0 ? (
          <Text size="sm" c="dimmed">
            Nothing here yet. Draw on the map, name a street, type or paste coordinates, or start from other zones under
            Modify.
          </Text>
        ) : (
          <FindingsList
            store={store}
            inspection={inspection}
            onShow={(place) => setFit(place ? [...place, ...place] : boundsOf(geometryOfPieces(pieces)))}
          />
        )}
      </div>
      {pieces.length > 0 && (
        <PartsList store={store} onFit={setFit} onEditCoordinates={(editing) => setTyping({ editing })} />
      )}
    </>
  );
}
