"use client";

import { SegmentedControl } from "@mantine/core";
import type { ReactNode } from "react";
import classes from "@/components/map/map.module.css";
import type { Side } from "./ground-layers";

interface SideSwitchProps {
  label: string;
  sides: { value: Side; label: string }[];
  side: Side;
  onChange: (side: Side) => void;
  /** What the map shows. */
  children: ReactNode;
}

/** The switch between Today and After, as a child of `ZoneMap`. */
export function SideSwitch({ label, sides, side, onChange, children }: SideSwitchProps): ReactNode {
  return (
    <div className={classes.switch}>
      <SegmentedControl
        aria-label={label}
        size="xs"
        color="accent"
        bg="white"
        flex="none"
        data={sides}
        value={side}
        onChange={(value) => onChange(value as Side)}
      />
      <div role="status">{children}</div>
    </div>
  );
}
