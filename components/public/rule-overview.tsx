"use client";

import { Box, Button, Group, Switch, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { EFFECT_STYLES, NO_EFFECT } from "@/components/catalog/effects";
import { runDates, scopeNote } from "@/components/catalog/policy-words";
import { RuleNote } from "@/components/policies/public/rule-note";
import { useAgency } from "@/components/ui/agency";
import { formatDate, formatDateTime, formatEnd } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { LoadingOrError } from "@/components/ui/loading";
import { PanelBody, PanelSection } from "@/components/ui/map-page";
import { publicPolicyPath, publicZonePath } from "@/components/ui/paths";
import { type LineStyle, Swatch } from "@/components/ui/swatch";
import { useApi } from "@/components/ui/use-api";
import { usePrintTime } from "@/components/ui/use-print-time";
import { useWords } from "@/components/ui/words";
import type { ListedPolicy, Overview } from "@/lib/policies/overview";
import { overviewPath } from "./address";
import { REFRESH_MILLISECONDS } from "./use-map-of-date";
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
  const { id, name, effect, sentences, rules, until, changesAt } = policy;
  const notes = [
    isComing && runDates(policy, timeZone, words),
    !isComing && until !== null && words.t("home.until", { date: formatEnd(until, timeZone, words) }),
    changesAt !== undefined && words.t("home.changes", { date: formatDate(changesAt, timeZone, words) }),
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
  const at = state.at.value;
  const { data, error, mutate } = useApi<Overview>(overviewPath(at, words.language, state.jurisdiction.value), {
    refreshInterval: REFRESH_MILLISECONDS,
  });
  if (!data) return <LoadingOrError error={error} onRetry={mutate} />;

  const notesOf = (policies: ListedPolicy[], isComing = false): ReactNode[] =>
    policies.map((policy) => <PolicyNote key={policy.id} policy={policy} isComing={isComing} />);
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
  const coming = notesOf(data.coming, true);
  const inForce = notesOf(data.inForce);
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
