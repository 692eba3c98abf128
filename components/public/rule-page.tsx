"use client";

import { Alert, Anchor, Box, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { effectLegend } from "@/components/catalog/effects";
import { ownDescription } from "@/components/catalog/policy-words";
import { RuleSentences } from "@/components/catalog/rule-sentences";
import { basisLabel } from "@/components/documents/basis-label";
import { Citations } from "@/components/documents/citations";
import { ZoneMap } from "@/components/map/zone-map";
import { PolicyStatus } from "@/components/policies/policy-row";
import { LinkedRecords } from "@/components/policies/record/policy-relatives";
import { FateNote } from "@/components/timeline/fate-note";
import { useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { ForDevelopers } from "@/components/ui/for-developers";
import { formatDate, formatDateTime, formatPeriod } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { publicPolicyPath } from "@/components/ui/paths";
import { RecordIds } from "@/components/ui/record-ids";
import { StatusBadge } from "@/components/ui/status";
import { useWords } from "@/components/ui/words";
import { useHover } from "@/components/zones/use-hover";
import type { Status } from "@/lib/lifecycle/status";
import type { PublicPolicy } from "@/lib/policies/read";
import type { PublicRule } from "@/lib/public/read-rule";
import { capitalised } from "@/lib/words/text";
import { ChosenDateNote, KeepChosenDate } from "./chosen-date";
import { RuleFacts } from "./rule-facts";
import { RuleTimeline } from "./rule-timeline";
import { RuleZoneList, useRuleZones } from "./rule-zones";

const BADGES: Record<PublicRule["state"], Status> = {
  running: "live",
  planned: "scheduled",
  past: "retired",
  cancelled: "retired",
};

/** For someone whose link names a date or a version that is not the rule as it stands. */
function LinkNote({ rule: { fate, linked, state, hasSeveralDates } }: { rule: PublicRule }): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  if (fate && (fate.what === "moved" || state === "cancelled"))
    return <FateNote fate={fate} pathOf={publicPolicyPath} />;
  if (!fate && !linked) return null;
  return (
    <Alert color="gray" role="note">
      {fate &&
        words.t(hasSeveralDates ? "policy.dateCancelled" : "policy.versionCancelled", {
          date: formatDate(fate.plannedFor, timeZone, words),
        })}{" "}
      {linked &&
        words.rich<ReactNode>("policy.otherVersion", {
          link: (inside) => (
            <Anchor href="#version" inherit>
              {inside}
            </Anchor>
          ),
        })}
    </Alert>
  );
}

/** The MDS record that the address names, in MDS's own terms. */
function RecordDetails({ record, hash }: { record: PublicPolicy; hash?: string }): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  const { id, policy, isEnding, endsAt } = record;
  const start = policy.start_date ?? 0;
  const period = formatPeriod(start, isEnding ? null : endsAt, timeZone, words);
  return (
    <ForDevelopers jsonPath={`/mds/2.0/policies/${id}`}>
      {isEnding && <Text size="sm">{t("policy.stopsOthers")}</Text>}
      <Facts>
        <Fact label={t("data.status")}>
          <PolicyStatus item={record} />
        </Fact>
        <Fact label={t("data.period")}>
          {(endsAt ?? Infinity) <= start ? t("policy.neverTookEffect") : capitalised(period)}
        </Fact>
        <Fact label={t("zone.published")}>{formatDateTime(policy.published_date ?? 0, timeZone, words)}</Fact>
      </Facts>
      <RecordIds id={id} label={t("data.policyId")} hash={hash} />
      <LinkedRecords record={record} pathOf={publicPolicyPath} />
    </ForDevelopers>
  );
}

interface RulePageProps {
  rule: PublicRule;
  /** The record that the address names. */
  record: PublicPolicy;
  /** Its content's hash in the ledger. */
  hash?: string;
}

/** A rule's permanent public page: the rule and its timeline first, and the record that the address names second. */
export function RulePage({ rule, record, hash }: RulePageProps): ReactNode {
  const words = useWords();
  const { t } = words;
  const { state, present, linked } = rule;
  const onMap = linked ?? present;
  const found = useRuleZones(onMap.record);
  const hover = useHover();
  const map = (
    <ZoneMap
      withNeighbours
      label={t("policy.mapLabel", { name: onMap.name })}
      zones={found.drawn}
      fit="city"
      legend={effectLegend(found.drawn, words)}
      hoveredId={hover.id}
      onHover={hover.fromMap}
      viewInUrl
      isPrintable
    />
  );
  return (
    <KeepChosenDate>
      <MapPage map={map} headerFirst>
        <PanelHeader
          title={present.name}
          description={ownDescription(present.record)}
          back={{ href: "/", label: t("zone.back") }}
        >
          <Group>
            <StatusBadge status={BADGES[state]} label={t("policy.step", { state })} />
          </Group>
          <ChosenDateNote />
          <LinkNote rule={rule} />
        </PanelHeader>
        <PanelBody flush>
          <PanelSection title={t("policy.plainWords")}>
            <RuleSentences sentences={present.sentences} rules={present.record.policy.rules} />
            <RuleFacts rule={rule} />
          </PanelSection>
          {present.citations.length > 0 && (
            <PanelSection title={basisLabel(present.citations, words)}>
              <Citations citations={present.citations} />
            </PanelSection>
          )}
          <RuleTimeline rule={rule} />
          {linked && (
            <Box id="version" style={{ borderBottom: "var(--hairline)" }}>
              <PanelSection title={t("policy.thisVersion")}>
                <RuleSentences sentences={linked.sentences} rules={linked.record.policy.rules} />
                <Citations citations={linked.citations} />
              </PanelSection>
            </Box>
          )}
          <PanelSection title={t(linked ? "policy.itsZones" : "policy.zones")}>
            <RuleZoneList record={onMap.record} found={found} hover={hover} />
          </PanelSection>
          <RecordDetails record={record} hash={hash} />
        </PanelBody>
      </MapPage>
    </KeepChosenDate>
  );
}
