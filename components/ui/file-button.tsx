"use client";

import { type FileButtonProps, FileButton as MantineFileButton } from "@mantine/core";
import { type ReactNode, useRef } from "react";

/** Empties its input after each choice. A browser would otherwise report nothing when the same file is chosen again. */
export function FileButton<Multiple extends boolean = false>({
  onChange,
  ...props
}: Omit<FileButtonProps<Multiple>, "resetRef">): ReactNode {
  const reset = useRef<() => void>(null);
  return (
    <MantineFileButton<Multiple>
      {...props}
      resetRef={reset}
      onChange={(chosen) => {
        reset.current?.();
        onChange(chosen);
      }}
    />
  );
}
