import { Group, Text, ThemeIcon } from "@mantine/core";
import { IconAlertTriangle, IconBan, IconCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useWords } from "@/components/ui/words";
import { quantity } from "@/lib/mds/policy/phrases";
import type { Leave, SpeedLimit, Summary } from "@/lib/rules/summary";

const ICONS = {
  banned: { color: "red", Icon: IconBan },
  partly: { color: "yellow", Icon: IconAlertTriangle },
  limited: { color: "yellow", Icon: IconAlertTriangle },
  free: { color: "teal", Icon: IconCheck },
};

function Line({ leave, children }: { leave: Leave; children: string }): ReactNode {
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

interface SpotAnswerProps {
  summary: Summary | null;
  speedLimit?: SpeedLimit;
  /** Says where to park instead. */
  elsewhere?: ReactNode;
}

/** The short answer, ahead of the rules that give it. */
export function SpotAnswer({ summary, speedLimit, elsewhere }: SpotAnswerProps): ReactNode {
  const words = useWords();
  const { t } = words;
  const limit = speedLimit && quantity(speedLimit.maximum, speedLimit.rule_units, words);
  const speed = limit && t(speedLimit.isForSome ? "spot.speedForSome" : "spot.speed", { speed: limit });
  return (
    <>
      {summary && <Line leave={summary.parking}>{t("spot.parking", { leave: summary.parking })}</Line>}
      {elsewhere}
      {summary && !(speed && summary.riding === "limited") && (
        <Line leave={summary.riding}>{t("spot.riding", { leave: summary.riding })}</Line>
      )}
      {speed && summary?.riding !== "banned" && <Line leave="limited">{speed}</Line>}
    </>
  );
}
