import { Alert, Badge, SegmentedControl, Stack, Table, Text } from "@mantine/core";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount, formatDate, formatNumber, staffWords } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { Section } from "@/components/ui/page";
import { zonePath } from "@/components/ui/paths";
import { TableCard } from "@/components/ui/table-card";
import { setUrlState } from "@/components/ui/url-state";
import { useApi } from "@/components/ui/use-api";
import type { BaysOverview, BayUse } from "@/lib/vehicles/read-bays";
import { PageTurner } from "./page-turner";
import { REFRESH_EVERY, withQuery } from "./query";

const ORDERS = [
  { value: "fullest", label: "Fullest" },
  { value: "unused", label: "Never used" },
];

function BayRow({ bay: { id, name, count, capacity } }: { bay: BayUse }): ReactNode {
  const room = capacity === null ? "" : ` of ${formatNumber(capacity)}`;
  return (
    <Table.Tr>
      <Table.Td w="50%">
        <TextLink href={zonePath(id)}>{name}</TextLink>
      </Table.Td>
      <Table.Td>
        {count === null ? "No data" : formatNumber(count) + room}{" "}
        {(count ?? 0) > (capacity ?? Infinity) && <Badge color="red">Over capacity</Badge>}
      </Table.Td>
    </Table.Tr>
  );
}

export function BaysView({ tolerance }: { tolerance: string }): ReactNode {
  const { timeZone } = useAgency();
  const path = withQuery("/api/vehicles/bays", useSearchParams(), ["order", "page"]);
  const { data, error, mutate } = useApi<BaysOverview>(path, {
    refreshInterval: REFRESH_EVERY,
    keepPreviousData: true,
  });
  if (error) return <ErrorNote error={error} onRetry={mutate} />;
  if (!data) return <Loading />;
  const { order, bayCount, list, since, missing, hasData } = data;
  if (bayCount === 0) {
    return (
      <Section>
        <EmptyState title="No bays">
          The zones of a “Park only here” rule, and those of the type stop, are counted here.
        </EmptyState>
      </Section>
    );
  }
  const share = `${formatNumber(list.total)} of ${formatCount(bayCount, "bay")}`;
  const headlines = {
    fullest: hasData && `Vehicles stand in ${share}.`,
    unused: since !== null && `No reading since ${formatDate(since, timeZone)} has had a vehicle in ${share}.`,
  };
  return (
    <Stack gap="sm">
      <SegmentedControl
        aria-label="Which bays"
        w="fit-content"
        data={ORDERS}
        value={order}
        onChange={(value) => setUrlState({ order: value, page: null })}
      />
      <Text size="sm">
        <b>{headlines[order] || "No data."}</b> Each vehicle counts in the nearest bay within the tolerance of{" "}
        {tolerance}, whoever its provider is.
      </Text>
      {missing.length > 0 && (
        <Alert color="yellow" role="status">
          No data from {staffWords().list(missing)}, so their vehicles are not counted.
        </Alert>
      )}
      {list.total > 0 && (
        <TableCard label="Bays" columns={["Bay", "Vehicles"]}>
          {list.rows.map((bay) => (
            <BayRow key={bay.id} bay={bay} />
          ))}
        </TableCard>
      )}
      <PageTurner page={list.page} pages={list.pages} />
    </Stack>
  );
}
