import { Alert, Button } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { IconClipboardText, IconKeyboard } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Bounds, Shape } from "@/lib/geometry/types";
import classes from "./editor.module.css";
import { HelpSheet } from "./help-sheet";
import { HintBar } from "./hint-bar";
import { IconButton } from "./icon-button";
import { ALL_TOOLS } from "./model/tools";
import { ModifyMenu } from "./modify-menu";
import { OperationCard } from "./operation-card";
import { PlaceSearch } from "./places/place-search";
import type { References } from "./places/use-references";
import { SnapButtons } from "./snap-buttons";
import { ToolRail } from "./tool-rail";
import { UndoButtons } from "./undo-buttons";
import { type SessionStore, useSession } from "./use-session";

interface MapToolsProps {
  store: SessionStore;
  canDraw: boolean;
  references: References;
  boundary: Shape | undefined;
  onFit: (bounds: Bounds | null) => void;
  onType: () => void;
}

/** All that floats over the draft editor's map. */
export function MapTools({ store, canDraw, references, boundary, onFit, onType }: MapToolsProps): ReactNode {
  const [needsHelp, setNeedsHelp] = useState(false);
  const isPreviewing = useSession(store, ({ operation }) => operation !== null);
  useHotkeys([["shift+?", () => setNeedsHelp(true)]]);
  return (
    <>
      {canDraw && <ToolRail store={store} tools={ALL_TOOLS} />}
      <div className={classes.top}>
        <PlaceSearch zones={references.zones} onGo={onFit} />
        <div className={classes.group}>
          <ModifyMenu store={store} references={references} boundary={boundary} onFit={onFit} />
          <Button
            variant="subtle"
            color="gray"
            size="compact-sm"
            h={32}
            leftSection={<IconClipboardText size={16} />}
            onClick={onType}
          >
            Type or paste
          </Button>
        </div>
        <div className={classes.group}>
          <UndoButtons store={store} />
          <IconButton label="Keyboard shortcuts" icon={IconKeyboard} onClick={() => setNeedsHelp(true)} />
          {canDraw && <SnapButtons store={store} gap={references.gap} />}
        </div>
      </div>
      <div className={classes.bottom}>
        {canDraw && !isPreviewing && <HintBar store={store} />}
        {!canDraw && !isPreviewing && (
          <Alert color="yellow" role="status" p="xs">
            Drawing needs WebGL, which this browser lacks. You can still type or paste a shape, and modify it.
          </Alert>
        )}
      </div>
      <OperationCard store={store} />
      {needsHelp && <HelpSheet onClose={() => setNeedsHelp(false)} />}
    </>
  );
}
