"use client";

import { Box, Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { type MapArea, type MapZone, ZoneMap } from "@/components/map/zone-map";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { formatArea, formatCount, formatNumber } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { policyPath } from "@/components/ui/paths";
import { type LineStyle, Swatch } from "@/components/ui/swatch";
import { type GapGroup, groupGaps } from "@/lib/gbfs/gap-words";
import type { Gap } from "@/lib/gbfs/gaps";
import { boundsAround } from "@/lib/geometry/bounds-around";
import classes from "./compare.module.css";

const DIFFERENCES: Record<Gap["difference"], { label: string; style: LineStyle }> = {
  laxer: { label: "Laxer", style: { color: "#cf2318", weight: 2, fillOpacity: 0.35 } },
  stricter: { label: "Stricter", style: { color: "#0277c7", dash: [5, 3], fillOpacity: 0.16 } },
};
const FIRST_LISTED = 6;

function areaOfGroup({ difference, description, pieces }: GapGroup): MapArea {
  const coordinates = pieces.map(({ geometry }) => geometry.coordinates);
  return {
    label: description,
    style: DIFFERENCES[difference].style,
    geometry: { type: "MultiPolygon", coordinates },
    border: { type: "MultiLineString", coordinates: coordinates.flat() },
  };
}

/** Zones get markers while they are too small to see, and areas do not. */
function piecesAsZones({ key, difference, pieces }: GapGroup): MapZone[] {
  const { style } = DIFFERENCES[difference];
  return pieces.map(({ geometry }, place) => ({ id: `${place} ${key}`, name: "", geometry, style, isUnlined: true }));
}

function GapRow({ group, isShown, onShow }: { group: GapGroup; isShown: boolean; onShow: () => void }): ReactNode {
  const { units } = useAgency();
  const { difference, description, area, pieces, policies, isFromOrder } = group;
  const { label, style } = DIFFERENCES[difference];
  return (
    <li>
      <Group wrap="nowrap" align="flex-start" gap="sm">
        <Group h={20} flex="none">
          <Swatch style={style} />
        </Group>
        <Box flex={1} miw={0} style={{ overflowWrap: "anywhere" }}>
          <Text size="sm">
            <b>{label}.</b> {description}
          </Text>
          <Aside>
            {formatArea(area, units)} in {formatCount(pieces.length, "place")}
            {policies.map(({ id, name }) => (
              <span key={id}>
                {" · "}
                <TextLink href={policyPath(id)}>{name}</TextLink>
              </span>
            ))}
          </Aside>
          {isFromOrder && <Aside>Only from the order of their zones: an earlier one hides the right rule.</Aside>}
        </Box>
        <Button
          size="compact-sm"
          variant={isShown ? "light" : "subtle"}
          flex="none"
          aria-pressed={isShown}
          aria-label={`Show alone on the map: ${description}`}
          onClick={onShow}
        >
          Show
        </Button>
      </Group>
    </li>
  );
}

/** Where a provider is laxer and stricter: a map, and a list that says the same. */
export function GapMap({ gaps }: { gaps: Gap[] }): ReactNode {
  const { units } = useAgency();
  const groups = useMemo(() => groupGaps(gaps, units), [gaps, units]);
  const [shownKey, setShownKey] = useState<string>();
  const [listed, setListed] = useState(FIRST_LISTED);
  const { areas, zones, fit } = useMemo(() => {
    const alone = groups.filter(({ key }) => key === shownKey);
    const shown = alone.length > 0 ? alone : groups;
    return {
      // Laxer ground matters more, so it is painted last.
      areas: shown.map(areaOfGroup).reverse(),
      zones: shown.flatMap(piecesAsZones),
      fit: boundsAround(shown.flatMap(({ pieces }) => pieces.map(({ bounds }) => bounds))),
    };
  }, [groups, shownKey]);
  return (
    <>
      <div className={classes.map}>
        <ZoneMap
          label="Where their zones differ from our rules"
          zones={zones}
          areas={areas}
          legend={Object.values(DIFFERENCES)}
          fit={fit}
          withNeighbours
        />
      </div>
      <Stack component="ul" gap="sm" aria-label="Differences">
        {groups.slice(0, listed).map((group) => (
          <GapRow
            key={group.key}
            group={group}
            isShown={group.key === shownKey}
            onShow={() => setShownKey(group.key === shownKey ? undefined : group.key)}
          />
        ))}
      </Stack>
      {groups.length > listed && (
        <Button variant="subtle" size="compact-sm" w="fit-content" onClick={() => setListed(listed + 50)}>
          Show more ({formatNumber(groups.length - listed)})
        </Button>
      )}
    </>
  );
}
