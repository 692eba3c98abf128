"use client";

import { Button, Group, Paper, Stack, Text, TextInput, Title } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { EFFECT_STYLES } from "@/components/catalog/effects";
import { scopeNote } from "@/components/catalog/policy-words";
import { RuleNote } from "@/components/policies/public/rule-note";
import { SpotAnswer } from "@/components/policies/public/spot-answer";
import { AddressLookup, WhereIAm } from "@/components/public/find-spot";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { formatWeekday } from "@/components/ui/formats";
import { Loading } from "@/components/ui/loading";
import { PanelSection } from "@/components/ui/map-page";
import { useApi } from "@/components/ui/use-api";
import { useWords } from "@/components/ui/words";
import type { ProposedSpot, SideAtSpot } from "@/lib/consultation/read-spot";
import type { LngLat } from "@/lib/geometry/types";
import { hoursPhrase } from "@/lib/mds/policy/phrases";
import { describeRule } from "@/lib/mds/policy/sentence";
import { translatedName } from "@/lib/mds/policy/translated-name";
import type { ProviderName } from "@/lib/providers/names";
import { formatAs } from "@/lib/words/dates";
import { formatPlace } from "@/lib/words/units";

interface SpotComparisonProps {
  path: string;
  place: LngLat | null;
  providers: ProviderName[];
  onFound: (place: LngLat) => void;
  onClear: () => void;
}

function SideAnswer(props: { title: string; side: SideAtSpot; providers: ProviderName[] }): ReactNode {
  const { summary, speedLimit, rules } = props.side;
  const providers = [...useAgency().providers, ...props.providers];
  const words = useWords();
  const { t } = words;
  return (
    <Paper withBorder p="sm" role="group" aria-label={props.title}>
      <Stack gap={8}>
        <Title order={3} fz="sm" c="dimmed">
          {props.title}
        </Title>
        <SpotAnswer summary={summary} speedLimit={speedLimit} />
        {rules.every(({ isAtOtherHours }) => isAtOtherHours) && <Text size="sm">{t("spot.noRule")}</Text>}
        {rules.map(({ rule, effect, currency, onDates, ahead, isAtOtherHours, ...policy }) => (
          <RuleNote
            key={policy.name + rule.rule_id}
            style={EFFECT_STYLES[isAtOtherHours ? "other-hours" : effect]}
            sentences={[describeRule(rule, { zoneName: String, currency, words, onDates }, t("place.here"), ahead)]}
            rules={[rule]}
          >
            {translatedName(policy.name, words)}. {scopeNote(policy, providers, words)}
          </RuleNote>
        ))}
      </Stack>
    </Paper>
  );
}

function Answers({ spot, providers }: { spot: ProposedSpot; providers: ProviderName[] }): ReactNode {
  const { at, today, without, after, isChanged } = spot;
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  const hasHours = [today, without, after].some((side) => side?.rules.some(({ rule }) => hoursPhrase(rule) !== ""));
  const hour = { day: formatWeekday(at, timeZone, words), time: formatAs("time", at, timeZone, words) };
  return (
    <>
      <Text size="sm" role="status">
        {t(isChanged ? "proposed.spotChanges" : "proposed.spotStays")} {hasHours && t("proposed.atHour", hour)}
      </Text>
      <SideAnswer title={t("proposed.today")} side={today} providers={providers} />
      {without && <SideAnswer title={t("proposed.without")} side={without} providers={providers} />}
      <SideAnswer title={t("proposed.afterProposed")} side={after} providers={providers} />
    </>
  );
}

function SpotFinder({ onFound }: Pick<SpotComparisonProps, "onFound">): ReactNode {
  const { geocoderUrl } = useAgency();
  const { t } = useWords();
  const [address, setAddress] = useState("");
  return (
    <Stack gap={0} data-screen-only>
      <Group gap="xs" justify="space-between" wrap="nowrap">
        <Text size="sm">{t("proposed.chooseSpot")}</Text>
        <Group flex="none">
          <WhereIAm onFound={onFound} />
        </Group>
      </Group>
      {geocoderUrl && (
        <TextInput
          mt="xs"
          label={t("proposed.address")}
          value={address}
          onChange={(event) => setAddress(event.currentTarget.value)}
        />
      )}
      <AddressLookup text={address} onFound={onFound} />
    </Stack>
  );
}

/** What applies at the chosen spot today, and what would. */
export function SpotComparison({ path, place, providers, onFound, onClear }: SpotComparisonProps): ReactNode {
  const { t } = useWords();
  const { data, error, mutate } = useApi<ProposedSpot>(place && `${path}/spot?lng=${place[0]}&lat=${place[1]}`);
  if (!place) {
    return (
      <PanelSection title={t("proposed.atSpot")}>
        <SpotFinder onFound={onFound} />
      </PanelSection>
    );
  }
  const clear = (
    <Button size="compact-xs" variant="subtle" flex="none" leftSection={<IconX size={13} />} onClick={onClear}>
      {t("proposed.clearSpot")}
    </Button>
  );
  return (
    <PanelSection title={t("proposed.atPlace", { place: formatPlace(place) })} action={clear}>
      {data && <Answers spot={data} providers={providers} />}
      <ErrorNote error={error} onRetry={mutate} />
      {!data && !error && <Loading />}
    </PanelSection>
  );
}
