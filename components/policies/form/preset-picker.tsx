"use client";

import { Button, SimpleGrid, Stack, Text, ThemeIcon, UnstyledButton } from "@mantine/core";
import {
  type Icon,
  IconBan,
  IconChevronDown,
  IconChevronRight,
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
import { type ReactNode, useState } from "react";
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

const COMMON = PRESET_NAMES.filter((name) => PRESETS[name].isCommon);
const OTHERS = PRESET_NAMES.filter((name) => !PRESETS[name].isCommon);

interface PresetPickerProps {
  onPick: (preset: PresetName) => void;
  /** Opens the advanced view. */
  onOwnRules: () => void;
}

function PresetCards({ names, onPick }: { names: PresetName[] } & Pick<PresetPickerProps, "onPick">): ReactNode {
  const cards = names.map((name) => {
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
  });
  return (
    <SimpleGrid minColWidth={260} spacing={8}>
      {cards}
    </SimpleGrid>
  );
}

export function PresetPicker({ onPick, onOwnRules }: PresetPickerProps): ReactNode {
  const [showsMore, setShowsMore] = useState(false);
  const Chevron = showsMore ? IconChevronDown : IconChevronRight;
  return (
    <Stack gap={8}>
      <PresetCards names={COMMON} onPick={onPick} />
      <Button
        variant="subtle"
        w="fit-content"
        px="xs"
        leftSection={<Chevron size={16} />}
        aria-expanded={showsMore}
        onClick={() => setShowsMore(!showsMore)}
      >
        More kinds
      </Button>
      {showsMore && (
        <>
          <PresetCards names={OTHERS} onPick={onPick} />

          <Button variant="subtle" onClick={onOwnRules}>
            Something else: write the rule yourself
          </Button>
        </>
      )}
    </Stack>
  );
}
