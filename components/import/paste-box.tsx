"use client";

import { Button, Textarea, type TextareaProps } from "@mantine/core";
import type { ReactNode } from "react";

interface PasteBoxProps extends Pick<TextareaProps, "label" | "aria-label" | "description" | "placeholder"> {
  value: string;
  onChange: (text: string) => void;
  /** The words on the button, which shows once there is text. */
  action: string;
  onRead: () => void;
}

/** Takes as text what would otherwise come as a file. */
export function PasteBox({ onChange, action, onRead, ...field }: PasteBoxProps): ReactNode {
  return (
    <>
      <Textarea {...field} rows={4} spellCheck={false} onChange={(event) => onChange(event.currentTarget.value)} />
      {field.value.trim() && (
        <Button variant="default" w="fit-content" onClick={onRead}>
          {action}
        </Button>
      )}
    </>
  );
}
