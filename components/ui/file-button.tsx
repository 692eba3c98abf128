"use client";

import { Button, type ButtonProps, FileButton as FileChooser } from "@mantine/core";
import { type ReactNode, useRef } from "react";

interface FileButtonProps extends ButtonProps {
  /** Names the hidden input: "Logo file". */
  inputLabel: string;
  accept?: string;
  multiple?: boolean;
  onChoose: (files: [File, ...File[]]) => void;
}

export function FileButton({ inputLabel, accept, multiple, onChoose, ...button }: FileButtonProps): ReactNode {
  const reset = useRef<() => void>(null);
  function choose(chosen: File | File[] | null): void {
    // A browser would otherwise report nothing when the same file is chosen again.
    reset.current?.();
    const [first, ...others] = [chosen ?? []].flat();
    if (first) onChoose([first, ...others]);
  }
  return (
    <FileChooser {...{ accept, multiple }} inputProps={{ "aria-label": inputLabel }} resetRef={reset} onChange={choose}>
      {(chooser) => <Button variant="default" {...button} {...chooser} />}
    </FileChooser>
  );
}
