import { Group, NativeSelect, Stack, Table } from "@mantine/core";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { formatMonth } from "@/components/ui/calendar-formats";
import { Disclosure } from "@/components/ui/disclosure";
import { DownloadLink } from "@/components/ui/download-link";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDate, formatLength, formatNumber, staffWords } from "@/components/ui/formats";
import { Loading } from "@/components/ui/loading";
import { Section } from "@/components/ui/page";
import { TableCard } from "@/components/ui/table-card";
import { setUrlState } from "@/components/ui/url-state";
import { useApi } from "@/components/ui/use-api";
import type { DaysOverview, Series } from "@/lib/vehicles/read-days";
import { DayChart } from "./day-chart";
import { withQuery } from "./query";

function DayTable({ days, series: { unit, points } }: { days: string[]; series: Series }): ReactNode {
  const amount = (value: number): string => formatNumber(value) + (unit === "percent" ? "%" : "");
  return (
    <TableCard label="The chart's days" columns={["Day", "Mean", "Lowest", "Highest", "Readings", "In breach"]}>
      {days.map((day, index) => {
        const point = points[index];
        return (
          <Table.Tr key={day}>
            <Table.Td>{formatDate(Date.parse(day), "UTC")}</Table.Td>
            {point ? (
              <>
                <Table.Td>{amount(point.mean)}</Table.Td>
                <Table.Td>{amount(point.lowest)}</Table.Td>
                <Table.Td>{amount(point.highest)}</Table.Td>
                <Table.Td>{formatNumber(point.readings)}</Table.Td>
                <Table.Td>{formatNumber(point.breaches)}</Table.Td>
              </>
            ) : (
              <Table.Td colSpan={5}>No data</Table.Td>
            )}
          </Table.Tr>
        );
      })}
    </TableCard>
  );
}

function Chart({ days, series }: { days: string[]; series: Series }): ReactNode {
  const { units } = useAgency();
  const metres = new Set(series.points.flatMap((point) => point?.tolerances ?? []));
  const tolerances = [...metres].map((each) => formatLength(each, units));
  const remarks = [
    series.sentence,
    tolerances.length > 0 && `Beyond the tolerance of ${staffWords().list(tolerances, "or")}.`,
  ];
  return (
    <Section title={series.name} description={remarks.filter(Boolean).join(" ")}>
      <DayChart days={days} series={series} />
      <Aside>
        A bar is the day's mean, and its line runs from the lowest reading to the highest. Dashes are the limit, ! is a
        day with a reading in breach, and × is no data.
      </Aside>
      <Disclosure summary="The same as a table">
        <DayTable days={days} series={series} />
      </Disclosure>
    </Section>
  );
}

export function DaysView(): ReactNode {
  const parameters = useSearchParams();
  const jurisdiction = parameters.get("jurisdiction");
  const path = withQuery("/api/vehicles/days", parameters, ["month", "provider"]);
  const { data, error, mutate } = useApi<DaysOverview>(path, { keepPreviousData: true });
  if (error) return <ErrorNote error={error} onRetry={mutate} />;
  if (!data) return <Loading />;
  const { month, months, days, providers, providerId, series } = data;
  const shown = series.find((each) => each.series === parameters.get("figure")) ?? series[0];
  const labelOf = (one: Series): string =>
    series.some((other) => other !== one && other.name === one.name) ? `${one.name}: ${one.sentence}` : one.name;
  return (
    <Stack gap="md">
      <Group align="flex-end" gap="xs">
        <NativeSelect
          label="Month"
          value={month}
          data={months.map((value) => ({ value, label: formatMonth(value) }))}
          onChange={({ target }) => setUrlState({ month: target.value })}
        />
        {providerId && (
          <NativeSelect
            label="Provider"
            maw={280}
            value={providerId}
            data={providers.map(({ id, name }) => ({ value: id, label: name }))}
            onChange={({ target }) => setUrlState({ provider: target.value })}
          />
        )}
        {shown && (
          <NativeSelect
            label="Figure"
            maw={360}
            value={shown.series}
            data={series.map((each) => ({ value: each.series, label: labelOf(each) }))}
            onChange={({ target }) => setUrlState({ figure: target.value })}
          />
        )}
        {providerId && (
          <DownloadLink
            href={`/api/vehicles/days/export?${new URLSearchParams({ month, ...(jurisdiction && { jurisdiction }) })}`}
            variant="default"
            ml="auto"
          >
            The month as CSV
          </DownloadLink>
        )}
      </Group>
      {shown ? (
        <Chart days={days} series={shown} />
      ) : (
        <Section>
          <EmptyState title={`No data in ${formatMonth(month)}`}>
            Each reading of a provider's vehicles adds to its day. Switch a feed on under Feeds.
          </EmptyState>
        </Section>
      )}
    </Stack>
  );
}
