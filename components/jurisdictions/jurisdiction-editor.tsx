"use client";

import { Alert, Button, Checkbox, Group, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useMemo, useState } from "react";
import { suggestKey } from "@/components/catalog/jurisdiction-words";
import { ZoneMap, type ZoneMapProps } from "@/components/map/zone-map";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { DateField } from "@/components/ui/date-field";
import { ErrorNote } from "@/components/ui/error-note";
import { withFieldErrors } from "@/components/ui/field-errors";
import { formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { MapPage, PanelBody, PanelFooter, PanelHeader } from "@/components/ui/map-page";
import { useAction } from "@/components/ui/use-api";
import { toMapZone } from "@/components/zones/map-zones";
import type { SignedRevision } from "@/lib/jurisdictions/history";
import { type Jurisdiction, jurisdictionName } from "@/lib/mds/jurisdiction";
import { MODE_LABELS, MODES } from "@/lib/mds/modes";
import { jurisdictionsAsOf, revisionsOf } from "@/lib/timeline/revisions";
import type { Atlas } from "./atlas";
import { BoundaryField, boundaryChoices } from "./boundary-field";

interface JurisdictionEditorProps {
  atlas: Atlas;
  /** The last revision of the one to edit or restore. */
  base: SignedRevision | undefined;
  onSaved: (id: string) => Promise<void>;
  onCancel: () => void;
}

export function JurisdictionEditor({ atlas, base, onSaved, onCancel }: JurisdictionEditorProps): ReactNode {
  const { timeZone } = useAgency();
  const action = useAction();
  const id = base?.body.jurisdiction_id;
  // What is in effect, so that mending a name does not bring a scheduled boundary forward.
  const start = jurisdictionsAsOf(revisionsOf(atlas.revisions, id ?? ""), atlas.now)[0] ?? base?.body;
  const form = useForm({
    initialValues: {
      agency_name: start?.agency_name ?? "",
      agency_key: start?.agency_key ?? "",
      description: start?.description ?? "",
      geography_id: start?.geography_id ?? null,
      mode_ids: start?.mode_ids ?? [...MODES],
      timestamp: null as number | null,
    },
  });
  const { agency_name: name, agency_key: key, geography_id: boundaryId, timestamp } = form.values;
  const choices = useMemo(() => boundaryChoices(atlas.zones.values(), start?.geography_id), [atlas, start]);
  const mapZones = useMemo(() => choices.map(toMapZone), [choices]);
  const [fit, setFit] = useState<ZoneMapProps["fit"]>("zones");
  const scheduledAt = base && base.body.timestamp > atlas.now ? base.body.timestamp : undefined;

  const submit = form.onSubmit((values) =>
    action.run(async () => {
      const isEdit = base && !base.deleted;
      const body = {
        ...values,
        description: values.description.trim() || name,
        jurisdiction_id: id,
        revision: base?.sequence,
      };
      const saved = await withFieldErrors(form, () =>
        api<Jurisdiction>(`/api/jurisdictions${isEdit ? `/${id}` : ""}`, { method: isEdit ? "PUT" : "POST", body }),
      );
      await onSaved(saved.jurisdiction_id);
    }),
  );

  function rename(to: string): void {
    if (!base && key === suggestKey(name)) form.setFieldValue("agency_key", suggestKey(to));
    form.setFieldValue("agency_name", to);
  }

  function chooseBoundary(next: string | null): void {
    const nameOf = (zoneId: string | null): string => atlas.zones.get(zoneId ?? "")?.name ?? "";
    if (!base && next && (name === "" || name === nameOf(boundaryId))) rename(nameOf(next));
    form.setFieldValue("geography_id", next);
  }

  const pick: ZoneMapProps["onClick"] = ({ zoneIds }) => {
    const next = zoneIds[(zoneIds.indexOf(boundaryId ?? "") + 1) % zoneIds.length];
    if (next) chooseBoundary(next);
  };
  const map = (
    <ZoneMap
      label="Map of the zones that can be its boundary"
      zones={mapZones}
      selectedIds={boundaryId ? [boundaryId] : []}
      onClick={pick}
      fit={fit}
    />
  );
  return (
    <MapPage map={map}>
      <form onSubmit={submit} noValidate style={{ display: "contents" }}>
        <PanelHeader
          title={base ? `${base.deleted ? "Restore" : "Edit"} ${jurisdictionName(base.body)}` : "Add a jurisdiction"}
        />
        <PanelBody>
          {choices.length === 0 && (
            <Alert color="gray" role="note">
              A boundary is a published zone, and there is none yet.{" "}
              <TextLink href="/admin/import">Import the boundaries</TextLink> or{" "}
              <TextLink href="/admin/geographies/new">draw one</TextLink> first, or choose it later.
            </Alert>
          )}
          <TextInput
            label="Name"
            placeholder="City of Miami"
            autoFocus
            {...form.getInputProps("agency_name")}
            onChange={(event) => rename(event.currentTarget.value)}
          />
          {!base && (
            <TextInput
              label="Agency key"
              description="Its short name in addresses and tokens. It can never change."
              {...form.getInputProps("agency_key")}
            />
          )}
          <TextInput label="Description" placeholder="The name, if left empty" {...form.getInputProps("description")} />
          <BoundaryField
            zones={choices}
            description="Or click the map, and again for the larger zone beneath."
            placeholder="None"
            {...form.getInputProps("geography_id")}
            onChange={chooseBoundary}
            onOptionSubmit={(chosen) => setFit(atlas.zones.get(chosen)?.bounds ?? null)}
          />
          <Checkbox.Group label="Has authority over" {...form.getInputProps("mode_ids")}>
            <Stack gap={8} my={6}>
              {MODES.map((mode) => (
                <Checkbox key={mode} value={mode} label={MODE_LABELS[mode]} />
              ))}
            </Stack>
          </Checkbox.Group>
          <DateField
            label="Takes effect"
            description="Empty means now."
            value={timestamp}
            error={form.errors.timestamp}
            onChange={(value) => form.setFieldValue("timestamp", value)}
          />
          {scheduledAt && (
            <Alert color="yellow">
              A change is scheduled for {formatDateTime(scheduledAt, timeZone)}. Saving now cancels it; a later date
              follows it.
            </Alert>
          )}
        </PanelBody>
        <PanelFooter>
          <Stack gap="xs" flex={1}>
            <ErrorNote error={action.error} />
            <Group gap="xs">
              <Button type="submit" loading={action.busy}>
                Save and publish
              </Button>
              <Button variant="default" onClick={onCancel}>
                Cancel
              </Button>
            </Group>
          </Stack>
        </PanelFooter>
      </form>
    </MapPage>
  );
}
