"use client";

import { Button, Modal, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { Copyable } from "./copyable";

interface SecretDialogProps {
  title: string;
  /** Names it: "link". */
  label: string;
  secret: string;
  closeLabel?: string;
  onClose: () => void;
  children: ReactNode;
}

/** Something that is shown once. No stray click or key closes it. */
export function SecretDialog({
  title,
  label,
  secret,
  closeLabel = "I have copied it",
  onClose,
  children,
}: SecretDialogProps): ReactNode {
  return (
    <Modal
      opened
      title={title}
      size="lg"
      onClose={onClose}
      closeOnClickOutside={false}
      closeOnEscape={false}
      withCloseButton={false}
    >
      <Stack gap="md" fz="sm">
        <div>{children}</div>
        <Copyable value={secret} label={label} />
        <Button ml="auto" onClick={onClose}>
          {closeLabel}
        </Button>
      </Stack>
    </Modal>
  );
}
