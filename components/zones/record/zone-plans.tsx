"use client";

import type { ReactNode } from "react";
import { PlanButtons } from "@/components/timeline/plan-buttons";
import { PlanList, PlanRow } from "@/components/timeline/plan-list";
import { useAccount } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { zonePath } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import { plansOf } from "@/lib/geographies/plans";
import type { Zone } from "@/lib/geographies/zone";
import { outOfReach } from "../obstacles";
import { planWords } from "../zone-words";

/** What is planned for a zone, each with its buttons: a section of a flush `PanelBody`. */
export function ZonePlans({ zone, versions }: { zone: Zone; versions: Zone[] }): ReactNode {
  const { timeZone } = useAgency();
  const obstacle = outOfReach(useAccount(), [zone]);
  const plans = plansOf(zone, versions);
  if (plans.length === 0) return null;
  return (
    <PanelSection title="Planned">
      <PlanList label="Planned">
        {plans.map(({ what, id, name, at, retires }) => (
          <PlanRow
            key={what + id}
            title={planWords({ what, at }, timeZone)}
            detail={id !== zone.id && <TextLink href={zonePath(id)}>{name}</TextLink>}
          >
            <PlanButtons
              subject={{
                kind: "geography",
                id,
                name,
                start: at,
                end: retires,
                what: what === "retires" ? "retirement" : "zone",
              }}
              obstacle={obstacle}
              onChanged={refreshPage}
            />
          </PlanRow>
        ))}
      </PlanList>
    </PanelSection>
  );
}
