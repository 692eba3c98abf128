import { Group, Text, ThemeIcon } from "@mantine/core";
import { IconAlertTriangle, IconBan, IconCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Leave } from "@/lib/rules/summary";

const ICONS = {
  banned: { color: "red", Icon: IconBan },
  partly: { color: "yellow", Icon: IconAlertTriangle },
  limited: { color: "yellow", Icon: IconAlertTriangle },
  free: { color: "teal", Icon: IconCheck },
};

const WORDS: Record<"parking" | "riding", Record<Leave, string>> = {
  parking: {
    banned: "No parking",
    partly: "No parking for some vehicles",
    limited: "Parking for a limited time",
    free: "No ban on parking",
  },
  riding: {
    banned: "No riding",
    partly: "No riding for some vehicles",
    limited: "Riding with a speed limit",
    free: "No ban on riding",
  },
};

/** The short answer, ahead of the rules that give it. */
export function SpotAnswer({ activity, leave }: { activity: keyof typeof WORDS; leave: Leave }): ReactNode {
  const { color, Icon } = ICONS[leave];
  return (
    <Group gap={8} wrap="nowrap">
      <ThemeIcon variant="light" color={color} size={26} radius="xl" aria-hidden>
        <Icon size={16} />
      </ThemeIcon>
      <Text fw={600}>{WORDS[activity][leave]}</Text>
    </Group>
  );
}
