"use client";

import { Badge, Checkbox, Group, Text, TextInput, UnstyledButton } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatArea, formatCount, formatNumber } from "@/components/ui/formats";
import type { PreviewFeature } from "@/lib/imports/preview-job";
import classes from "./import.module.css";
import type { FeatureRow, Selection } from "./selection";

interface FeatureTableProps {
  rows: FeatureRow[];
  fields: string[];
  names: Map<PreviewFeature, string>;
  withLayers: boolean;
  selection: Selection;
  onChange: (changes: Partial<Selection>) => void;
  focusedId: string | undefined;
  onShow: (row: FeatureRow) => void;
  onHover: (id: string | null) => void;
}

const ROW_HEIGHT = 33;
const MOST_COLUMNS = 60;

export function FeatureTable({
  rows,
  fields,
  names,
  withLayers,
  selection,
  onChange,
  focusedId,
  onShow,
  onHover,
}: FeatureTableProps): ReactNode {
  const { units } = useAgency();
  const [search, setSearch] = useState("");
  const found = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    return wanted
      ? rows.filter(({ feature }) =>
          Object.values(feature.properties).some((value) => value.toLowerCase().includes(wanted)),
        )
      : rows;
  }, [rows, search]);
  const scroller = useRef<HTMLElement>(null);
  const virtual = useVirtualizer({
    count: found.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    scrollPaddingEnd: 2 * ROW_HEIGHT,
    useFlushSync: false,
  });
  const reveal = useEffectEvent((id: string) => {
    const index = found.findIndex((row) => row.id === id);
    if (index >= 0) virtual.scrollToIndex(index);
  });
  useEffect(() => {
    if (focusedId) reveal(focusedId);
  }, [focusedId]);

  const isChosen = ({ id }: FeatureRow): boolean => selection.adopt || !selection.excluded.has(id);
  function choose(some: FeatureRow[], chosen: boolean): void {
    const excluded = new Set(selection.excluded);
    for (const { id } of some) excluded[chosen ? "delete" : "add"](id);
    onChange({ excluded });
  }
  const columns = fields.slice(0, MOST_COLUMNS);
  const items = virtual.getVirtualItems();
  const all = found.every(isChosen);

  return (
    <div className={classes.sheet}>
      <Group justify="space-between" px="md" py={6} wrap="nowrap">
        <Text size="sm" fw={560} role="status">
          {formatNumber(rows.filter(isChosen).length)} of {formatCount(rows.length, "feature")} chosen
        </Text>
        <TextInput
          size="xs"
          aria-label="Search features"
          placeholder="Search"
          leftSection={<IconSearch size={14} aria-hidden />}
          value={search}
          onChange={(event) => setSearch(event.currentTarget.value)}
        />
      </Group>
      <section ref={scroller} className={classes.scroller} aria-label="Features in the file">
        <table
          className={classes.table}
          aria-rowcount={found.length + 1}
          style={{ "--width": `${330 + 150 * (columns.length + Number(withLayers))}px` } as React.CSSProperties}
        >
          <thead>
            <tr aria-rowindex={1}>
              <th style={{ width: 44 }}>
                <Checkbox
                  size="xs"
                  aria-label="Choose all that are listed"
                  disabled={selection.adopt}
                  checked={all}
                  indeterminate={!all && found.some(isChosen)}
                  onChange={() => choose(found, !all)}
                />
              </th>
              <th style={{ width: 200 }}>Zone</th>
              <th style={{ width: 110 }}>Shape</th>
              {withLayers && <th>Layer</th>}
              {columns.map((field) => (
                <th key={field} title={field}>
                  {field}
                </th>
              ))}
            </tr>
          </thead>
          <tbody onMouseLeave={() => onHover(null)}>
            <tr style={{ height: items[0]?.start ?? 0 }} />
            {items.map(({ index }) => {
              const row = found[index] as FeatureRow;
              const { feature } = row;
              return (
                <tr
                  key={row.id}
                  aria-rowindex={index + 2}
                  style={{ height: ROW_HEIGHT }}
                  data-focused={row.id === focusedId || undefined}
                  data-off={!isChosen(row) || undefined}
                  onMouseEnter={() => onHover(row.id)}
                >
                  <td>
                    <Checkbox
                      size="xs"
                      aria-label={`Import ${feature.label}`}
                      disabled={selection.adopt}
                      checked={isChosen(row)}
                      onChange={(event) => choose([row], event.currentTarget.checked)}
                    />
                  </td>
                  <td>
                    <UnstyledButton fz="inherit" fw={560} onClick={() => onShow(row)}>
                      {names.get(feature) ?? "Left out"}
                    </UnstyledButton>
                  </td>
                  <td>
                    {feature.fault ? (
                      <Badge color="red">Invalid</Badge>
                    ) : feature.kind === "area" ? (
                      formatArea(feature.area, units)
                    ) : (
                      feature.kind
                    )}
                  </td>
                  {withLayers && <td>{row.layer.name}</td>}
                  {columns.map((field) => {
                    const value = Object.hasOwn(feature.properties, field) ? feature.properties[field] : "";
                    return (
                      <td key={field} title={value}>
                        {value}
                      </td>
                    );
                  })}
                </tr>
              );
            })}
            <tr style={{ height: virtual.getTotalSize() - (items.at(-1)?.end ?? 0) }} />
          </tbody>
        </table>
        {found.length === 0 && (
          <Text size="sm" c="dimmed" p="md">
            No feature holds that text.
          </Text>
        )}
      </section>
    </div>
  );
}
