"use client";

import { Alert, Button, Checkbox, Group, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useMemo, useState } from "react";
import { suggestKey } from "@/components/catalog/jurisdiction-words";
import { refreshJurisdictions } from "@/components/catalog/use-jurisdictions";
import { ZoneMap, type ZoneMapProps } from "@/components/map/zone-map";
import { Confirmation } from "@/components/publishing/confirmation";
import { useEmptyDateWords } from "@/components/publishing/proposal-notes";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { usePublishesOwnWork } from "@/components/publishing/use-publishes-own-work";
import { useAgency } from "@/components/ui/agency";
import { DateField } from "@/components/ui/date-field";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { MapPage, PanelBody, PanelFooter, PanelHeader } from "@/components/ui/map-page";
import { type Stale, takeIn } from "@/components/ui/save-record";
import { toMapZone } from "@/components/zones/map-zones";
import type { ChangeInput } from "@/lib/changes/change";
import type { SignedRevision } from "@/lib/jurisdictions/history";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { MODE_LABELS, MODES } from "@/lib/mds/modes";
import { newId } from "@/lib/mds/new-id";
import { isRefusal, problemsByField } from "@/lib/refusal";
import type { JurisdictionFields } from "@/lib/timeline/field-changes";
import { jurisdictionsAsOf, revisionsOf } from "@/lib/timeline/revisions";
import type { Atlas } from "./atlas";
import { BoundaryField, boundaryChoices } from "./boundary-field";
import { changeOf } from "./change-of";

interface JurisdictionEditorProps {
  atlas: Atlas;
  /** The last revision of the one to edit or restore. */
  base: SignedRevision | undefined;
  /** With no id, it was not made yet: it waits for review, or in a proposal. */
  onSaved: (id: string | null) => void;
  onCancel: () => void;
}

type EditedFields = Omit<JurisdictionFields, "exists"> & { agency_name: string };

function editedFields(from?: Partial<JurisdictionFields>): EditedFields {
  return {
    agency_name: from?.agency_name ?? "",
    description: from?.description ?? "",
    geography_id: from?.geography_id ?? null,
    mode_ids: from?.mode_ids ?? [...MODES],
  };
}

export function JurisdictionEditor({ atlas, base, onSaved, onCancel }: JurisdictionEditorProps): ReactNode {
  const { timeZone } = useAgency();
  const { proposal } = useOpenProposal();
  const emptyDate = useEmptyDateWords(proposal);
  const publishes = usePublishesOwnWork();
  const [id] = useState(() => base?.body.jurisdiction_id ?? newId());
  const [change, setChange] = useState<ChangeInput>();
  const [problem, setProblem] = useState<string | null>(null);
  // What is in effect, so that mending a name does not bring a scheduled boundary forward.
  const [start, setStart] = useState(
    () => jurisdictionsAsOf(revisionsOf(atlas.revisions, id), atlas.now)[0] ?? base?.body,
  );
  const form = useForm({
    initialValues: {
      ...editedFields(start),
      agency_key: start?.agency_key ?? "",
      timestamp: null as number | null,
    },
  });
  const { agency_name: name, agency_key: key, geography_id: boundaryId, timestamp } = form.values;
  const choices = useMemo(() => boundaryChoices(atlas.zones.values(), start?.geography_id), [atlas, start]);
  const mapZones = useMemo(() => choices.map(toMapZone), [choices]);
  const [fit, setFit] = useState<ZoneMapProps["fit"]>("zones");
  const scheduledAt = base && base.body.timestamp > atlas.now ? base.body.timestamp : undefined;

  const submit = form.onSubmit((values) => {
    try {
      const asked = changeOf(id, values, base?.deleted ? undefined : start, atlas.revisions);
      setChange(asked?.action === "revise" ? { ...asked, seen: editedFields(start) } : asked);
      setProblem(asked ? null : "No field has changed.");
    } catch (error) {
      if (!isRefusal(error)) throw error;
      form.setErrors(problemsByField(error.details));
    }
  });

  function catchUp({ current, message }: Stale<JurisdictionFields>): void {
    const fields = editedFields(current);
    takeIn(form, fields);
    setStart(start && { ...start, ...fields, geography_id: fields.geography_id ?? undefined });
    setChange(undefined);
    setProblem(message);
    void refreshJurisdictions();
  }

  function rename(to: string): void {
    if (!base && key === suggestKey(name)) form.setFieldValue("agency_key", suggestKey(to));
    form.setFieldValue("agency_name", to);
  }

  function chooseBoundary(next: string | null): void {
    const nameOf = (zoneId: string | null): string => atlas.zones.get(zoneId ?? "")?.name ?? "";
    if (!base && next && (name === "" || name === nameOf(boundaryId))) rename(nameOf(next));
    form.setFieldValue("geography_id", next);
  }

  const verb = base ? (base.deleted ? "Restore" : "Change") : "Add";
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
            description={emptyDate ?? "Empty means on publishing."}
            value={timestamp}
            error={form.errors.timestamp}
            onChange={(value) => form.setFieldValue("timestamp", value)}
          />
          {scheduledAt && (
            <Alert color="gray" role="note">
              A change is scheduled for {formatDateTime(scheduledAt, timeZone)}. It stays, and only the fields that you
              change here are changed.
            </Alert>
          )}
        </PanelBody>
        <PanelFooter>
          <Stack gap="xs" flex={1}>
            <ErrorNote error={problem} />
            <Group gap="xs">
              <Button type="submit">{publishes && !proposal ? "Review and publish" : "Review the change"}</Button>
              <Button variant="default" onClick={onCancel}>
                Cancel
              </Button>
            </Group>
          </Stack>
        </PanelFooter>
      </form>
      {change && (
        <Confirmation
          title={`${verb} “${start ? jurisdictionName(start) : name || key}”?`}
          sketch={{ changes: [change] }}
          onClose={() => setChange(undefined)}
          onStale={catchUp}
          onDone={({ published }) => onSaved(published || base ? id : null)}
        />
      )}
    </MapPage>
  );
}
