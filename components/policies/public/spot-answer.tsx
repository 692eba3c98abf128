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

/** The short answer, ahead of the rules that give it. */
export function SpotAnswer({ leave, children }: { leave: Leave; children: string }): ReactNode {
  const { color, Icon } = ICONS[leave];
  return (
    <Group gap={8} wrap="nowrap">
      <ThemeIcon variant="light" color={color} size={26} radius="xl" aria-hidden>
        <Icon size={16} />
      </ThemeIcon>
      <Text fw={600}>{children}</Text>
    </Group>
  );
}
