"use client";

import { Alert } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { Confirmation } from "@/components/publishing/confirmation";
import { HiddenFromViewers } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { formatEnd } from "@/components/ui/formats";
import { refreshPage } from "@/components/ui/refresh";
import type { PolicyDetails } from "@/lib/policies/read";

interface MisleadingNoteProps {
  misleading: NonNullable<PolicyDetails["misleading"]>;
  obstacle: string | false;
}

/** Offers the correction of a record that providers would enforce for longer than staff meant. */
export function MisleadingNote({ misleading: { id, name, until }, obstacle }: MisleadingNoteProps): ReactNode {
  const { timeZone } = useAgency();
  const [isOpen, setOpen] = useState(false);
  return (
    <Alert color="red" role="note" title="Providers were told something else" icon={<IconAlertTriangle size={18} />}>
      What stopped “{name}” does not name it, so a provider goes on enforcing it{" "}
      {until === null ? "with no end" : `until ${formatEnd(until, timeZone)}`}. The correction tells them the dates that
      you see here, and changes nothing else.
      <HiddenFromViewers>
        <ActionButton display="block" size="xs" mt="xs" disabledReason={obstacle} onClick={() => setOpen(true)}>
          Correct it…
        </ActionButton>
      </HiddenFromViewers>
      {isOpen && (
        <Confirmation
          title={`Correct what providers were told of “${name}”?`}
          confirmLabel="Publish the correction"
          sketch={{ changes: [{ action: "correct", kind: "policy", id }] }}
          onClose={() => setOpen(false)}
          onDone={refreshPage}
        />
      )}
    </Alert>
  );
}
