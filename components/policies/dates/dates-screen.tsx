"use client";

import { Button, Table } from "@mantine/core";
import { IconCalendarEvent, IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { JurisdictionFilter } from "@/components/catalog/jurisdiction-filter";
import { HiddenFromViewers } from "@/components/ui/account";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { Page } from "@/components/ui/page";
import { BACK_TO_POLICIES, datesPath } from "@/components/ui/paths";
import { TableCard } from "@/components/ui/table-card";
import { daysOf } from "@/lib/timeline/named-dates";
import { daysWords } from "./day-words";
import { NewDatesDialog } from "./new-dates-dialog";
import { useNamedDates } from "./use-named-dates";

export function DatesScreen(): ReactNode {
  const { data, error, mutate } = useNamedDates();
  const [isAdding, setAdding] = useState(false);
  const { key } = useChosenJurisdiction();
  // Any jurisdiction's rules may name the whole agency's dates.
  const listed = data?.dates.filter(({ jurisdictionKey }) => !key || (jurisdictionKey ?? key) === key);
  return (
    <Page
      title="Named dates"
      description="Days that rules name as one. When the days change, those rules follow."
      back={BACK_TO_POLICIES}
      actions={
        <>
          <JurisdictionFilter />
          <HiddenFromViewers>
            <Button leftSection={<IconPlus size={16} />} onClick={() => setAdding(true)}>
              New named dates
            </Button>
          </HiddenFromViewers>
        </>
      }
    >
      {!data && (error ? <ErrorNote error={error} onRetry={mutate} /> : <Loading />)}
      {listed?.length === 0 && (
        <EmptyState icon={<IconCalendarEvent />} title="No named dates yet">
          <HiddenFromViewers>
            Type or paste the terms and holidays of “School days”, or import the calendar of “Match days”.
          </HiddenFromViewers>
        </EmptyState>
      )}
      {listed && listed.length > 0 && (
        <TableCard label="All named dates" columns={["Name", "Days", "Named by"]}>
          {listed.map((dates) => (
            <Table.Tr key={dates.id}>
              <Table.Td fw={560}>
                <TextLink href={datesPath(dates.id)}>{dates.name}</TextLink>
              </Table.Td>
              <Table.Td>{daysWords(daysOf(dates))}</Table.Td>
              <Table.Td>{formatCount(dates.rules.length, "rule")}</Table.Td>
            </Table.Tr>
          ))}
        </TableCard>
      )}
      {isAdding && <NewDatesDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}
