"use client";

import { Badge, Group, Text } from "@mantine/core";
import { IconAlertTriangle, IconLock } from "@tabler/icons-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { FATE_LABELS } from "@/components/timeline/fate-note";
import { useAgency } from "@/components/ui/agency";
import { StatusBadge } from "@/components/ui/status";
import { Swatch } from "@/components/ui/swatch";
import type { PolicyEntry } from "@/lib/policies/entry";
import type { RuleRow } from "@/lib/policies/list-rules";
import { EFFECT_STYLES, NO_EFFECT } from "./effects";
import { OutdatedPresetBadge } from "./outdated-preset";
import classes from "./policies.module.css";
import { nextChangeWords, policyPath, scopeNote } from "./policy-words";

export function PolicyStatus({ entry: { status, isEnding, fate } }: { entry: PolicyEntry }): ReactNode {
  if (fate) return <StatusBadge status="retired" label={FATE_LABELS[fate.what]} />;
  if (isEnding && status === "live") return <StatusBadge status="retired" label="Took effect" />;
  return <StatusBadge status={status} label={status === "retired" ? "Ended" : undefined} />;
}

interface PolicyRowProps {
  entry: RuleRow;
  /** Its record, unless given. */
  href?: string;
  /** The last line: why it was sent back or else its dates, unless given. */
  detail?: string;
  lit?: boolean;
  onHover?: (id: string | null) => void;
}

export function PolicyRow({ entry, href, detail, lit, onHover }: PolicyRowProps): ReactNode {
  const { timeZone, providers } = useAgency();
  const { id, policy, sentences } = entry;
  const [enter, leave] = [() => onHover?.(id), () => onHover?.(null)];
  return (
    <Link
      href={href ?? policyPath(id)}
      prefetch={false}
      className={classes.row}
      data-lit={lit || undefined}
      onPointerEnter={enter}
      onPointerLeave={leave}
      onFocus={enter}
      onBlur={leave}
    >
      <Group gap={8} wrap="nowrap">
        <Swatch style={entry.isEnding ? NO_EFFECT : EFFECT_STYLES[entry.effect]} />
        <Text size="sm" fw={600} flex={1} miw={0} truncate>
          {policy.name}
        </Text>
        {policy.private && <IconLock size={15} aria-label="Private" />}
        <PolicyStatus entry={entry} />
      </Group>
      <Text size="sm" mt={4} lineClamp={2}>
        {sentences.join(" ")} {scopeNote(policy, providers)}
      </Text>
      <Text fz={13} c="dimmed" mt={2}>
        {detail ?? (entry.reviewComment ? `Sent back: ${entry.reviewComment}` : nextChangeWords(entry, timeZone))}
      </Text>
      {Boolean(entry.misleadingIds?.length) && (
        <Badge color="red" mt={6} mr={6} leftSection={<IconAlertTriangle size={13} />}>
          Providers were told something else
        </Badge>
      )}
      <OutdatedPresetBadge entry={entry} />
      {entry.deadZoneIds.length > 0 && (
        <Badge color="yellow" mt={6} leftSection={<IconAlertTriangle size={13} />}>
          Names a replaced, retired or missing zone
        </Badge>
      )}
    </Link>
  );
}
