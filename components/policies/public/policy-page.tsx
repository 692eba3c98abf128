"use client";

import { Box, Button, Group, Text } from "@mantine/core";
import { IconBraces } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import { usePublishedZones } from "@/components/catalog/use-zones";
import { ZoneMap } from "@/components/map/zone-map";
import { FateNote } from "@/components/timeline/fate-note";
import { Copyable } from "@/components/ui/copyable";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { publicPolicyPath, publicZonePath } from "@/components/ui/paths";
import { SetRow } from "@/components/zones/set-row";
import { useHover } from "@/components/zones/use-hover";
import { ZoneRow } from "@/components/zones/zone-row";
import { sortByName } from "@/components/zones/zone-search";
import { geographiesOf } from "@/lib/mds/policy/schema";
import type { PublicPolicy } from "@/lib/policies/read";
import { formatCount } from "@/lib/words/units";
import { effectLegend, NO_EFFECT, zoneStyles } from "../effects";
import { PolicyStatus } from "../policy-row";
import { ownDescription } from "../policy-words";
import { PolicyFacts } from "../record/policy-facts";
import { PolicyPlan } from "../record/policy-plan";
import { LinkedRecords } from "../record/policy-relatives";
import { RuleSentences } from "../rule-sentences";
import { styledZone } from "../styled-zone";

const MOST_LISTED = 50;

/** One published policy's permanent public page. */
export function PolicyPage({ record }: { record: PublicPolicy }): ReactNode {
  const { id, policy, isEnding, predecessors } = record;
  const { data, error, mutate } = usePublishedZones();
  const hover = useHover();
  const published = data?.zones;
  const { styles, zones, drawn } = useMemo(() => {
    const styles = zoneStyles(isEnding ? predecessors.map((item) => item.policy) : [policy]);
    const zones = sortByName((published ?? []).filter((zone) => styles.has(zone.id)));
    return { styles, zones, drawn: zones.map((zone) => styledZone(zone, styles.get(zone.id) ?? NO_EFFECT)) };
  }, [published, policy, isEnding, predecessors]);
  const alone = record.writtenRules && new Set(geographiesOf(record.writtenRules));
  const listed = alone ? zones.filter((zone) => alone.has(zone.id)) : zones;
  const map = (
    <ZoneMap
      withNeighbours
      label={`Map of the zones of ${policy.name}`}
      zones={drawn}
      legend={effectLegend(drawn)}
      hoveredId={hover.id}
      onHover={hover.fromMap}
      viewInUrl
    />
  );
  return (
    <MapPage map={map}>
      <PanelHeader title={policy.name} description={ownDescription(record)} back={{ href: "/", label: "All zones" }}>
        <Group>
          <PolicyStatus item={record} />
        </Group>
      </PanelHeader>
      <PanelBody flush>
        <PanelSection title="In plain words">
          {record.fate && <FateNote fate={record.fate} pathOf={publicPolicyPath} />}
          <RuleSentences sentences={record.sentences} rules={policy.rules} />
          <PolicyFacts item={record} noEnd="No end date" />
        </PanelSection>
        <PolicyPlan record={record} pathOf={publicPolicyPath} />
        <PanelSection title="Zones">
          {!data && (error ? <ErrorNote error={error} onRetry={mutate} /> : <Loading />)}
          <Box mx={-16}>
            {record.sets?.map((set) => (
              <SetRow key={set.id} name={set.name} detail={formatCount(set.size, "zone")} href={`/?set=${set.id}`} />
            ))}
            {listed.slice(0, MOST_LISTED).map((zone) => (
              <ZoneRow
                key={zone.id}
                zone={zone}
                href={publicZonePath(zone.id)}
                style={styles.get(zone.id)}
                lit={zone.id === hover.id}
                onHover={hover.fromList}
              />
            ))}
          </Box>
          {listed.length > MOST_LISTED && (
            <Text size="sm" c="dimmed">
              And {listed.length - MOST_LISTED} more, all on the map.
            </Text>
          )}
        </PanelSection>
        <PanelSection title="Data">
          <Button
            component="a"
            href={`/mds/2.0/policies/${id}`}
            size="xs"
            variant="default"
            w="fit-content"
            leftSection={<IconBraces size={15} />}
          >
            MDS JSON
          </Button>
          <Copyable value={id} label="the policy's ID" />
          <LinkedRecords record={record} pathOf={publicPolicyPath} />
        </PanelSection>
      </PanelBody>
    </MapPage>
  );
}
