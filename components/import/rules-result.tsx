"use client";

import { Badge, Checkbox, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount, formatNumber } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import type { ImportedRule, RuleReport } from "@/lib/imports/rules/report";

const MOST_LISTED = 8;

/** In the order in which an edition lists them. */
const OUTCOMES: Record<ImportedRule["outcome"], { label: string; color: string }> = {
  gone: { label: "Ends", color: "red" },
  changed: { label: "Changed", color: "orange" },
  new: { label: "New", color: "teal" },
  unchanged: { label: "Already here", color: "blue" },
};

function PolicyLines({ policy, isEdition }: { policy: ImportedRule; isEdition: boolean }): ReactNode {
  const { name, sentences, outcome, was, undoesEdit } = policy;
  const { label, color } = OUTCOMES[outcome];
  return (
    <div style={{ overflowWrap: "anywhere" }}>
      <Group justify="space-between" wrap="nowrap" gap="xs">
        <Text component="h3" size="sm" fw={600} miw={0}>
          {name}
        </Text>
        {(isEdition || outcome !== "new") && (
          <Badge color={color} flex="none">
            {label}
          </Badge>
        )}
      </Group>
      <Text size="sm" c="dimmed">
        {sentences.join(" ")}
      </Text>
      {was && (
        <Text size="xs" c="dimmed">
          {undoesEdit ? "As edited by hand" : "Until then"}: {was.join(" ")}
        </Text>
      )}
    </div>
  );
}

/** The file's rules as sentences, and for an edition what becomes of each. */
export function ResultSection({ report: { zones, sets, policies, edition } }: { report: RuleReport }): ReactNode {
  const placeOf = ({ outcome }: ImportedRule): number => (edition ? Object.keys(OUTCOMES).indexOf(outcome) : 0);
  const lines = policies
    .map((policy, place) => ({ policy, key: policy.id ?? place }))
    .sort((one, other) => placeOf(one.policy) - placeOf(other.policy))
    .map(({ policy, key }) => <PolicyLines key={key} policy={policy} isEdition={edition !== undefined} />);
  const countInFile = (items: { outcome: string }[]): number =>
    items.filter(({ outcome }) => outcome !== "gone").length;
  const inSets = sets.reduce((sum, { count }) => sum + count, 0);
  return (
    <PanelSection title={`${formatCount(countInFile(policies), "rule")} on ${formatCount(countInFile(zones), "zone")}`}>
      {lines.slice(0, MOST_LISTED)}
      {lines.length > MOST_LISTED && (
        <Disclosure summary={`${formatNumber(lines.length - MOST_LISTED)} more`}>{lines.slice(MOST_LISTED)}</Disclosure>
      )}
      {sets.length > 0 && (
        <Disclosure summary={`${formatCount(inSets, "zone")} go into ${formatCount(sets.length, "set")}`}>
          {sets.map(({ name, count }) => (
            <Text key={name + count} size="sm">
              {name} · {formatCount(count, "zone")}
            </Text>
          ))}
        </Disclosure>
      )}
    </PanelSection>
  );
}

interface ReplacesProps {
  sourceName: string;
  isSeparate: boolean;
  onChange: (isSeparate: boolean) => void;
}

/** A file with a source's zones may be its next edition, or further rules for the same places. */
export function ReplacesField({ sourceName, isSeparate, onChange }: ReplacesProps): ReactNode {
  return (
    <Checkbox
      label={`Replace the rules of “${sourceName}”`}
      description={isSeparate ? "Those go on, and the file’s rules are added beside them." : undefined}
      checked={!isSeparate}
      onChange={(event) => onChange(!event.currentTarget.checked)}
    />
  );
}
