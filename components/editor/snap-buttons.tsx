import { Text } from "@mantine/core";
import { IconMagnet, IconVectorSpline } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { IconButton } from "./icon-button";
import { toggleSnapping, toggleTracing } from "./model/commands";
import type { References } from "./places/use-references";
import { type SessionStore, useSession } from "./use-session";

const GAPS = {
  loading: "Loading borders…",
  "zoom-in": "Zoom in to snap to zones",
  failed: "Borders could not be loaded",
};

export function SnapButtons({ store, gap }: { store: SessionStore; gap: References["gap"] }): ReactNode {
  const snapping = useSession(store, (session) => session.snapping);
  const tracing = useSession(store, (session) => session.tracing);
  return (
    <>
      <IconButton
        label="Snapping"
        tip="Snap to borders and streets (S). Hold Alt to suspend it."
        icon={IconMagnet}
        pressed={snapping}
        onClick={() => store.update(toggleSnapping)}
      />
      <IconButton
        label="Follow borders"
        tip="Follow a border between two clicks on it (F)"
        icon={IconVectorSpline}
        pressed={tracing}
        onClick={() => store.update(toggleTracing)}
      />
      {snapping && gap && (
        <Text size="xs" c="dimmed" px={6}>
          {GAPS[gap]}
        </Text>
      )}
    </>
  );
}
