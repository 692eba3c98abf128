"use client";

import { Button, Group, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { AreaPicker } from "@/components/editor/area-picker";
import { ActionButton } from "@/components/ui/action-button";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { MapDialog } from "@/components/ui/map-dialog";
import { PanelBody, PanelFooter } from "@/components/ui/map-page";
import { useAction } from "@/components/ui/use-api";
import type { Zone } from "@/lib/geographies/zone";
import type { Shape } from "@/lib/geometry/types";

interface NewZoneDialogProps {
  jurisdiction: string | null;
  onClose: () => void;
  onDone: (id: string) => void;
}

/** Makes a draft zone without leaving the policy that needs it. */
export function NewZoneDialog({ jurisdiction, onClose, onDone }: NewZoneDialogProps): ReactNode {
  const [shape, setShape] = useState<Shape | null>(null);
  const [name, setName] = useState("");
  const action = useAction();

  async function create(): Promise<void> {
    const body = { name, geography_type: "policy_zone", geography_json: shape, jurisdiction };
    const { id } = await api<Zone>("/api/geographies", { body });
    await refreshZones();
    onDone(id);
    onClose();
  }

  return (
    <MapDialog
      title="Draw a new zone"
      closeOnEscape={false}
      onClose={onClose}
      map={<AreaPicker value={shape} onChange={setShape} />}
    >
      <PanelBody>
        <TextInput
          label="Name of the zone"
          required
          maxLength={255}
          data-autofocus
          value={name}
          onChange={(event) => setName(event.currentTarget.value)}
        />
        <Text size="sm" c="dimmed">
          It is saved as a draft, and published together with this policy.
        </Text>
        <ErrorNote error={action.error} />
      </PanelBody>
      <PanelFooter>
        <Group gap="xs" ml="auto">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <ActionButton
            disabledReason={(!shape && "Draw it on the map first.") || (!name.trim() && "Give it a name first.")}
            loading={action.busy}
            onClick={() => action.run(create)}
          >
            Use this zone
          </ActionButton>
        </Group>
      </PanelFooter>
    </MapDialog>
  );
}
