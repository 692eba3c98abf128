"use client";

import { Badge, Box, Group, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { scopeNote } from "@/components/catalog/policy-words";
import { RuleSentences } from "@/components/catalog/rule-sentences";
import { Aside } from "@/components/ui/aside";
import { Disclosure } from "@/components/ui/disclosure";
import { PanelSection } from "@/components/ui/map-page";
import { useWords } from "@/components/ui/words";
import type { ToldChanges, ToldRule, ToldVersion } from "@/lib/consultation/tell-changes";
import type { ProviderName } from "@/lib/providers/names";

const MOST_SHOWN = 12;
const COLORS: Record<ToldRule["change"], string> = {
  new: "teal",
  changed: "accent",
  ends: "red",
  follows: "gray",
  stays: "gray",
};

function Version(props: { label: string; version: ToldVersion; providers: ProviderName[] }): ReactNode {
  const { label, version, providers } = props;
  const words = useWords();
  return (
    <Box pl="sm" style={{ borderLeft: "2px solid var(--mantine-color-gray-3)" }}>
      <Aside>
        {label} · {version.when}
      </Aside>
      <RuleSentences sentences={version.sentences} rules={version.rules} />
      <Aside>{scopeNote(version, providers, words)}</Aside>
    </Box>
  );
}

function RuleChange({ rule, providers }: { rule: ToldRule; providers: ProviderName[] }): ReactNode {
  const { t } = useWords();
  const versions = (label: string, some: ToldVersion[]): ReactNode =>
    some.map((version) => <Version key={JSON.stringify(version)} {...{ label, version, providers }} />);
  return (
    <Stack gap={6}>
      <Group gap={8}>
        <Title order={3} fz="sm" style={{ overflowWrap: "anywhere" }}>
          {rule.name}
        </Title>
        <Badge color={COLORS[rule.change]}>{t("proposed.change", { change: rule.change })}</Badge>
      </Group>
      {versions(t("proposed.wouldApply"), rule.starts)}
      {versions(t("proposed.wouldStop"), rule.stops)}
    </Stack>
  );
}

/** A proposal's changes in words: all that its map shows, for those who cannot see it. */
export function ToldChangeList({ changes, providers }: { changes: ToldChanges; providers: ProviderName[] }): ReactNode {
  const { t } = useWords();
  const items = [
    ...changes.rules.map((rule) => <RuleChange key={JSON.stringify(rule)} rule={rule} providers={providers} />),
    ...changes.others.map((sentence) => (
      <Text key={sentence} size="sm" style={{ overflowWrap: "anywhere" }}>
        {sentence}
      </Text>
    )),
  ];
  return (
    <PanelSection title={t("proposed.changes")}>
      <Stack gap="md">
        {items.length === 0 && <Text size="sm">{t("proposed.noChanges")}</Text>}
        {items.slice(0, MOST_SHOWN)}
        {items.length > MOST_SHOWN && (
          <Disclosure summary={t("common.showMore", { count: items.length - MOST_SHOWN })}>
            {items.slice(MOST_SHOWN)}
          </Disclosure>
        )}
      </Stack>
    </PanelSection>
  );
}
