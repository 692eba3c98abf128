"use client";

import { Checkbox, MultiSelect, NumberInput, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { withFieldErrors } from "@/components/ui/field-errors";
import { VEHICLE_NAMES } from "@/lib/mds/policy/phrases";
import { VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import type { ProviderFeed } from "@/lib/providers/compare/feed";
import { capitalised } from "@/lib/words/text";
import { lengthUnit } from "@/lib/words/units";

interface FeedDialogProps {
  feed: ProviderFeed;
  onSave: (body: object) => Promise<void>;
  onClose: () => void;
}

const TYPE_OPTIONS = VEHICLE_TYPES.map((type) => ({ value: type, label: capitalised(VEHICLE_NAMES[type]) }));

/** The saved address and key never reach the browser, so an empty field keeps them. */
export function FeedDialog({ feed, onSave, onClose }: FeedDialogProps): ReactNode {
  const unit = lengthUnit(useAgency().units);
  const shownTolerance = Number((feed.toleranceMetres / unit.metres).toFixed(1));
  const form = useForm({
    initialValues: {
      url: "",
      header: { name: feed.headerName ?? "", value: "" },
      toleranceMetres: shownTolerance as number | string,
      vehicleTypes: feed.vehicleTypes,
      stops: false,
    },
  });
  const { url, header, toleranceMetres: typed, vehicleTypes, stops } = form.values;
  const keepsKey = header.name === feed.headerName && !header.value;
  const body = {
    url: stops ? null : url.trim() || undefined,
    header: stops || !(header.name || header.value) ? null : keepsKey ? undefined : header,
    toleranceMetres: typed === shownTolerance ? feed.toleranceMetres : Number(typed) * unit.metres,
    vehicleTypes,
  };
  return (
    <ConfirmDialog
      title="Compare their zones"
      confirmLabel="Save"
      size="lg"
      onConfirm={() => withFieldErrors(form, () => onSave(body))}
      onClose={onClose}
    >
      <TextInput
        label="GBFS address"
        description="Their gbfs.json, or their geofencing_zones.json. It is not shown again, since it may hold a key."
        placeholder={feed.host ? `Keep the address at ${feed.host}` : "https://"}
        autoComplete="off"
        disabled={stops}
        data-autofocus
        {...form.getInputProps("url")}
      />
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <TextInput
          label="Header for their key"
          placeholder="Optional, such as X-API-Key"
          autoComplete="off"
          disabled={stops}
          {...form.getInputProps("header.name")}
        />
        <TextInput
          label="Key"
          type="password"
          placeholder={feed.headerName ? "Keep the key" : undefined}
          autoComplete="new-password"
          disabled={stops}
          {...form.getInputProps("header.value")}
        />
      </SimpleGrid>
      <NumberInput
        label={`Tolerance (${unit.label})`}
        description="Borders that are this close count as the same."
        allowNegative={false}
        hideControls
        {...form.getInputProps("toleranceMetres")}
      />
      <MultiSelect
        label="Vehicles that they operate here"
        placeholder={vehicleTypes.length === 0 ? "As their files say" : undefined}
        data={TYPE_OPTIONS}
        {...form.getInputProps("vehicleTypes")}
      />
      {feed.host && (
        <Checkbox
          label="Forget the address and the key, and stop checking"
          {...form.getInputProps("stops", { type: "checkbox" })}
        />
      )}
    </ConfirmDialog>
  );
}
