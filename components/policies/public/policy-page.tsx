"use client";

import { Box, Button, Group, Text } from "@mantine/core";
import { IconBraces } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import { usePublishedZones } from "@/components/catalog/use-zones";
import { ZoneMap } from "@/components/map/zone-map";
import { FateNote } from "@/components/timeline/fate-note";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { publicPolicyPath, publicZonePath } from "@/components/ui/paths";
import { RecordIds } from "@/components/ui/record-ids";
import { useWords } from "@/components/ui/words";
import { SetRow } from "@/components/zones/set-row";
import { useHover } from "@/components/zones/use-hover";
import { ZoneRow } from "@/components/zones/zone-row";
import { sortByName } from "@/components/zones/zone-search";
import { geographiesOf } from "@/lib/mds/policy/schema";
import type { PublicPolicy } from "@/lib/policies/read";
import { effectLabel, effectLegend, NO_EFFECT, zoneStyles } from "../effects";
import { PolicyStatus } from "../policy-row";
import { ownDescription } from "../policy-words";
import { PolicyFacts } from "../record/policy-facts";
import { PolicyPlan } from "../record/policy-plan";
import { LinkedRecords } from "../record/policy-relatives";
import { RuleSentences } from "../rule-sentences";
import { styledZone } from "../styled-zone";

const MOST_LISTED = 50;

interface PolicyPageProps {
  record: PublicPolicy;
  /** In the reader's language. */
  sentences: string[];
  hash?: string;
}

/** One published policy's permanent public page. */
export function PolicyPage({ record, sentences, hash }: PolicyPageProps): ReactNode {
  const words = useWords();
  const { t } = words;
  const { id, policy, isEnding, predecessors } = record;
  const { data, error, mutate } = usePublishedZones();
  const hover = useHover();
  const published = data?.zones;
  const { styles, zones, drawn } = useMemo(() => {
    const styles = zoneStyles(isEnding ? predecessors.map((item) => item.policy) : [policy]);
    const zones = sortByName((published ?? []).filter((zone) => styles.has(zone.id)));
    const drawn = zones.map((zone) => {
      const style = styles.get(zone.id) ?? NO_EFFECT;
      return styledZone(zone, style, effectLabel(style, words));
    });
    return { styles, zones, drawn };
  }, [published, policy, isEnding, predecessors, words]);
  const alone = record.writtenRules && new Set(geographiesOf(record.writtenRules));
  const listed = alone ? zones.filter((zone) => alone.has(zone.id)) : zones;
  const map = (
    <ZoneMap
      withNeighbours
      label={t("policy.mapLabel", { name: policy.name })}
      zones={drawn}
      legend={effectLegend(drawn, words)}
      hoveredId={hover.id}
      onHover={hover.fromMap}
      viewInUrl
      isPrintable
    />
  );
  return (
    <MapPage map={map}>
      <PanelHeader title={policy.name} description={ownDescription(record)} back={{ href: "/", label: t("zone.back") }}>
        <Group>
          <PolicyStatus item={record} />
        </Group>
      </PanelHeader>
      <PanelBody flush>
        <PanelSection title={t("policy.plainWords")}>
          {record.fate && <FateNote fate={record.fate} pathOf={publicPolicyPath} />}
          <RuleSentences sentences={sentences} rules={policy.rules} />
          <PolicyFacts item={record} noEnd={t("policy.noEnd")} />
        </PanelSection>
        <PolicyPlan record={record} pathOf={publicPolicyPath} />
        <PanelSection title={t("policy.zones")}>
          {!data && (error ? <ErrorNote error={error} onRetry={mutate} /> : <Loading />)}
          <Box mx={-16}>
            {record.sets?.map((set) => (
              <SetRow
                key={set.id}
                name={set.name}
                detail={t("common.zones", { count: set.size })}
                href={`/?set=${set.id}`}
              />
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
              {t("policy.moreZones", { count: listed.length - MOST_LISTED })}
            </Text>
          )}
        </PanelSection>
        <PanelSection title={t("data.title")}>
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
          <RecordIds id={id} label={t("data.policyId")} hash={hash} />
          <LinkedRecords record={record} pathOf={publicPolicyPath} />
        </PanelSection>
      </PanelBody>
    </MapPage>
  );
}
