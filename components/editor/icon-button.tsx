import { ActionIcon, Tooltip } from "@mantine/core";
import type { TablerIcon } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface IconButtonProps {
  label: string;
  icon: TablerIcon;
  onClick: () => void;
  /** Says more than the label. */
  tip?: string;
  pressed?: boolean;
  disabled?: boolean;
}

export function IconButton({ label, icon: Icon, onClick, tip, pressed, disabled }: IconButtonProps): ReactNode {
  return (
    <Tooltip label={tip ?? label} multiline>
      <ActionIcon
        variant={pressed ? "light" : "subtle"}
        color={pressed ? undefined : "gray"}
        size={32}
        opacity={disabled ? 0.4 : 1}
        aria-label={label}
        aria-pressed={pressed}
        aria-disabled={disabled}
        onClick={disabled ? undefined : onClick}
      >
        <Icon size={17} />
      </ActionIcon>
    </Tooltip>
  );
}
