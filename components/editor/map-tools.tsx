import { Alert, Button } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { IconClipboardText, IconKeyboard, IconRoad, type TablerIcon } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import classes from "./editor.module.css";
import { HelpSheet } from "./help-sheet";
import { HintBar } from "./hint-bar";
import { IconButton } from "./icon-button";
import { beginStreet } from "./model/commands";
import { ModifyMenu } from "./modify-menu";
import { OperationCard } from "./operation-card";
import { PlaceSearch } from "./places/place-search";
import { SnapButtons } from "./snap-buttons";
import { ToolRail } from "./tool-rail";
import { UndoButtons } from "./undo-buttons";
import type { Drawing } from "./use-drawing";
import { useSession } from "./use-session";

function BarButton(props: { icon: TablerIcon; onClick: () => void; children: string }): ReactNode {
  const { icon: Icon, ...button } = props;
  return <Button variant="subtle" color="gray" size="compact-sm" h={32} leftSection={<Icon size={16} />} {...button} />;
}

/** All that floats over the editor's map. */
export function MapTools({ drawing, canDraw }: { drawing: Drawing; canDraw: boolean }): ReactNode {
  const { store, references, setFit, setTyping } = drawing;
  const [needsHelp, setNeedsHelp] = useState(false);
  const isPreviewing = useSession(store, ({ operation }) => operation !== null);
  useHotkeys([["shift+?", () => setNeedsHelp(true)]]);
  return (
    <>
      {canDraw && <ToolRail store={store} />}
      <div className={classes.top}>
        <PlaceSearch zones={references.zones} onGo={setFit} />
        <div className={classes.group}>
          <BarButton icon={IconRoad} onClick={() => store.update(beginStreet)}>
            Street
          </BarButton>
          <ModifyMenu drawing={drawing} />
          <BarButton icon={IconClipboardText} onClick={() => setTyping({})}>
            Type or paste
          </BarButton>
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
            Drawing needs WebGL, which this browser lacks. You can still name a street, type or paste a shape, and
            modify it.
          </Alert>
        )}
      </div>
      <OperationCard drawing={drawing} />
      {needsHelp && <HelpSheet onClose={() => setNeedsHelp(false)} />}
    </>
  );
}
