"use client";

import { Box, Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { type EffectStyle, effectLabel, NO_EFFECT, zoneStyles } from "@/components/catalog/effects";
import { styledZone } from "@/components/catalog/styled-zone";
import { usePublishedZones } from "@/components/catalog/use-zones";
import { sortByName } from "@/components/catalog/zone-search";
import type { MapZone } from "@/components/map/zone-map";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { publicZonePath } from "@/components/ui/paths";
import { useWords } from "@/components/ui/words";
import type { Hover } from "@/components/zones/use-hover";
import { SetRow, ZoneRow } from "@/components/zones/zone-row";
import type { OutlinedZone } from "@/lib/geographies/zone";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { translatedName, withTranslatedNames } from "@/lib/mds/policy/translated-name";
import type { StaffPolicy } from "@/lib/policies/staff-policy";

const MOST_LISTED = 50;

interface RuleZones {
  /** Undefined while they load. */
  zones: OutlinedZone[] | undefined;
  styles: Map<string, EffectStyle>;
  drawn: MapZone[];
  error: Error | undefined;
  retry: () => void;
}

/** The zones that a record names, each in the colour of what it says there. */
export function useRuleZones({ policy }: StaffPolicy): RuleZones {
  const words = useWords();
  const { data, error, mutate } = usePublishedZones();
  const published = data?.zones;
  const found = useMemo(() => {
    const styles = zoneStyles([policy]);
    const named = published?.filter((zone) => styles.has(zone.id));
    const zones = named && sortByName(withTranslatedNames(named, words));
    const drawn = (zones ?? []).map((zone) => {
      const style = styles.get(zone.id) ?? NO_EFFECT;
      return styledZone(zone, style, effectLabel(style, words));
    });
    return { styles, zones, drawn };
  }, [published, policy, words]);
  return { ...found, error, retry: () => void mutate() };
}

/** The list that says the same as a rule's map. A set is one row. */
export function RuleZoneList({
  record,
  found,
  hover,
}: {
  record: StaffPolicy;
  found: RuleZones;
  hover: Hover;
}): ReactNode {
  const words = useWords();
  const { t } = words;
  const { zones, styles, error, retry } = found;
  if (!zones) return error ? <ErrorNote error={error} onRetry={retry} /> : <Loading />;
  const alone = record.writtenRules && new Set(geographiesOf(record.writtenRules));
  const listed = alone ? zones.filter((zone) => alone.has(zone.id)) : zones;
  return (
    <>
      <Box mx={-16}>
        {record.sets?.map((set) => (
          <SetRow
            key={set.id}
            name={translatedName(set.name, words)}
            detail={t("common.zones", { count: set.size })}
            href={`/?set=${set.id}`}
          />
        ))}
        {listed.slice(0, MOST_LISTED).map((zone) => (
          <ZoneRow key={zone.id} zone={zone} href={publicZonePath(zone.id)} style={styles.get(zone.id)} hover={hover} />
        ))}
      </Box>
      {listed.length > MOST_LISTED && (
        <Text size="sm" c="dimmed">
          {t("policy.moreZones", { count: listed.length - MOST_LISTED })}
        </Text>
      )}
    </>
  );
}
