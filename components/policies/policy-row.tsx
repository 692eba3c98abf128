"use client";

import { Badge, Group, Text } from "@mantine/core";
import { IconAlertTriangle, IconLock } from "@tabler/icons-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { EFFECT_STYLES, NO_EFFECT } from "@/components/catalog/effects";
import { nextChangeWords, scopeNote } from "@/components/catalog/policy-words";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { policyPath } from "@/components/ui/paths";
import { StatusBadge } from "@/components/ui/status";
import { Swatch } from "@/components/ui/swatch";
import { useWords } from "@/components/ui/words";
import type { RuleRow } from "@/lib/policies/list-rules";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import { OutdatedPresetBadge } from "./outdated-preset";
import classes from "./policies.module.css";

export function PolicyStatus({ item: { status, isEnding, fate, isCalledOff } }: { item: StaffPolicy }): ReactNode {
  const { t } = useWords();
  if (fate) return <StatusBadge status="retired" label={t(`status.${fate.what}`)} />;
  if (isCalledOff) return <StatusBadge status="retired" label={t("status.calledOff")} />;
  if (isEnding && status === "live") return <StatusBadge status="retired" label={t("status.tookEffect")} />;
  return <StatusBadge status={status} label={status === "retired" ? t("status.ended") : undefined} />;
}

interface PolicyRowProps {
  item: RuleRow;
  lit: boolean;
  onHover: (id: string | null) => void;
}

export function PolicyRow({ item, lit, onHover }: PolicyRowProps): ReactNode {
  const { timeZone, providers } = useAgency();
  const { id, policy, sentences } = item;
  const enter = () => onHover(id);
  const leave = () => onHover(null);
  return (
    <Link
      href={policyPath(id)}
      prefetch={false}
      className={classes.row}
      data-lit={lit || undefined}
      onPointerEnter={enter}
      onPointerLeave={leave}
      onFocus={enter}
      onBlur={leave}
    >
      <Group gap={8} wrap="nowrap">
        <Swatch style={item.isEnding ? NO_EFFECT : EFFECT_STYLES[item.effect]} />
        <Text size="sm" fw={600} flex={1} miw={0} truncate>
          {policy.name}
        </Text>
        {policy.private && <IconLock size={15} aria-label="Private" />}
        <PolicyStatus item={item} />
      </Group>
      <Text size="sm" mt={4} lineClamp={2}>
        {sentences.join(" ")} {scopeNote(policy, providers)}
      </Text>
      <Aside mt={2}>{item.reviewComment ? `Sent back: ${item.reviewComment}` : nextChangeWords(item, timeZone)}</Aside>
      {Boolean(item.misleadingIds?.length) && (
        <Badge color="red" mt={6} mr={6} leftSection={<IconAlertTriangle size={13} />}>
          Providers were told something else
        </Badge>
      )}
      <OutdatedPresetBadge item={item} />
      {item.deadZoneIds.length > 0 && (
        <Badge color="yellow" mt={6} leftSection={<IconAlertTriangle size={13} />}>
          Names a replaced, retired or missing zone
        </Badge>
      )}
    </Link>
  );
}
