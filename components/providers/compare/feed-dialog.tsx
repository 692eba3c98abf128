"use client";

import { Checkbox, MultiSelect, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DistanceField } from "@/components/ui/distance-field";
import { saveRecord } from "@/components/ui/save-record";
import { VEHICLE_NAMES } from "@/lib/mds/policy/phrases";
import { VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import type { FeedSettings } from "@/lib/providers/compare/feed";
import { capitalised } from "@/lib/words/text";

interface FeedDialogProps {
  feed: FeedSettings;
  onSave: (body: object) => Promise<void>;
  onClose: () => void;
}

const TYPE_OPTIONS = VEHICLE_TYPES.map((type) => ({ value: type, label: capitalised(VEHICLE_NAMES[type]) }));

interface FeedValues extends Omit<FeedSettings, "headerName"> {
  header: { name: string; value: string };
}

function valuesOf({ host, headerName, toleranceMetres, vehicleTypes }: FeedSettings): FeedValues {
  return { host, header: { name: headerName ?? "", value: "" }, toleranceMetres, vehicleTypes };
}

function settingsOf({ host, header, toleranceMetres, vehicleTypes }: FeedValues): FeedSettings {
  return { host, headerName: header.name || null, toleranceMetres, vehicleTypes };
}

/** The saved address and key never reach the browser, so an empty field keeps them. */
export function FeedDialog({ feed, onSave, onClose }: FeedDialogProps): ReactNode {
  const form = useForm({ initialValues: { ...valuesOf(feed), url: "", stops: false } });
  const { url, header, toleranceMetres, vehicleTypes, stops } = form.values;
  const saved = settingsOf(form.getInitialValues());
  const keepsKey = header.name === saved.headerName && !header.value;
  const body = {
    url: stops ? null : url.trim() || undefined,
    header: stops || !(header.name || header.value) ? null : keepsKey ? undefined : header,
    toleranceMetres,
    vehicleTypes,
  };
  return (
    <ConfirmDialog
      title="Compare their zones"
      confirmLabel="Save"
      size="lg"
      onConfirm={() => saveRecord(form, (seen) => onSave({ ...body, seen: settingsOf(seen) }), valuesOf)}
      onClose={onClose}
    >
      <TextInput
        label="GBFS address"
        description="Their gbfs.json, which leads to their stations too, or their geofencing_zones.json. It is not shown again, since it may hold a key."
        placeholder={saved.host ? `Keep the address at ${saved.host}` : "https://"}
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
          placeholder={saved.headerName ? "Keep the key" : undefined}
          autoComplete="new-password"
          disabled={stops}
          {...form.getInputProps("header.value")}
        />
      </SimpleGrid>
      <DistanceField
        label="Tolerance"
        description="Borders that are this close count as the same."
        placeholder="0"
        key={saved.toleranceMetres}
        defaultMetres={toleranceMetres}
        error={form.errors.toleranceMetres}
        onChange={(metres) => form.setFieldValue("toleranceMetres", metres)}
      />
      <MultiSelect
        label="Vehicles that they operate here"
        placeholder={vehicleTypes.length === 0 ? "As their files say" : undefined}
        data={TYPE_OPTIONS}
        {...form.getInputProps("vehicleTypes")}
      />
      {saved.host && (
        <Checkbox
          label="Forget the address and the key, and stop checking"
          {...form.getInputProps("stops", { type: "checkbox" })}
        />
      )}
    </ConfirmDialog>
  );
}
