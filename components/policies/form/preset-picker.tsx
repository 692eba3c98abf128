"use client";

import { SimpleGrid, Text, ThemeIcon, UnstyledButton } from "@mantine/core";
import {
  type Icon,
  IconBan,
  IconCoin,
  IconGauge,
  IconGift,
  IconHourglass,
  IconMessage,
  IconParking,
  IconParkingOff,
  IconPolygon,
  IconReceipt,
  IconScale,
  IconStack2,
} from "@tabler/icons-react";
import type { ReactNode } from "react";
import { PRESET_NAMES, PRESETS, type PresetName } from "@/lib/mds/policy/presets";
import classes from "../policies.module.css";

const ICONS: Record<PresetName, Icon> = {
  "no-riding": IconBan,
  "no-parking": IconParkingOff,
  "slow-zone": IconGauge,
  "parking-limit": IconHourglass,
  "operating-area": IconPolygon,
  "park-only-here": IconParking,
  "fleet-cap": IconStack2,
  "equity-minimum": IconScale,
  "trip-subsidy": IconGift,
  "trip-fee": IconCoin,
  "parking-fee": IconReceipt,
  "rider-message": IconMessage,
};

export function PresetPicker({ onPick }: { onPick: (preset: PresetName) => void }): ReactNode {
  return (
    <SimpleGrid cols={2} spacing={8}>
      {PRESET_NAMES.map((name) => {
        const Picture = ICONS[name];
        return (
          <UnstyledButton key={name} className={classes.preset} onClick={() => onPick(name)}>
            <ThemeIcon variant="light" size={30} aria-hidden>
              <Picture size={18} />
            </ThemeIcon>
            <span>
              <Text component="span" display="block" size="sm" fw={600}>
                {PRESETS[name].label}
              </Text>
              <Text component="span" display="block" size="xs" c="dimmed">
                {PRESETS[name].hint}
              </Text>
            </span>
          </UnstyledButton>
        );
      })}
    </SimpleGrid>
  );
}
