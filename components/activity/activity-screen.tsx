"use client";

import { Button, Group, NativeSelect, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconHistory, IconSearch } from "@tabler/icons-react";
import { DateTime } from "luxon";
import type { ChangeEvent, ReactNode } from "react";
import useSWRInfinite from "swr/infinite";
import { JurisdictionFilter } from "@/components/catalog/jurisdiction-filter";
import { nameOfKey } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { DayField } from "@/components/ui/day-field";
import { DownloadLink } from "@/components/ui/download-link";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { Page, Section } from "@/components/ui/page";
import { TableCard } from "@/components/ui/table-card";
import { useUrlState } from "@/components/ui/url-state";
import type { ActivityPage } from "@/lib/activity/read";
import { SUBJECT_WORDS } from "@/lib/activity/words";
import { timeZoneName, whenClocksShow } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";
import { ActivityRow } from "./activity-row";

function useFilter(key: string): { value: string; onChange: (event: ChangeEvent<{ value: string }>) => void } {
  const [value, set] = useUrlState(key);
  return { value, onChange: (event) => set(event.currentTarget.value) };
}

/** The midnight at the start of a day, or of one after it. Empty for no date. */
function midnight(date: string, timeZone: TimeZone, days = 0): string {
  const day = DateTime.fromISO(date, { zone: "utc" }).plus({ days });
  const time = day.isValid ? whenClocksShow(day, timeZone) : 0;
  return time > 0 ? String(time) : "";
}

const KINDS = [
  { value: "", label: "Everything" },
  ...Object.entries(SUBJECT_WORDS).map(([value, label]) => ({ value, label })),
];

export function ActivityScreen({ actors }: { actors: { id: string; name: string }[] }): ReactNode {
  const { timeZone } = useAgency();
  const jurisdictions = useJurisdictions();
  const search = useFilter("q");
  const kind = useFilter("kind");
  const actor = useFilter("actor");
  const [from, setFrom] = useUrlState("from");
  const [to, setTo] = useUrlState("to");
  const { key: jurisdiction } = useChosenJurisdiction();
  const [q] = useDebouncedValue(search.value, 250);
  const query = new URLSearchParams({
    q,
    kind: kind.value,
    actor: actor.value,
    jurisdiction,
    from: midnight(from, timeZone),
    to: midnight(to, timeZone, 1),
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
        <DownloadLink href={`/api/activity/export?${query}`} variant="default">
          Export CSV
        </DownloadLink>
      }
    >
      <Group gap="xs" align="flex-start">
        <TextInput
          aria-label="Search the activity"
          placeholder="Words or an email"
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
        <JurisdictionFilter />
        <DayField
          aria-label="From"
          placeholder="From"
          w={160}
          value={from || undefined}
          onChange={(day) => setFrom(day ?? null)}
        />
        <DayField
          aria-label="To"
          placeholder="To"
          w={160}
          value={to || undefined}
          onChange={(day) => setTo(day ?? null)}
        />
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
              nameOfJurisdiction={(key) => nameOfKey(jurisdictions, key)}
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
