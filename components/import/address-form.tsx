"use client";

import { Button, Select, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/formats";
import type { OfferedLayer } from "@/lib/imports/address/client";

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
