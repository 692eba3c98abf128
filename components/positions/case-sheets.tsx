"use client";

import { Button, Group, Loader, Pagination, Text, Title } from "@mantine/core";
import { IconArrowLeft, IconPrinter } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { SheetFoot } from "@/components/documents/sheet-foot";
import { SampleMark } from "@/components/shell/sample-mark";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount, formatDateTime, formatNumber } from "@/components/ui/formats";
import type { CheckedRow } from "@/lib/positions/check-file";
import { MOST_SHEETS } from "@/lib/positions/choices";
import { CaseFacts, type CaseProps, RowCells } from "./case-facts";
import classes from "./positions.module.css";
import { rowNamer } from "./row-words";
import { useCases } from "./use-cases";

interface CaseSheetsProps extends Pick<CaseProps, "providers"> {
  fileName: string;
  headings: string[];
  rows: CheckedRow[];
  onBack: () => void;
}

/** A page of paper for each row. Those that were not checked are named on a last one. */
export function CaseSheets({ fileName, headings, rows, providers, onBack }: CaseSheetsProps): ReactNode {
  const { agencyName, timeZone } = useAgency();
  const [page, setPage] = useState(1);
  const answered = rows.filter(({ answer }) => answer);
  const batch = answered.slice((page - 1) * MOST_SHEETS, page * MOST_SHEETS);
  const { value: data, error, reload } = useCases(batch);
  const pages = Math.ceil(answered.length / MOST_SHEETS);
  const unchecked = page === pages ? rows.filter(({ answer }) => !answer) : [];
  const nameOf = rowNamer(headings);
  const head = data?.head ? `, at ledger entry ${data.head.sequence}:\n${data.head.hash}` : ".";
  return (
    <div className={classes.sheets}>
      <Group justify="space-between" data-screen-only>
        <Button variant="default" leftSection={<IconArrowLeft size={15} />} onClick={onBack} autoFocus>
          Back to the rows
        </Button>
        <Title order={1} fz="lg">
          {formatCount(answered.length, "case sheet")}
        </Title>
        <ActionButton
          leftSection={<IconPrinter size={16} />}
          disabledReason={!data && "The sheets are not ready yet."}
          onClick={() => window.print()}
        >
          {pages > 1 ? `Print these ${formatNumber(batch.length)}` : "Print"}
        </ActionButton>
      </Group>
      {pages > 1 && (
        <Pagination data-screen-only total={pages} value={page} onChange={setPage} withControls={false} mx="auto" />
      )}
      <ErrorNote error={error} onRetry={reload} />
      {!data && !error && <Loader mx="auto" role="status" aria-label="Drawing the sheets" />}
      {data && <SheetFoot text={`${agencyName}. Checked ${formatDateTime(data.at, timeZone)}${head}`} />}
      {data?.cases.map((found, index) => {
        const row = batch[index] as CheckedRow;
        return (
          <article key={row.label} className={classes.sheet}>
            <Group gap="xs">
              <Text size="sm" c="dimmed">
                {agencyName} · {fileName}
              </Text>
              <SampleMark />
            </Group>
            <Title order={2}>{nameOf(row)}</Title>
            <CaseFacts row={row} found={found} all={data} providers={providers} />
            <RowCells row={row} headings={headings} />
            <Text fz="xs" c="dimmed">
              The position and the time are as the file gives them. A tracker can be several metres off. {data.note}
            </Text>
          </article>
        );
      })}
      {data && unchecked.length > 0 && (
        <article className={classes.sheet}>
          <Title order={2}>Not checked</Title>
          {unchecked.map((row) => (
            <Text key={row.label} size="sm">
              <b>{nameOf(row)}.</b> {row.problem}
            </Text>
          ))}
        </article>
      )}
    </div>
  );
}
