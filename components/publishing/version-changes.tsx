"use client";

import { Text, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import { providerNames } from "@/components/catalog/policy-words";
import type { MapMarker } from "@/components/map/zone-map";
import { type Agency, useAgency } from "@/components/ui/agency";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact, Facts } from "@/components/ui/facts";
import { formatCount, formatEnd, formatNumber, staffWords } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import type { Preview } from "@/lib/changes/preview";
import { boundsOf, centreOf } from "@/lib/geometry/measure";
import { MODE_LABELS } from "@/lib/mds/modes";
import { joinAtMidnight } from "@/lib/mds/policy/hours";
import { spoken } from "@/lib/mds/policy/phrases";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { describeRule } from "@/lib/mds/policy/sentence";
import type { NamedZone, VersionDifference } from "@/lib/policies/compare-versions";
import type { GroundZone } from "@/lib/proposals/compare-sides";

const MOST_NAMED = 5;

const ANY_DATE = "Any date";

const MOST_PINNED = 30;

const ZONE_CHANGES = [
  { key: "added", label: "Added" },
  { key: "removed", label: "Removed" },
  { key: "redrawn", label: "New version" },
] as const;

/** Names on a map the zones that a rule's new version gains and loses, since a bay is too small to see in a city. */
export function versionPins(preview: Preview | undefined, zones: GroundZone[] = []): MapMarker[] {
  const changed = (preview?.policies ?? []).flatMap(({ difference }) =>
    ZONE_CHANGES.flatMap(({ key, label }) => (difference?.zones[key] ?? []).map((zone) => ({ ...zone, label }))),
  );
  if (changed.length > MOST_PINNED) return [];
  return changed.flatMap(({ id, name, label }, index) => {
    const bounds = boundsOf(zones.find((zone) => zone.id === id)?.outline ?? null);
    return bounds ? [{ id: `version ${index}`, place: centreOf(bounds), label: `${label}: ${name}` }] : [];
  });
}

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
  Clauses: ofRules((rule, { currency }) => [
    describeRule(rule, { zoneName: () => "", currency, words: staffWords() }, "in its zones"),
  ]),
  "Clause names": ofRules(({ name }) => [name]),
  "Clause types": ofRules((rule) => [`${rule.name}: ${spoken(rule.rule_type)}`]),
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
  const lost = only(before, after);
  const gained = only(after, before);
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

interface VersionChangesProps {
  policy: Policy;
  difference: VersionDifference;
  /** It is one change of several. */
  isNamed: boolean;
}

/** How a new version differs from the one that it replaces. */
export function VersionChanges({ policy, difference, isNamed }: VersionChangesProps): ReactNode {
  const agency = useAgency();
  const {
    previous,
    zones,
    namedDates: { before: wasOn = ANY_DATE, after: isOn = ANY_DATE },
  } = difference;
  const zoneChanges = ZONE_CHANGES.filter(({ key }) => zones[key].length > 0);
  const fields = Object.entries(FIELDS)
    .map(([label, read]) => ({ label, before: read(previous, agency), after: read(policy, agency) }))
    .concat({ label: "Dates", before: [wasOn], after: [isOn] })
    .filter(({ before, after }) => before.join("\n") !== after.join("\n"));
  const count = formatCount(zones.after, "zone");
  return (
    <PanelSection title={`What differs from the last version${isNamed ? ` of “${previous.name}”` : ""}`}>
      <Facts>
        <Fact label="Zones">
          {zoneChanges.length === 0 ? `The same ${count}` : `${count}, was ${formatNumber(zones.before)}`}
        </Fact>
        {zoneChanges.map(({ key, label }) => (
          <Fact key={key} label={label}>
            <ZoneNames zones={zones[key]} />
          </Fact>
        ))}
        {fields.map((field) => (
          <ChangedField key={field.label} {...field} />
        ))}
        {fields.length === 0 && <Fact label="Clauses and words">Unchanged</Fact>}
      </Facts>
    </PanelSection>
  );
}
