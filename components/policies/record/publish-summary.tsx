"use client";

import { Alert, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { PanelSection } from "@/components/ui/map-page";
import { listed } from "@/lib/mds/policy/phrases";
import type { PolicyPreview, PreviewedPolicy } from "@/lib/policies/preview";
import { formatDateTime } from "@/lib/words/dates";
import { formatArea } from "@/lib/words/units";
import { MODE_LABELS, providerNames } from "../policy-words";
import { RuleSentences } from "../rule-sentences";

/** What publishing a policy will do, in words. */
export function PublishSummary({ draft, preview }: { draft: PreviewedPolicy; preview: PolicyPreview }): ReactNode {
  const { timeZone, providers, units } = useAgency();
  const { policy, sentences, omissions } = draft;
  const when = (date: number): string => formatDateTime(date, timeZone);
  return (
    <>
      <PanelSection title={sentences.length ? "What will apply" : "It only ends another policy"}>
        <RuleSentences sentences={sentences} rules={policy.rules} />
        <Facts>
          <Fact label="Takes effect">
            {when(policy.start_date)}
            {draft.startMoved && (
              <Text fz={13} c="dimmed">
                If you publish now. Providers are owed 20 minutes' notice.
              </Text>
            )}
          </Fact>
          {sentences.length > 0 && (
            <Fact label="Ends">{policy.end_date ? when(policy.end_date) : "When you end it"}</Fact>
          )}
          <Fact label="Providers">
            {policy.provider_ids ? providerNames(policy.provider_ids, providers) : "All"}
            {draft.isPrivate && ", and private to them"}
          </Fact>
          {policy.mode_id !== "micromobility" && <Fact label="Service">{MODE_LABELS[policy.mode_id]}</Fact>}
        </Facts>
        {omissions.length > 0 && (
          <Alert
            color="yellow"
            role="note"
            title={`Providers on MDS ${listed(omissions.map(({ version }) => version))} will not see it`}
          >
            {omissions.at(-1)?.reason}.{preview.stopped.length > 0 && " What it replaces still ends for them."}
          </Alert>
        )}
      </PanelSection>
      {preview.stopped.length > 0 && (
        <PanelSection title="What stops applying">
          {preview.stopped.map(({ id, name, sentences: old, at, neverStarts }) => (
            <Stack key={id} gap={2}>
              <Text size="sm" fw={500}>
                “{name}” {neverStarts ? "never takes effect." : `stops on ${when(at)}.`}
              </Text>
              <Text size="sm" c="dimmed">
                {old.join(" ")}
              </Text>
            </Stack>
          ))}
        </PanelSection>
      )}
      {preview.zones.drafts.length > 0 && (
        <PanelSection title="Draft zones published with it">
          {preview.zones.drafts.map((zone) => {
            const replaced = preview.zones.predecessors.filter(({ id }) => zone.prevIds.includes(id));
            return (
              <Text key={zone.id} size="sm">
                {zone.name}, {formatArea(zone.area, units)}
                {replaced.length > 0 && `, which replaces ${listed(replaced.map(({ name }) => `“${name}”`))}`}
              </Text>
            );
          })}
        </PanelSection>
      )}
    </>
  );
}
