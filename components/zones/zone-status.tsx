"use client";

import type { ReactNode } from "react";
import { StatusBadge } from "@/components/ui/status";
import { useWords } from "@/components/ui/words";
import type { Zone } from "@/lib/geographies/zone";

export function ZoneStatus({ zone: { status, fate } }: { zone: Zone }): ReactNode {
  const { t } = useWords();
  return fate ? <StatusBadge status="retired" label={t(`status.${fate.what}`)} /> : <StatusBadge status={status} />;
}
