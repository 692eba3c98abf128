"use client";

import { Button, Group, Select, Stack, Text, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatCount, formatDate } from "@/components/ui/formats";
import type { OfferedLayer } from "@/lib/imports/address/client";
import type { RememberedAddress } from "@/lib/imports/address/remembered";

interface AddressFormProps {
  address: string;
  onType: (address: string) => void;
  /** The layers of the service at that address, if it has several. */
  offered?: OfferedLayer[];
  onRead: (address: string) => void;
}

export function AddressForm({ address, onType, offered, onRead }: AddressFormProps): ReactNode {
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        onRead(address.trim());
      }}
    >
      <Stack gap="sm">
        <TextInput
          label="Or read from an address"
          description="An ArcGIS layer, an OGC API collection, a WFS, an MDS feed or a file."
          placeholder="https://gis.example.gov/…/FeatureServer/0"
          inputMode="url"
          spellCheck={false}
          value={address}
          onChange={(event) => onType(event.currentTarget.value)}
        />
        {offered && (
          <Select
            label={`Which of its ${formatCount(offered.length, "layer")}?`}
            placeholder="Choose a layer"
            data={offered.map(({ name }, index) => ({ value: String(index), label: name }))}
            searchable
            limit={200}
            onChange={(index) => index && onRead(offered[Number(index)]?.address ?? "")}
          />
        )}
        {address.trim() && (
          <Button type="submit" variant="default" w="fit-content">
            Read this address
          </Button>
        )}
      </Stack>
    </form>
  );
}

interface RememberedListProps {
  remembered: RememberedAddress[];
  onCheck: (remembered: RememberedAddress) => void;
}

export function RememberedList({ remembered, onCheck }: RememberedListProps): ReactNode {
  const { timeZone } = useAgency();
  if (remembered.length === 0) return null;
  return (
    <Stack gap="xs" component="section" aria-label="Imported from an address">
      <Text size="sm" fw={560}>
        Imported from an address
      </Text>
      {remembered.map((each) => (
        <Group key={each.series} justify="space-between" wrap="nowrap" gap="xs">
          <div style={{ minWidth: 0 }}>
            <Text size="sm" truncate>
              {each.title}
            </Text>
            <Text size="xs" c="dimmed" title={each.read.address} style={{ overflowWrap: "anywhere" }}>
              {formatCount(each.zoneCount, "zone")} from {new URL(each.read.address).hostname},{" "}
              {formatDate(each.at, timeZone)}
            </Text>
          </div>
          <Button
            size="xs"
            variant="light"
            flex="none"
            aria-label={`Check for a new edition of ${each.title}`}
            onClick={() => onCheck(each)}
          >
            Check for a new edition
          </Button>
        </Group>
      ))}
    </Stack>
  );
}
