"use client";

import { Alert, Button, Loader, Title } from "@mantine/core";
import { IconArrowLeft } from "@tabler/icons-react";
import { type ReactNode, useEffect, useRef } from "react";
import { ErrorNote } from "@/components/ui/error-note";
import { PanelBody } from "@/components/ui/map-page";
import type { CheckedRow } from "@/lib/positions/check-file";
import { CaseFacts, type CaseProps, RowCells } from "./case-facts";
import { useCases } from "./use-cases";

function LoadedCase({ row, providers }: Pick<CaseProps, "row" | "providers">): ReactNode {
  const { value: data, error, reload } = useCases([row]);
  const found = data?.cases[0];
  if (error) return <ErrorNote error={error} onRetry={reload} />;
  if (!found) return <Loader size="sm" role="status" aria-label="Loading the case" />;
  return <CaseFacts row={row} found={found} all={data} providers={providers} />;
}

interface CasePanelProps extends Pick<CaseProps, "providers"> {
  row: CheckedRow;
  name: string;
  headings: string[];
  onBack: () => void;
}

/** One row, in place of the list. */
export function CasePanel({ row, name, headings, providers, onBack }: CasePanelProps): ReactNode {
  const back = useRef<HTMLButtonElement>(null);
  // The row that was chosen has gone, and the focus with it.
  useEffect(() => back.current?.focus(), []);
  return (
    <PanelBody>
      <Button
        ref={back}
        variant="subtle"
        size="compact-sm"
        w="fit-content"
        leftSection={<IconArrowLeft size={15} />}
        onClick={onBack}
      >
        All rows
      </Button>
      <Title order={2} fz="md">
        {name}
      </Title>
      {row.answer ? (
        <LoadedCase row={row} providers={providers} />
      ) : (
        <Alert color="red" title="This row was not checked">
          {row.problem}
        </Alert>
      )}
      <RowCells row={row} headings={headings} />
    </PanelBody>
  );
}
