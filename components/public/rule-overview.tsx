"use client";

import { Box, Button, Group, Switch, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { EFFECT_STYLES, NO_EFFECT } from "@/components/policies/effects";
import { runDates, scopeNote } from "@/components/policies/policy-words";
import { RuleNote } from "@/components/policies/public/rule-note";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDateTime, formatEnd } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { PanelBody, PanelSection } from "@/components/ui/map-page";
import { publicPolicyPath, publicZonePath } from "@/components/ui/paths";
import { type LineStyle, Swatch } from "@/components/ui/swatch";
import { useApi } from "@/components/ui/use-api";
import { usePrintTime } from "@/components/ui/use-print-time";
import { useWords } from "@/components/ui/words";
import type { ListedPolicy, Overview } from "@/lib/policies/overview";
import { dateQuery, REFRESH_MILLISECONDS } from "./use-map-of-date";
import type { PublicMapState } from "./use-public-map";

const FIRST_FEW = 3;

/** The first few of a list, and the rest on request. On paper it is whole. */
function FirstFew({ items }: { items: ReactNode[] }): ReactNode {
  const { t } = useWords();
  const [isOpen, setOpen] = useState(false);
  const isPrinting = usePrintTime() !== null;
  if (isOpen || isPrinting || items.length <= FIRST_FEW + 1) return items;
  return (
    <>
      {items.slice(0, FIRST_FEW)}
      <Button variant="subtle" size="compact-sm" w="fit-content" ml={14} onClick={() => setOpen(true)}>
        {t("common.showMore", { count: items.length - FIRST_FEW })}
      </Button>
    </>
  );
}

function PolicyNote({ policy, isComing }: { policy: ListedPolicy; isComing?: boolean }): ReactNode {
  const { timeZone, providers } = useAgency();
  const words = useWords();
  const { id, name, effect, sentences, rules, until } = policy;
  const notes = [
    isComing && runDates(policy, timeZone, words),
    !isComing && until !== null && words.t("home.until", { date: formatEnd(until, timeZone, words) }),
    scopeNote(policy, providers, words),
  ];
  return (
    <RuleNote style={EFFECT_STYLES[effect]} sentences={sentences} rules={rules}>
      <TextLink href={publicPolicyPath(id)}>{name}</TextLink>. {notes.filter(Boolean).join(" ")}
    </RuleNote>
  );
}

function LayerSwitch(props: {
  label: string;
  style: LineStyle;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}): ReactNode {
  return (
    <Switch
      labelPosition="left"
      styles={{ body: { justifyContent: "space-between" }, labelWrapper: { flex: 1 } }}
      label={
        <Group component="span" gap={8} wrap="nowrap">
          <Swatch style={props.style} />
          {props.label}
        </Group>
      }
      checked={props.isOn}
      onChange={(event) => props.onChange(event.currentTarget.checked)}
    />
  );
}

function Layers({ state: { shown, hidden, showsUnruled } }: { state: PublicMapState }): ReactNode {
  const { t } = useWords();
  return (
    <Box data-screen-only style={{ borderBottom: "var(--hairline)" }}>
      <PanelSection title={t("home.kinds")}>
        {shown.kinds.map((kind) => (
          <LayerSwitch
            key={kind}
            label={t(`effects.${kind}`)}
            style={EFFECT_STYLES[kind]}
            isOn={!hidden.value.includes(kind)}
            onChange={(isOn) =>
              hidden.set(isOn ? hidden.value.filter((other) => other !== kind) : [...hidden.value, kind])
            }
          />
        ))}
        <LayerSwitch
          label={t("home.unruled", { count: shown.unruledCount })}
          style={NO_EFFECT}
          isOn={showsUnruled.value}
          onChange={showsUnruled.set}
        />
      </PanelSection>
    </Box>
  );
}

/** What the public page opens on: what is closed, what is coming, the map's switches, and the other rules. */
export function RuleOverview({ state }: { state: PublicMapState }): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  const [at, jurisdiction] = [state.at.value, state.jurisdiction.value];
  const { data, error, mutate } = useApi<Overview>(`/map/policies.json?at=${dateQuery(at)}&lang=${words.language}`, {
    refreshInterval: REFRESH_MILLISECONDS,
  });
  if (!data)
    return error ? (
      <Box p="md">
        <ErrorNote error={error} onRetry={mutate} />
      </Box>
    ) : (
      <Loading />
    );

  const notesOf = (policies: ListedPolicy[], isComing = false): ReactNode[] =>
    policies
      .filter(({ jurisdictionKey }) => !jurisdiction || (jurisdictionKey ?? jurisdiction) === jurisdiction)
      .map((policy) => <PolicyNote key={policy.id} policy={policy} isComing={isComing} />);
  const closedBays = state.shown.inForce
    .filter(({ closedUntil }) => closedUntil)
    .map((zone) => {
      const { style, detail } = state.shown.rowOf(zone);
      return (
        <RuleNote key={zone.id} style={style} sentences={[detail]} rules={[]}>
          <TextLink href={publicZonePath(zone.id)}>{zone.name}</TextLink>
        </RuleNote>
      );
    });
  const closed = [...notesOf(data.closed), ...closedBays];
  const [coming, inForce] = [notesOf(data.coming, true), notesOf(data.inForce)];
  return (
    <PanelBody flush>
      <PanelSection
        title={at === null ? t("home.closedNow") : t("home.closedThen", { date: formatDateTime(at, timeZone, words) })}
      >
        <FirstFew items={closed} />
        {closed.length === 0 && (
          <Text size="sm" c="dimmed">
            {t("home.nothingClosed")}
          </Text>
        )}
      </PanelSection>
      {coming.length > 0 && (
        <PanelSection title={t("home.coming")}>
          <FirstFew items={coming} />
        </PanelSection>
      )}
      <Layers state={state} />
      {inForce.length > 0 && (
        <PanelSection title={t("home.inForce")}>
          <FirstFew items={inForce} />
        </PanelSection>
      )}
    </PanelBody>
  );
}
