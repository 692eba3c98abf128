import { Tooltip, UnstyledButton } from "@mantine/core";
import {
  IconArrowsMove,
  IconCircleDot,
  IconCut,
  IconPointer,
  IconPolygon,
  IconRectangle,
  IconRoute,
  IconSquareDot,
  type TablerIcon,
} from "@tabler/icons-react";
import type { ReactNode } from "react";
import classes from "./editor.module.css";
import { chooseTool } from "./model/session";
import { ALL_TOOLS, TOOLS, type Tool } from "./model/tools";
import { type SessionStore, useSession } from "./use-session";

const ICONS: Record<Tool, TablerIcon> = {
  select: IconPointer,
  move: IconArrowsMove,
  polygon: IconPolygon,
  rectangle: IconRectangle,
  circle: IconCircleDot,
  corridor: IconRoute,
  hole: IconSquareDot,
  split: IconCut,
};

export function ToolRail({ store }: { store: SessionStore }): ReactNode {
  const active = useSession(store, ({ tool }) => tool);
  const isEmpty = useSession(store, ({ history }) => history.present.length === 0);
  return (
    <fieldset className={classes.rail} aria-label="Drawing tools">
      {ALL_TOOLS.map((tool) => {
        const { label, key, needsShape } = TOOLS[tool];
        const Icon = ICONS[tool];
        const isOff = Boolean(needsShape && isEmpty);
        return (
          <Tooltip key={tool} position="right" label={isOff ? "Draw an area first" : `Shortcut: ${key}`}>
            <UnstyledButton
              className={classes.tool}
              aria-pressed={tool === active}
              aria-disabled={isOff}
              aria-keyshortcuts={key}
              onClick={() => store.update((session) => chooseTool(session, tool))}
            >
              <Icon size={19} stroke={1.7} aria-hidden />
              {label}
            </UnstyledButton>
          </Tooltip>
        );
      })}
    </fieldset>
  );
}
