import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DistanceField } from "@/components/ui/distance-field";
import { NumberField } from "@/components/ui/number-field";
import { saveRecord } from "@/components/ui/save-record";
import type { VehicleSettings } from "@/lib/vehicles/settings";

interface SettingsDialogProps {
  settings: VehicleSettings;
  onSaved: () => Promise<unknown>;
  onClose: () => void;
}

export function SettingsDialog({ settings, onSaved, onClose }: SettingsDialogProps): ReactNode {
  const form = useForm<Partial<VehicleSettings>>({ initialValues: settings });
  const { pollSeconds, toleranceMetres } = form.values;

  async function save(): Promise<void> {
    // An emptied field is refused, where one that is left out would be kept.
    const values = { pollSeconds: pollSeconds ?? null, toleranceMetres };
    await saveRecord(form, (seen) => api("/api/vehicles/settings", { method: "PUT", body: { ...values, seen } }));
    await onSaved();
  }

  return (
    <ConfirmDialog title="Interval and tolerance" confirmLabel="Save" onConfirm={save} onClose={onClose}>
      <NumberField
        label="Read each feed every (seconds)"
        description="Never more often than the feed's own ttl allows."
        unit="seconds"
        decimals={0}
        min={5}
        max={3600}
        {...form.getInputProps("pollSeconds")}
      />
      <DistanceField
        label="Tolerance for GPS error"
        description="A vehicle this near to ground where it may park is not counted as breaking a ban. Past days keep the tolerance that they had."
        placeholder="0"
        key={form.getInitialValues().toleranceMetres}
        defaultMetres={toleranceMetres}
        error={form.errors.toleranceMetres}
        onChange={(metres) => form.setFieldValue("toleranceMetres", metres)}
      />
    </ConfirmDialog>
  );
}
