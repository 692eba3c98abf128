import type { ReactNode } from "react";
import { FATE_LABELS } from "@/components/timeline/fate-note";
import { StatusBadge } from "@/components/ui/status";
import type { Zone } from "@/lib/geographies/zone";

export function ZoneStatus({ zone: { status, fate } }: { zone: Zone }): ReactNode {
  return fate ? <StatusBadge status="retired" label={FATE_LABELS[fate.what]} /> : <StatusBadge status={status} />;
}
