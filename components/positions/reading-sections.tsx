"use client";

import { Alert, Button, Group, Select } from "@mantine/core";
import { IconHelpCircle } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { ColumnsSection } from "@/components/import/columns-section";
import { EncodingField } from "@/components/import/encoding-field";
import { PlacementSection } from "@/components/import/placement-section";
import { ActionButton } from "@/components/ui/action-button";
import { Aside } from "@/components/ui/aside";
import { PanelSection } from "@/components/ui/map-page";
import type { CheckChoices } from "@/lib/positions/choices";
import type { ListedProvider } from "@/lib/positions/read-subjects";
import type { Reading } from "@/lib/positions/rows";
import { DATE_ORDERS } from "@/lib/words/read-date";

const ORDER_LABELS = { "day-first": "The day comes first", "month-first": "The month comes first" };

interface ReadingProps {
  reading: Reading;
  choices: CheckChoices;
  onRead: (changes: CheckChoices) => void;
}

function Asking({ children }: { children: ReactNode }): ReactNode {
  return (
    <Alert color="yellow" icon={<IconHelpCircle size={18} />}>
      {children}
    </Alert>
  );
}

function TimeSection({ reading, choices, onRead }: ReadingProps): ReactNode {
  const { columnNames, question, timeFields = [] } = reading;
  const [first, setFirst] = useState<string | null>(timeFields[0] ?? null);
  const [second, setSecond] = useState<string | null>(timeFields[1] ?? null);
  const chosen = [first, second].filter((field) => field !== null);
  return (
    <PanelSection title="Times">
      {question && question.about !== "layer" && <Asking>{question.message}</Asking>}
      {(question?.about === "date-order" || choices.dateOrder) && (
        <Group gap="xs">
          {DATE_ORDERS.map((dateOrder) => (
            <Button
              key={dateOrder}
              size="xs"
              variant={choices.dateOrder === dateOrder ? "light" : "default"}
              aria-pressed={choices.dateOrder === dateOrder}
              onClick={() => onRead({ dateOrder })}
            >
              {ORDER_LABELS[dateOrder]}
            </Button>
          ))}
        </Group>
      )}
      <Select
        label="Date, or date and time"
        data={columnNames}
        value={first}
        onChange={setFirst}
        allowDeselect={false}
      />
      <Select
        label="Time of day, if it has a column of its own"
        data={columnNames}
        value={second}
        onChange={setSecond}
      />
      {String(chosen) !== String(timeFields) && (
        <ActionButton
          variant="default"
          w="fit-content"
          disabledReason={!first && "Choose the column of dates."}
          onClick={() => onRead({ timeFields: chosen })}
        >
          Read the times from here
        </ActionButton>
      )}
    </PanelSection>
  );
}

interface ProviderFieldProps extends Omit<ReadingProps, "reading"> {
  providers: ListedProvider[];
}

export function ProviderField({ providers, choices, onRead }: ProviderFieldProps): ReactNode {
  if (providers.length === 0) return null;
  return (
    <Select
      label="Provider, for rows that name none"
      placeholder="Any: only the rules for every provider count"
      data={providers.map(({ id, name }) => ({ value: id, label: name }))}
      value={choices.providerId ?? null}
      onChange={(id) => onRead({ providerId: id ?? undefined })}
    />
  );
}

/** How the file was read, with its question if it has one. */
export function ReadingSections(props: ReadingProps & ProviderFieldProps): ReactNode {
  const { reading, choices, onRead } = props;
  const { layer, layerNames, columnNames, question, notes } = reading;
  const layers = [{ ...layer, fields: [], features: [], nameFields: [] }];
  const columnField = (label: string, choice: "providerField" | "vehicleTypeField"): ReactNode => (
    <Select
      label={label}
      placeholder="None"
      data={columnNames}
      value={reading[choice] || null}
      onChange={(name) => onRead({ [choice]: name ?? "" })}
    />
  );
  const hasColumns = columnNames.length > 0;
  return (
    <>
      {layerNames.length > 1 && (
        <PanelSection title="Sheet">
          {question?.about === "layer" && <Asking>{question.message}</Asking>}
          <Select
            aria-label="Sheet or layer"
            data={layerNames}
            allowDeselect={false}
            value={choices.layers?.[0] ?? null}
            onChange={(name) => onRead({ layers: name ? [name] : undefined, timeFields: undefined })}
          />
        </PanelSection>
      )}
      {hasColumns && <TimeSection key={`${layer.name} ${reading.timeFields}`} {...props} />}
      {question?.about !== "layer" && <ColumnsSection layers={layers} read={choices} onRead={onRead} />}
      <PlacementSection layers={layers} read={choices} onRead={onRead} />
      <PanelSection title="Vehicles">
        {hasColumns && columnField("Column of providers", "providerField")}
        <ProviderField {...props} />
        {hasColumns && columnField("Column of vehicle types", "vehicleTypeField")}
        <Aside>A row with no type is held only to what binds every shared bike and scooter.</Aside>
        {(choices.encoding || notes.some(({ guessed }) => guessed)) && (
          <EncodingField value={choices.encoding} onChange={(encoding) => onRead({ encoding })} />
        )}
      </PanelSection>
    </>
  );
}
