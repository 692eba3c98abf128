"use client";

import { Button, type ButtonProps, Tooltip } from "@mantine/core";
import type { ReactNode } from "react";

interface ActionButtonProps extends ButtonProps {
  onClick: () => void;
  /** When given, the button does nothing and says this on hover, focus or touch. */
  disabledReason?: string | null | false;
}

/** A button that says why it is disabled. It stays focusable, so the keyboard can reach the reason too. */
export function ActionButton({ disabledReason, onClick, ...button }: ActionButtonProps): ReactNode {
  if (!disabledReason) return <Button {...button} onClick={onClick} />;
  return (
    <Tooltip label={disabledReason} multiline openDelay={0} events={{ hover: true, focus: true, touch: true }}>
      <Button {...button} data-disabled aria-disabled aria-description={disabledReason} />
    </Tooltip>
  );
}
