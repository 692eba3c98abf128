import { IconArrowBackUp, IconArrowForwardUp } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { IconButton } from "./icon-button";
import { redo, undo } from "./model/session";
import { type SessionStore, useSession } from "./use-session";

export function UndoButtons({ store }: { store: SessionStore }): ReactNode {
  const last = useSession(store, ({ legs, operation, abandoned, history }) =>
    legs.length > 0 ? "Last point" : operation ? "Preview" : abandoned ? "Cancel drawing" : history.past.at(-1)?.name,
  );
  const next = useSession(store, ({ history }) => history.future.at(-1)?.name);
  return (
    <>
      <IconButton
        label={last ? `Undo: ${last}` : "Nothing to undo"}
        icon={IconArrowBackUp}
        disabled={!last}
        onClick={() => store.update(undo)}
      />
      <IconButton
        label={next ? `Redo: ${next}` : "Nothing to redo"}
        icon={IconArrowForwardUp}
        disabled={!next}
        onClick={() => store.update(redo)}
      />
    </>
  );
}
