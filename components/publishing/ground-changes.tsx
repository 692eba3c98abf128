"use client";

import { Alert, Group, Loader, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { providerNames } from "@/components/catalog/policy-words";
import { useAgency } from "@/components/ui/agency";
import { Disclosure } from "@/components/ui/disclosure";
import { ErrorNote } from "@/components/ui/error-note";
import { formatArea, formatCount } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import type { ChangedGround, GroundDifference, Override, RuleHere } from "@/lib/rules/difference";
import { type GroundProps, useGround } from "./use-ground";

const MOST_SHOWN = 3;

function Change({ change: { area, stops, starts } }: { change: ChangedGround }): ReactNode {
  const { units, providers } = useAgency();
  const lines = (rules: RuleHere[], word: string, color?: string): ReactNode =>
    rules.map(({ sentence, providerIds }) => (
      <Text key={sentence + providerIds} size="sm" c={color}>
        {word}: {sentence}
        {providerIds && ` (${providerNames(providerIds, providers)})`}
      </Text>
    ));
  return (
    <div>
      <Text size="sm" fw={560}>
        On {formatArea(area, units)}
      </Text>
      {lines(starts, "New")}
      {lines(stops, "No longer", "dimmed")}
    </div>
  );
}

function Overrides({ overrides }: { overrides: Override[] }): ReactNode {
  const { units } = useAgency();
  const line = ({ policyId, name, area }: Override): ReactNode => (
    <Text key={policyId} size="sm">
      “{name}”, on {formatArea(area, units)}
    </Text>
  );
  return (["other", "proposed"] as const).map((winner) => {
    const own = overrides.filter((override) => override.winner === winner);
    if (own.length === 0) return null;
    const count = formatCount(own.length, "rule");
    const title =
      winner === "other" ? `It is overridden by ${formatCount(own.length, "stricter rule")}` : `It overrides ${count}`;
    return (
      <Alert
        key={winner}
        role="note"
        color="yellow"
        title={title}
        icon={<IconAlertTriangle size={18} aria-label="Warning" />}
      >
        {own.slice(0, MOST_SHOWN).map(line)}
        {own.length > MOST_SHOWN && (
          <Disclosure summary={`and ${formatCount(own.length - MOST_SHOWN, "other")}`}>
            {own.slice(MOST_SHOWN).map(line)}
          </Disclosure>
        )}
      </Alert>
    );
  });
}

function Difference({ changes, overrides }: GroundDifference): ReactNode {
  const { units } = useAgency();
  const total = changes.reduce((sum, { area }) => sum + area, 0);
  const listed = changes.map((change) => (
    <Change key={JSON.stringify([change.stops, change.starts])} change={change} />
  ));
  const old = overrides.filter(({ isOld }) => isOld);
  return (
    <>
      <Overrides overrides={overrides.filter(({ isOld }) => !isOld)} />
      {changes.length === 0 && <Text size="sm">What applies stays the same everywhere.</Text>}
      {changes.length > 1 && <Text size="sm">What applies changes on {formatArea(total, units)} in all.</Text>}
      {listed.slice(0, MOST_SHOWN)}
      {listed.length > MOST_SHOWN && (
        <Disclosure summary={formatCount(listed.length - MOST_SHOWN, "smaller change")}>
          {listed.slice(MOST_SHOWN)}
        </Disclosure>
      )}
      {old.length > 0 && (
        <Disclosure summary={`${formatCount(old.length, "override")} that the last version already had`}>
          <Overrides overrides={old} />
        </Disclosure>
      )}
    </>
  );
}

/** What the Today and After map shows, in words: where the rule that results differs, with all other policies taken into account. */
export function GroundChanges({ isMove, ...props }: GroundProps & { isMove?: boolean }): ReactNode {
  const { data: ground, error, mutate } = useGround(props);
  return (
    <PanelSection title={isMove ? "What differs between the old date and the new" : "What changes on the ground"}>
      {ground && <Difference changes={ground.changes} overrides={ground.overrides} />}
      <ErrorNote error={error} onRetry={mutate} />
      {!ground && !error && (
        <Group gap="xs" fz="sm" c="dimmed" role="status">
          <Loader size="xs" />
          Comparing it with the other rules…
        </Group>
      )}
    </PanelSection>
  );
}
