"use client";

import { Alert, Button, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Aside } from "@/components/ui/aside";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact, Facts } from "@/components/ui/facts";
import { formatCount, formatNumber } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { policyPath } from "@/components/ui/paths";
import { saveFile } from "@/components/ui/save-file";
import { gapFeatures } from "@/lib/gbfs/gap-words";
import type { Comparison, LaterRule, NamedRule } from "@/lib/providers/compare/comparison";
import {
  coverageLines,
  describeComparison,
  describeLaterRule,
  LACKS_STATIONS,
  type Wording,
} from "@/lib/providers/compare/comparison-words";
import type { ZoneStatus } from "@/lib/providers/compare/status";
import { dayOf } from "@/lib/words/dates";
import { GapMap } from "./gap-map";
import { useWording, ZoneStatusNote } from "./zone-status";

const FIRST_LISTED = 4;

/** GIS programs show a collection's `description`, so the file says what was compared and when. */
function download(comparison: Comparison, wording: Wording): void {
  const description = coverageLines(comparison, wording).join("\n");
  const text = JSON.stringify({ ...gapFeatures(comparison.gaps, wording.units), description });
  const name = `differences-${dayOf(comparison.at, wording.timeZone)}.geojson`;
  saveFile(name, new Blob([text], { type: "application/geo+json" }));
}

function RuleLink({ rule: { id, name } }: { rule: NamedRule }): ReactNode {
  return <TextLink href={policyPath(id)}>{name}</TextLink>;
}

/** Those that were missed come first, so that none is folded away. */
function LaterRules({ rules }: { rules: LaterRule[] }): ReactNode {
  const wording = useWording();
  const lines = rules
    .toSorted((one, other) => Number(one.missedAt === undefined) - Number(other.missedAt === undefined))
    .map((rule) => (
      <Text key={rule.id} size="sm">
        <RuleLink rule={rule} /> {describeLaterRule(rule, wording)}
      </Text>
    ));
  const rest = lines.slice(FIRST_LISTED);
  return (
    <>
      {lines.slice(0, FIRST_LISTED)}
      {rest.length > 0 && <Disclosure summary={`And ${formatNumber(rest.length)} more`}>{rest}</Disclosure>}
      <Aside>GBFS says only what holds at the moment, so a rule can be compared only while it binds.</Aside>
    </>
  );
}

function whyOutdated({ coverage }: Comparison, isChecked: boolean): string {
  const cause = coverage
    ? "The rules that bind them have changed since this comparison."
    : "An earlier release made this comparison, and left out their stations and our zones beyond the boundary.";
  return `${cause} ${isChecked ? "Their address will be checked again shortly." : "Compare their files again."}`;
}

interface ResultProps {
  comparison: Comparison;
  status: ZoneStatus;
  hasAddress: boolean;
}

/** The last comparison: what it found, what it covered, and whether it still stands. */
export function Result({ comparison, status, hasAddress }: ResultProps): ReactNode {
  const wording = useWording();
  const { at, notes, gaps, coverage } = comparison;
  const { isOutdated, hasProblem, hasEnded, lacksStations } = status;
  const later = isOutdated || hasEnded ? (coverage?.later ?? []) : status.later;
  const compared = coverage?.rules ?? [];
  return (
    <>
      {isOutdated && !hasProblem && !hasEnded && (
        <Alert color="yellow" title="This result is out of date">
          {whyOutdated(comparison, hasAddress)}
        </Alert>
      )}
      <Facts wide>
        <Fact label="Result">
          <ZoneStatusNote status={status} />
        </Fact>
        <Fact label="Compared">
          {describeComparison(comparison, wording)}
          {compared.length > 0 && (
            <Disclosure summary="Which rules">
              {compared.map((rule) => (
                <Text key={rule.id} size="sm">
                  <RuleLink rule={rule} />
                </Text>
              ))}
            </Disclosure>
          )}
        </Fact>
        {(later.length > 0 || lacksStations) && (
          <Fact label="Not compared">
            {lacksStations && <Text size="sm">{LACKS_STATIONS}</Text>}
            {later.length > 0 && <LaterRules rules={later} />}
          </Fact>
        )}
      </Facts>
      {gaps.length > 0 && (
        <>
          <GapMap key={at} gaps={gaps} />
          <Button variant="subtle" size="compact-sm" w="fit-content" onClick={() => download(comparison, wording)}>
            Download the differences as GeoJSON
          </Button>
        </>
      )}
      {notes.length > 0 && (
        <Disclosure summary={formatCount(notes.length, "note")}>
          {[...new Set(notes)].map((note) => (
            <Text key={note} size="sm">
              {note}
            </Text>
          ))}
        </Disclosure>
      )}
    </>
  );
}
