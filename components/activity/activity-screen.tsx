"use client";

import { Button, Group, NativeSelect, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconDownload, IconHistory, IconSearch } from "@tabler/icons-react";
import { DateTime } from "luxon";
import type { ChangeEvent, ReactNode } from "react";
import useSWRInfinite from "swr/infinite";
import { JurisdictionFilter } from "@/components/catalog/jurisdiction-filter";
import { nameOfKey } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { Page, Section } from "@/components/ui/page";
import { TableCard } from "@/components/ui/table-card";
import { useUrlState } from "@/components/ui/url-state";
import type { ActivityPage } from "@/lib/activity/read";
import { SUBJECT_WORDS } from "@/lib/activity/words";
import { timeZoneName } from "@/lib/words/dates";
import { ActivityRow } from "./activity-row";

function useFilter(key: string): { value: string; onChange: (event: ChangeEvent<{ value: string }>) => void } {
  const [value, set] = useUrlState(key);
  return { value, onChange: (event) => set(event.currentTarget.value) };
}

/** The midnight at the start of a day, or of one after it. Empty while the date is being typed. */
function midnight(date: string, zone: string, days = 0): string {
  const time = DateTime.fromISO(date, { zone }).plus({ days }).toMillis();
  return time > 0 ? String(time) : "";
}

const KINDS = [
  { value: "", label: "Everything" },
  ...Object.entries(SUBJECT_WORDS).map(([value, label]) => ({ value, label })),
];

export function ActivityScreen({ actors }: { actors: { id: string; name: string }[] }): ReactNode {
  const { timeZone } = useAgency();
  const jurisdictions = useJurisdictions();
  const [search, kind, actor, from, to] = [
    useFilter("q"),
    useFilter("kind"),
    useFilter("actor"),
    useFilter("from"),
    useFilter("to"),
  ];
  const [jurisdiction, setJurisdiction] = useUrlState("jurisdiction");
  const [q] = useDebouncedValue(search.value, 250);
  const query = new URLSearchParams({
    q,
    kind: kind.value,
    actor: actor.value,
    jurisdiction,
    from: midnight(from.value, timeZone),
    to: midnight(to.value, timeZone, 1),
  });
  const { data, error, size, setSize, mutate } = useSWRInfinite(
    (_, before: ActivityPage | null) =>
      before && !before.next ? null : `/api/activity?${query}&after=${before?.next ?? ""}`,
    (path: string) => api<ActivityPage>(path),
    { keepPreviousData: true, dedupingInterval: 0, shouldRetryOnError: false },
  );
  const events = data?.flatMap((page) => page.events) ?? [];
  const gone = new Set(
    events
      .filter((event) => event.action === "delete" && event.subjectKind !== "jurisdiction")
      .map((event) => event.subjectId),
  );

  return (
    <Page
      title="Activity"
      width={1120}
      description={`Every change, newest first, in ${timeZoneName(timeZone)}. Nobody can edit or remove an entry.`}
      actions={
        <Button
          component="a"
          href={`/api/activity/export?${query}`}
          download
          variant="default"
          leftSection={<IconDownload size={16} />}
        >
          Export CSV
        </Button>
      }
    >
      <Group gap="xs" align="flex-end">
        <TextInput
          aria-label="Search the activity"
          placeholder="Search"
          maxLength={200}
          flex="1 1 160px"
          leftSection={<IconSearch size={16} />}
          {...search}
        />
        <NativeSelect aria-label="What" data={KINDS} {...kind} />
        <NativeSelect
          aria-label="Who"
          maw={180}
          data={[{ value: "", label: "Everyone" }, ...actors.map(({ id, name }) => ({ value: id, label: name }))]}
          {...actor}
        />
        <JurisdictionFilter value={jurisdiction} onChange={setJurisdiction} />
        <TextInput type="date" label="From" max="9999-12-31" {...from} />
        <TextInput type="date" label="To" max="9999-12-31" {...to} />
      </Group>
      <ErrorNote error={error} onRetry={mutate} />
      {!data && !error && <Loading />}
      {data && events.length === 0 && (
        <Section>
          <EmptyState icon={<IconHistory />} title="No change matches">
            Try fewer filters, or a longer period.
          </EmptyState>
        </Section>
      )}
      {events.length > 0 && (
        <TableCard label="Changes" columns={["When", "Who", "Did what", "To what"]}>
          {events.map((event) => (
            <ActivityRow
              key={`${event.at}-${event.position}`}
              event={event}
              isGone={gone.has(event.subjectId)}
              jurisdictionName={
                event.subjectKind === "jurisdiction"
                  ? null
                  : event.jurisdictionKey && nameOfKey(jurisdictions, event.jurisdictionKey)
              }
            />
          ))}
        </TableCard>
      )}
      {data?.at(-1)?.next && (
        <Button
          variant="default"
          mx="auto"
          loading={size > data.length && !error}
          onClick={() => setSize(data.length + 1)}
        >
          Show older changes
        </Button>
      )}
    </Page>
  );
}
