"use client";

import { Alert, Button, Group, NativeSelect, Stack, Text } from "@mantine/core";
import { type ReactNode, useEffect, useState } from "react";
import { useAccount } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { Disclosure } from "@/components/ui/disclosure";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount, formatDateTime, withAgencyNumbers } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { proposalPath } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import { useAction } from "@/components/ui/use-api";
import type { ListedSource } from "@/lib/imports/sources/list";
import { RHYTHM_NAMES, RHYTHMS } from "@/lib/imports/watch/rhythms";
import classes from "./import.module.css";

interface SourceListProps {
  sources: ListedSource[];
  onCheck: (source: ListedSource) => void;
}

const MOST_LISTED = 5;
const REFRESH_EVERY = 3000;
const WATCH_OPTIONS = [
  { value: "", label: "Not watched" },
  ...RHYTHM_NAMES.map((value) => ({ value, label: `Watched ${RHYTHMS[value].label.toLowerCase()}` })),
];

/** What needs someone comes first, and then what can be checked. */
const urgencyOf = ({ warning, watch, proposal, address }: ListedSource): number =>
  [address, watch, proposal, watch?.problem, warning].findLastIndex(Boolean);

function WatchState({ watch }: { watch: NonNullable<ListedSource["watch"]> }): ReactNode {
  const account = useAccount();
  const { person, isDue } = watch;
  const { requireSecondPerson } = useAgency();
  const isOwn = person.id === account.id;
  const parts = [
    !isOwn && `Watched for ${person.name}.`,
    isOwn &&
      requireSecondPerson &&
      account.role === "admin" &&
      "Its editions count as your work, so another admin must publish them.",
    isDue && "A check is under way.",
  ];
  if (!parts.some(Boolean)) return null;
  return (
    <Text size="xs" c="dimmed">
      {parts.filter(Boolean).join(" ")}
    </Text>
  );
}

function SourceRow({ source, onCheck }: { source: ListedSource } & Pick<SourceListProps, "onCheck">): ReactNode {
  const { id, name, address, zoneCount, hasRules, readAt, proposal, warning, watch } = source;
  const { timeZone } = useAgency();
  const action = useAction();
  // The field shows what was chosen while the list is on its way.
  const [chosen, setChosen] = useState<string | null>();
  async function setWatch(every: string | null): Promise<void> {
    setChosen(every);
    const isSaved = await action.run(() => api(`/api/sources/${id}/watch`, { method: "PUT", body: { every } }));
    if (isSaved) refreshPage();
    else setChosen(undefined);
  }
  const contents = `${formatCount(zoneCount, "zone")}${hasRules ? " with rules" : ""}`;
  return (
    <li>
      <div>
        <Text component="h3" size="sm" fw={600}>
          {name}
        </Text>
        <Text size="xs" c="dimmed" title={address ?? undefined}>
          {contents} from {address ? new URL(address).hostname : "a file"}. Last read {formatDateTime(readAt, timeZone)}
          .
        </Text>
      </div>
      {warning && (
        <Alert color="yellow" p="xs">
          {withAgencyNumbers(warning)}
        </Alert>
      )}
      {proposal && (
        <Text size="sm">
          {watch?.summary && `${watch.summary}. `}Waiting in{" "}
          <TextLink href={proposalPath(proposal.id)}>{proposal.title}</TextLink>.
        </Text>
      )}
      {watch?.problem && (
        <Alert color="red" p="xs" title={`The check failed on ${formatDateTime(watch.triedAt ?? readAt, timeZone)}`}>
          <Text size="sm">{watch.problem}</Text>
          <Button size="xs" variant="default" mt="xs" loading={action.busy} onClick={() => setWatch(watch.every)}>
            Restart the watch
          </Button>
        </Alert>
      )}
      {address && (
        <Group gap="xs">
          <Button
            size="xs"
            variant="light"
            aria-label={`Check for a new edition of ${name}`}
            onClick={() => onCheck(source)}
          >
            Check for a new edition
          </Button>
          <NativeSelect
            size="xs"
            aria-label={`Watch ${name}`}
            data={WATCH_OPTIONS}
            value={(chosen === undefined ? watch?.every : chosen) ?? ""}
            onChange={(event) => setWatch(event.currentTarget.value || null)}
          />
        </Group>
      )}
      {watch && <WatchState watch={watch} />}
      <ErrorNote error={action.error} />
    </li>
  );
}

/** The files and addresses that zones and rules came from, and the watch on each address. */
export function SourceList({ sources, onCheck }: SourceListProps): ReactNode {
  const isChecking = sources.some(({ watch }) => watch?.isDue);
  useEffect(() => {
    if (!isChecking) return undefined;
    const timer = setInterval(refreshPage, REFRESH_EVERY);
    return () => clearInterval(timer);
  }, [isChecking]);
  if (sources.length === 0) return null;

  const rows = sources
    .toSorted((one, other) => urgencyOf(other) - urgencyOf(one))
    .map((source) => <SourceRow key={source.id} source={source} onCheck={onCheck} />);
  const listed = Math.max(MOST_LISTED, sources.filter(({ watch }) => watch).length);
  return (
    <Stack gap="xs" component="section" aria-labelledby="sources-heading">
      <div>
        <Text component="h2" id="sources-heading" size="sm" fw={600}>
          Sources
        </Text>
        <Text size="xs" c="dimmed">
          Drop a source’s next file above, or watch its address. A watch prepares a proposal, and never publishes.
        </Text>
      </div>
      <ul className={classes.sources}>{rows.slice(0, listed)}</ul>
      {rows.length > listed && (
        <Disclosure summary={formatCount(rows.length - listed, "other source")}>
          <ul className={classes.sources}>{rows.slice(listed)}</ul>
        </Disclosure>
      )}
    </Stack>
  );
}
