"use client";

import { type ReactNode, useMemo, useState } from "react";
import { NO_ZONES, preloadMap, ZoneMap } from "@/components/map/zone-map";
import { clearOfLegend, layersOf, pinsOf, type Side, SWITCH_INSET } from "@/components/publishing/ground-layers";
import { SideSwitch } from "@/components/publishing/side-switch";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { useApi } from "@/components/ui/use-api";
import { useWords } from "@/components/ui/words";
import type { LngLat } from "@/lib/geometry/types";
import { withTranslatedNames } from "@/lib/mds/policy/translated-name";
import type { Ground } from "@/lib/proposals/compare-sides";

preloadMap();

interface ProposedMapProps {
  path: string;
  spot: LngLat | null;
  /** A place to go to, in place of all that changes. */
  centre: LngLat | null;
  onChoose: (place: LngLat) => void;
}

/** The Today and After map, for the public. */
export function ProposedMap({ path, spot, centre, onChoose }: ProposedMapProps): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  // SWR's own comparison would walk every coordinate.
  const { data: ground, error } = useApi<Ground>(`${path}/map.json`, { compare: Object.is, revalidateOnFocus: false });
  const [side, setSide] = useState<Side>("after");
  const layers = useMemo(
    () => ground && layersOf({ ...ground, zones: withTranslatedNames(ground.zones, words) }, side, undefined, words),
    [ground, side, words],
  );
  const pins = useMemo(() => (ground ? pinsOf(ground, words) : []), [ground, words]);
  const sides: { value: Side; label: string }[] =
    ground?.today === undefined
      ? [{ value: "before", label: t("proposed.today") }]
      : [
          { value: "today", label: t("proposed.today") },
          { value: "before", label: t("proposed.without") },
        ];

  function caption(): string {
    if (!ground) return t(error ? "common.failed" : "common.loading");
    if (side === "today") return t("proposed.rulesNow");
    return t(side === "after" ? "proposed.withItOn" : "proposed.withoutItOn", {
      date: formatDateTime(ground.at, timeZone, words),
    });
  }

  return (
    <ZoneMap
      withNeighbours={!layers?.areas.length}
      label={t("proposed.mapLabel")}
      zones={NO_ZONES}
      {...layers}
      markers={spot ? [{ id: "spot", place: spot }] : pins}
      onClick={({ place }) => onChoose(place)}
      topInset={SWITCH_INSET}
      fit={centre ? [...centre, ...centre] : ground?.bounds ? clearOfLegend(ground.bounds) : "city"}
    >
      <SideSwitch
        label={t("proposed.sides")}
        sides={[...sides, { value: "after", label: t("proposed.after") }]}
        side={side}
        onChange={setSide}
      >
        {caption()}
      </SideSwitch>
    </ZoneMap>
  );
}
