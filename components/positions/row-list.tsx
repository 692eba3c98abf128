"use client";

import { Badge, Text } from "@mantine/core";
import { type ReactNode, useEffect, useMemo, useRef } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { Swatch } from "@/components/ui/swatch";
import { VirtualList } from "@/components/ui/virtual-list";
import classes from "@/components/zones/zone-list.module.css";
import type { CheckedRow, FileCheck } from "@/lib/positions/check-file";
import type { ListedProvider } from "@/lib/positions/read-subjects";
import { answerWords, distanceWords, kindOf, providerWords, ROW_KINDS, rowNamer } from "./row-words";

interface RowListProps {
  check: FileCheck;
  rows: CheckedRow[];
  providers: ListedProvider[];
  /** The label of the row that was last open, which gets the focus back. */
  lastOpened?: string;
  onOpen: (row: CheckedRow) => void;
  onHover: (label: string | null) => void;
}

export function RowList({ check, rows, providers, lastOpened, onOpen, onHover }: RowListProps): ReactNode {
  const { timeZone, units } = useAgency();
  const items = useMemo(() => rows.map((row) => ({ id: row.label, row })), [rows]);
  const nameOf = rowNamer(check.reading.headings);
  const awaitsFocus = useRef<string>(undefined);
  useEffect(() => {
    awaitsFocus.current = lastOpened;
  }, [lastOpened]);
  const takeFocus = (label: string, button: HTMLButtonElement | null): void => {
    if (!button || awaitsFocus.current !== label) return;
    awaitsFocus.current = undefined;
    button.focus();
  };

  function detailOf({ answer, at, subject, problem }: CheckedRow): string | undefined {
    if (!answer || at === undefined) return problem;
    const rule = check.policies[answer.policyIds[0] ?? ""];
    const cited = rule && [rule.name, `v${rule.version}`, rule.reference].filter(Boolean).join(", ");
    return [formatDateTime(at, timeZone), providerWords(subject, providers), cited].filter(Boolean).join(" · ");
  }

  return (
    <VirtualList label="Rows" items={items} revealId={lastOpened}>
      {({ row }) => (
        <div className={classes.row} onPointerEnter={() => onHover(row.label)} onPointerLeave={() => onHover(null)}>
          <button
            ref={(button) => takeFocus(row.label, button)}
            type="button"
            className={classes.link}
            onClick={() => onOpen(row)}
          >
            <Swatch style={ROW_KINDS[kindOf(row)].style} />
            <span className={classes.words}>
              <Text span inherit display="block" fz="sm" truncate>
                <b style={{ fontWeight: 560 }}>{nameOf(row)}:</b> {row.answer ? answerWords(row.answer) : "Not checked"}
              </Text>
              <span className={classes.detail} title={detailOf(row)}>
                {detailOf(row)}
              </span>
            </span>
            {row.flag && (
              <Badge color="yellow" flex="none" component="span" title={row.flag}>
                Flagged
              </Badge>
            )}
            {row.metres !== undefined && (
              <Text span fz="sm" lh={1.25} ta="right" flex="none" style={{ fontVariantNumeric: "tabular-nums" }}>
                {distanceWords(row.metres, units)}
                <span className={classes.detail}>to edge</span>
              </Text>
            )}
          </button>
        </div>
      )}
    </VirtualList>
  );
}
