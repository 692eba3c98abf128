"use client";

import { Alert, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { SheetMap } from "@/components/documents/sheet-map";
import { useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { formatDateTime, formatPeriod, staffWords } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { policyPath } from "@/components/ui/paths";
import type { Case, Cases } from "@/lib/positions/cases";
import type { CheckedRow } from "@/lib/positions/check-file";
import type { Evidence, LedgerMark } from "@/lib/positions/evidence";
import type { ListedProvider } from "@/lib/positions/read-subjects";
import { spellPlace } from "@/lib/words/place";
import type { Units } from "@/lib/words/units";
import classes from "./positions.module.css";
import { answerWords, distanceWords, providerWords, vehicleWords } from "./row-words";

export interface CaseProps {
  row: CheckedRow;
  found: Case;
  all: Cases;
  providers: ListedProvider[];
}

function Hashes({ mark }: { mark: LedgerMark | undefined }): ReactNode {
  if (!mark) return null;
  return (
    <code className={classes.hash}>
      Ledger entry {mark.sequence}: {mark.hash}
      <br />
      Content: {mark.contentHash}
    </code>
  );
}

function Hearing({ policy, row, providers }: Pick<CaseProps, "row" | "providers"> & { policy: Evidence }): ReactNode {
  const { timeZone } = useAgency();
  const provider = providers.find(({ id }) => id === row.subject.providerId);
  if (!provider) return null;
  if (!policy.heard) return <Fact label="Told">Its receipts are beyond your jurisdictions.</Fact>;
  const { toldAt, fetchedAt, acknowledgedAt } = policy.heard[provider.id] ?? {};
  const when = (at: number | null | undefined): ReactNode =>
    at ? (
      <>
        {formatDateTime(at, timeZone)}
        {at > (row.at ?? 0) && <b>, after this time</b>}
      </>
    ) : (
      "Not recorded"
    );
  return (
    <>
      <Fact label="Told">{when(toldAt)}</Fact>
      <Fact label="First fetched">{when(fetchedAt)}</Fact>
      {acknowledgedAt ? <Fact label="Acknowledged">{when(acknowledgedAt)}</Fact> : null}
    </>
  );
}

/** Its links open beside the check, which lives only in this page. */
function PolicyFacts({ policy, ...props }: CaseProps & { policy: Evidence }): ReactNode {
  const { timeZone } = useAgency();
  const rules = props.found.rules.filter(({ policyId }) => policyId === policy.id);
  const zoneIds = [...new Set(rules.flatMap((rule) => rule.zoneIds))];
  return (
    <section className={classes.policy}>
      <Title order={3} fz="sm">
        <TextLink href={policyPath(policy.id)} target="_blank">
          {policy.name}
        </TextLink>
        , version {policy.version}
        {policy.isPrivate && " (private)"}
      </Title>
      <Text size="sm">{[...new Set(rules.map(({ sentence }) => sentence))].join(" ")}</Text>
      <Facts wide>
        {policy.citations.map(({ decisionId, title, reference }) => (
          <Fact key={decisionId} label="Reference">
            <TextLink href={`/history?decision=${decisionId}`} target="_blank">
              {[title, reference].filter(Boolean).join(", ")}
            </TextLink>
          </Fact>
        ))}
        <Fact label="In force">
          {formatPeriod(policy.startsAt, policy.endsAt, timeZone)}; published{" "}
          {formatDateTime(policy.publishedAt, timeZone)}
        </Fact>
        <Hearing policy={policy} {...props} />
        <Fact label="Rule">
          <code className={classes.id}>{policy.id}</code>
          <Hashes mark={policy.ledger} />
        </Fact>
        {zoneIds.map((id) => (
          <Fact key={id} label="Zone">
            {props.all.zones[id]?.name} <code className={classes.id}>{id}</code>
            <Hashes mark={props.all.zones[id]?.ledger} />
          </Fact>
        ))}
      </Facts>
    </section>
  );
}

/** The cells of a row, as its file has them. */
export function RowCells({ row, headings }: { row: CheckedRow; headings: string[] }): ReactNode {
  const filled = row.cells.flatMap((cell, column) => (cell ? [headings[column], cell].filter(Boolean).join(": ") : []));
  return (
    <Text fz="xs" c="dimmed" style={{ overflowWrap: "anywhere" }}>
      In the file: {filled.join("; ")}
    </Text>
  );
}

function edgeWords({ metres, parkingMetres, mayPark }: Case, units: Units): string {
  if (metres === null) return "The answer was the same everywhere.";
  const toParking =
    parkingMetres === null
      ? ""
      : `${distanceWords(parkingMetres, units)} to where parking was ${mayPark ? "banned" : "allowed"}.`;
  if (parkingMetres === metres) return toParking;
  return `${distanceWords(metres, units)} to where the rules on riding differed. ${toParking}`;
}

/** One position: the answer, its map, and each rule that it rests on. The same on screen and on paper. */
export function CaseFacts(props: CaseProps): ReactNode {
  const { row, found, all, providers } = props;
  const { timeZone, units } = useAgency();
  const { at = 0, place = [0, 0], subject } = row;
  const policies = [...new Set(found.rules.map(({ policyId }) => policyId))].flatMap((id) => all.policies[id] ?? []);
  return (
    <Stack gap="sm">
      <Text fz="lg" fw={620}>
        {answerWords(found)}
      </Text>
      {row.flag && <Alert color="yellow">{row.flag}</Alert>}
      <Facts wide>
        <Fact label="When">
          {formatDateTime(at, timeZone)} ({new Date(at).toISOString().replace(".000", "")})
        </Fact>
        <Fact label="Where">{spellPlace(place)}</Fact>
        <Fact label="Vehicle">
          {providerWords(subject, providers) ?? "No provider given"} · {vehicleWords(subject) ?? "no type given"}
        </Fact>
        <Fact label="Nearest edge">{edgeWords(found, units)}</Fact>
      </Facts>
      <SheetMap
        drawing={found.drawing}
        label="The rules around the vehicle at that time"
        units={units}
        words={staffWords()}
      />
      {policies.length === 0 && <Text size="sm">No rule on riding or parking bound it there and then.</Text>}
      {policies.map((policy) => (
        <PolicyFacts key={policy.id} policy={policy} {...props} />
      ))}
    </Stack>
  );
}
