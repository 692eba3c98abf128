"use client";

import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { StatusBadge } from "@/components/ui/status";
import { useWords } from "@/components/ui/words";
import type { Zone } from "@/lib/geographies/zone";
import type { Standing } from "./list/ruled-zone";

export const UNRULED_LABEL = "No rule";

export function StandingBadge({ standing }: { standing: Standing }): ReactNode {
  if (standing !== "unruled") return <StatusBadge status={standing} />;
  return (
    <Badge color="gray" flex="none">
      {UNRULED_LABEL}
    </Badge>
  );
}

/** Residents are spared MDS's word "superseded". */
export function ZoneStatus({
  zone: { status, fate },
  standing = status,
  forResidents,
}: {
  zone: Zone;
  /** Where its rules are known. */
  standing?: Standing;
  forResidents?: boolean;
}): ReactNode {
  const { t } = useWords();
  if (fate) return <StatusBadge status="retired" label={t(`status.${fate.what}`)} />;
  if (forResidents && status === "superseded") return <StatusBadge status={status} label={t("status.replaced")} />;
  return <StandingBadge standing={standing} />;
}
