"use client";

import { Button, Group, Modal, Stack } from "@mantine/core";
import type { FormEvent, ReactNode } from "react";
import { ErrorNote } from "./error-note";
import { useAction } from "./use-api";
import { useReturnFocus } from "./use-return-focus";

interface ConfirmDialogProps {
  /** Leave out when the dialog is mounted only while it is open. */
  opened?: boolean;
  onClose: () => void;
  /** Asked before it is closed without being confirmed. */
  mayDismiss?: () => boolean;
  title: string;
  /** The verb, such as "Delete 3 drafts". */
  confirmLabel: string;
  /** The dialog closes once this resolves. What it throws is shown, and the dialog stays open. */
  onConfirm: () => unknown;
  /** For what cannot be undone. */
  danger?: boolean;
  /** Why it cannot be confirmed yet. */
  disabledReason?: string | null;
  size?: string | number;
  /** What will happen, and any fields. */
  children: ReactNode;
}

export function ConfirmDialog(props: ConfirmDialogProps): ReactNode {
  const { opened = true, title, confirmLabel, onConfirm, danger, disabledReason, size, children } = props;
  const action = useAction();
  useReturnFocus(opened);

  function close(): void {
    action.clear();
    props.onClose();
  }

  function dismiss(): void {
    if (props.mayDismiss?.() ?? true) close();
  }

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    // React bubbles events out of a portal, into any form that holds the dialog.
    event.stopPropagation();
    if (!disabledReason && !action.busy && (await action.run(onConfirm))) close();
  }

  return (
    <Modal
      opened={opened}
      onClose={action.busy ? () => {} : dismiss}
      title={title}
      size={size}
      closeOnClickOutside={false}
    >
      <form onSubmit={submit} noValidate>
        <Stack gap="md" fz="sm">
          {children}
          <ErrorNote error={action.error} />
          <Group justify="flex-end" gap="xs">
            {disabledReason && <span style={{ flex: 1, color: "var(--mantine-color-dimmed)" }}>{disabledReason}</span>}
            <Button variant="default" onClick={dismiss} disabled={action.busy}>
              Cancel
            </Button>
            <Button
              type="submit"
              color={danger ? "red" : undefined}
              loading={action.busy}
              disabled={Boolean(disabledReason)}
            >
              {confirmLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
