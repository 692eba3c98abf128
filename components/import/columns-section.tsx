"use client";

import { Alert, Button, Group, SegmentedControl, Select, Stack, Text } from "@mantine/core";
import { IconHelpCircle } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { PanelSection } from "@/components/ui/map-page";
import type { ColumnChoice, TableColumns } from "@/lib/formats/types";
import type { PreviewLayer } from "@/lib/imports/preview-job";
import type { ReadProps } from "./selection";

interface ColumnFormProps {
  table: TableColumns;
  onChoose: (choice: ColumnChoice) => void;
}

function ColumnForm({ table: { columns, used }, onChoose }: ColumnFormProps): ReactNode {
  const [count, setCount] = useState("geometry" in used ? "one" : "two");
  const [picked, setPicked] = useState<Partial<Record<"x" | "y" | "geometry", string>>>(used);
  const { x, y, geometry } = picked;
  const choice = count === "one" ? geometry && { geometry } : x && y && x !== y && { x, y };
  const select = (label: string, role: keyof typeof picked): ReactNode => (
    <Select
      label={label}
      data={columns.map(({ name, example }) => ({ value: name, label: `${name} · ${example}` }))}
      searchable
      allowDeselect={false}
      value={picked[role] ?? null}
      onChange={(name) => setPicked({ ...picked, [role]: name ?? undefined })}
    />
  );
  return (
    <Stack gap="xs">
      <SegmentedControl
        aria-label="How the table holds its geometry"
        value={count}
        onChange={setCount}
        data={[
          { value: "two", label: "Two columns" },
          { value: "one", label: "One column" },
        ]}
      />
      {count === "one" && select("Shape or position", "geometry")}
      {count === "two" && select("Latitude, or y", "y")}
      {count === "two" && select("Longitude, or x", "x")}
      <ActionButton
        variant="default"
        w="fit-content"
        disabledReason={!choice && (count === "one" ? "Choose a column." : "Choose two different columns.")}
        onClick={() => choice && onChoose(choice)}
      >
        Use {count === "one" ? "this column" : "these columns"}
      </ActionButton>
    </Stack>
  );
}

function LayerColumns({ layer, named, ...form }: ColumnFormProps & { layer: PreviewLayer; named: boolean }): ReactNode {
  const [open, setOpen] = useState(false);
  const { used } = form.table;
  const question = layer.question?.about === "columns" ? layer.question : undefined;
  return (
    <Stack gap="xs">
      {named && (
        <Text size="xs" c="dimmed" lineClamp={2}>
          {layer.name}
        </Text>
      )}
      {question ? (
        <Alert color="yellow" icon={<IconHelpCircle size={18} />} title="Which columns say where each row is?">
          <Text size="sm">{question.message}</Text>
        </Alert>
      ) : (
        <Group justify="space-between" wrap="nowrap" gap="xs">
          <Text size="sm">{"geometry" in used ? `“${used.geometry}”` : `“${used.y}” and “${used.x}”`}</Text>
          <Button size="compact-sm" variant="subtle" flex="none" aria-expanded={open} onClick={() => setOpen(!open)}>
            {open ? "Close" : "Choose others"}
          </Button>
        </Group>
      )}
      {(open || question) && <ColumnForm {...form} />}
    </Stack>
  );
}

/** Which columns of each table hold its geometry. */
export function ColumnsSection({ layers, read, onRead }: ReadProps): ReactNode {
  const tables = layers.flatMap((layer) => (layer.table ? [{ layer, table: layer.table }] : []));
  if (tables.length === 0) return null;
  return (
    <PanelSection title="Location columns">
      {tables.map(({ layer, table }) => (
        <LayerColumns
          key={`${layer.name} ${JSON.stringify(table.used)} ${layer.question?.about}`}
          layer={layer}
          table={table}
          named={tables.length > 1}
          onChoose={(choice) => onRead({ columns: [choice, ...(read.columns ?? [])] })}
        />
      ))}
    </PanelSection>
  );
}
