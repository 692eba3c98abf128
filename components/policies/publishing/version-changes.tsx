"use client";

import { Text, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import { type Agency, useAgency } from "@/components/ui/agency";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact, Facts } from "@/components/ui/facts";
import { formatCount, formatEnd, formatNumber, staffWords } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import { MODE_LABELS } from "@/lib/mds/modes";
import { joinAtMidnight } from "@/lib/mds/policy/hours";
import { spoken } from "@/lib/mds/policy/phrases";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { describeRule } from "@/lib/mds/policy/sentence";
import type { NamedZone, VersionDifference } from "@/lib/policies/compare-versions";
import type { EffectStyle } from "../effects";
import { providerNames } from "../policy-words";

const MOST_NAMED = 5;

export const ZONE_CHANGES: { key: "added" | "removed" | "redrawn"; style: EffectStyle }[] = [
  { key: "added", style: { label: "Added", color: "#1d4ed8", weight: 3.5, fillOpacity: 0.15 } },
  { key: "removed", style: { label: "Removed", color: "#252b39", dash: [4, 4], weight: 3, fillOpacity: 0.05 } },
  { key: "redrawn", style: { label: "New version", color: "#1d4ed8", dash: [9, 4], weight: 3, fillOpacity: 0.05 } },
];

const ofRules =
  (read: (rule: Rule, policy: Policy) => string[]) =>
  (policy: Policy): string[] =>
    joinAtMidnight(policy.rules).flatMap((rule) => read(rule, policy));

function statesOf({ states }: Rule): string {
  const each = Object.entries(states).map(
    ([state, events]) => spoken(state) + (events?.length ? ` (${events.map(spoken).sort().join(", ")})` : ""),
  );
  return each.sort().join(", ") || "any state";
}

/** Each field as lines of text. A rule is read without its zones, which are compared apart. */
const FIELDS: Record<string, (policy: Policy, agency: Agency) => string[]> = {
  Name: ({ name }) => [name],
  Rules: ofRules((rule, { currency }) => [
    describeRule(rule, { zoneName: () => "", currency, words: staffWords() }, "in its zones"),
  ]),
  "Rule names": ofRules(({ name }) => [name]),
  "Rule types": ofRules((rule) => [`${rule.name}: ${spoken(rule.rule_type)}`]),
  States: ofRules((rule) => [statesOf(rule)]),
  Messages: ofRules(({ messages }) => Object.entries(messages ?? {}).map(([language, text]) => `${language}: ${text}`)),
  Links: ofRules(({ value_url }) => (value_url ? [value_url] : [])),
  Providers: ({ provider_ids }, { providers }) => [
    provider_ids ? providerNames(provider_ids.toSorted(), providers) : "All",
  ],
  Service: ({ mode_id }) => [MODE_LABELS[mode_id]],
  Ends: ({ end_date }, { timeZone }) => [end_date ? formatEnd(end_date, timeZone) : "No end"],
  Description: ({ description }) => [description],
};

function ChangedField({ label, before, after }: { label: string; before: string[]; after: string[] }): ReactNode {
  const only = (some: string[], others: string[]): string[] =>
    [...new Set(some)].filter((line) => !others.includes(line));
  const [lost, gained] = [only(before, after), only(after, before)];
  return (
    <Fact label={label}>
      {lost.map((line) => (
        <Text key={line} inherit c="dimmed" td="line-through">
          <VisuallyHidden>Was: </VisuallyHidden>
          {line}
        </Text>
      ))}
      {gained.map((line) => (
        <Text key={line} inherit>
          <VisuallyHidden>Now: </VisuallyHidden>
          {line}
        </Text>
      ))}
      {lost.length + gained.length === 0 && "Their order or number changes"}
    </Fact>
  );
}

function ZoneNames({ zones }: { zones: NamedZone[] }): ReactNode {
  const names = zones.map(({ name }) => name);
  const others = names.slice(MOST_NAMED);
  return (
    <>
      {names.slice(0, MOST_NAMED).join(", ")}
      {others.length > 0 && (
        <Disclosure summary={`and ${formatCount(others.length, "other")}`}>
          <Text size="sm">{others.join(", ")}</Text>
        </Disclosure>
      )}
    </>
  );
}

/** How a new version differs from the one that it replaces. */
export function VersionChanges({ policy, difference }: { policy: Policy; difference: VersionDifference }): ReactNode {
  const agency = useAgency();
  const { previous, zones } = difference;
  const zoneChanges = ZONE_CHANGES.filter(({ key }) => zones[key].length > 0);
  const fields = Object.entries(FIELDS)
    .map(([label, read]) => ({ label, before: read(previous, agency), after: read(policy, agency) }))
    .filter(({ before, after }) => before.join("\n") !== after.join("\n"));
  const count = formatCount(zones.after, "zone");
  return (
    <PanelSection title="What differs from the last version">
      <Facts>
        <Fact label="Zones">
          {zoneChanges.length === 0 ? `The same ${count}` : `${count}, was ${formatNumber(zones.before)}`}
        </Fact>
        {zoneChanges.map(({ key, style }) => (
          <Fact key={key} label={style.label}>
            <ZoneNames zones={zones[key]} />
          </Fact>
        ))}
        {fields.map((field) => (
          <ChangedField key={field.label} {...field} />
        ))}
        {fields.length === 0 && <Fact label="Rules and words">Unchanged</Fact>}
      </Facts>
    </PanelSection>
  );
}
