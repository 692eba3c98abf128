"use client";

import { Button, Group, Stack, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { DrawingMap } from "@/components/editor/drawing-map";
import { CapacityField } from "@/components/editor/panel/capacity-field";
import { LayersList } from "@/components/editor/panel/layers-list";
import { LiveTotals } from "@/components/editor/panel/live-totals";
import { ShapeDetails } from "@/components/editor/panel/shape-details";
import { useDrawing, useNewSession, useSuggestedName } from "@/components/editor/use-drawing";
import { ActionButton } from "@/components/ui/action-button";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { MapDialog } from "@/components/ui/map-dialog";
import { PanelBody, PanelFooter, PanelSection } from "@/components/ui/map-page";
import { allUnderstood } from "@/components/ui/understood";
import { useAction } from "@/components/ui/use-api";
import { useLeaveGuard } from "@/components/ui/use-leave-guard";
import type { Zone } from "@/lib/geographies/zone";

interface NewZoneDialogProps {
  jurisdiction: string | null;
  onClose: () => void;
  onDone: (id: string) => void;
}

/** Makes a draft zone without leaving the policy that needs it. */
export function NewZoneDialog({ jurisdiction, onClose, onDone }: NewZoneDialogProps): ReactNode {
  const drawing = useDrawing(useNewSession(), { jurisdictionKey: jurisdiction });
  const { store, shape, obstacle, inspection } = drawing;
  const [name, setName] = useState("");
  useSuggestedName(drawing, name, setName);
  useLeaveGuard(shape !== null);
  const action = useAction();

  async function create(): Promise<void> {
    const body = { name, geography_type: "policy_zone", geography_json: shape, jurisdiction };
    const { id } = await api<Zone>("/api/geographies", { body });
    await refreshZones();
    onDone(id);
    onClose();
  }

  return (
    <MapDialog title="Draw a new zone" closeOnEscape={false} onClose={onClose} map={<DrawingMap drawing={drawing} />}>
      <PanelBody flush>
        <Stack p="md" gap="sm">
          <TextInput
            label="Name of the zone"
            required
            maxLength={255}
            data-autofocus
            value={name}
            onChange={(event) => setName(event.currentTarget.value)}
          />
          <Text size="sm" c="dimmed">
            It is saved as a draft, and published together with this rule.
          </Text>
          <ErrorNote error={action.error} />
        </Stack>
        <PanelSection title="Shape">
          {shape && <LiveTotals store={store} exact={inspection.totals} />}
          <ShapeDetails drawing={drawing} />
          <CapacityField store={store} />
        </PanelSection>
        <PanelSection title="Also on the map">
          <LayersList drawing={drawing} />
        </PanelSection>
      </PanelBody>
      <PanelFooter>
        <Group gap="xs" ml="auto">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <ActionButton
            disabledReason={
              (!shape && "Draw it on the map first.") || obstacle || (!name.trim() && "Give it a name first.")
            }
            loading={action.busy}
            onClick={() => allUnderstood() && action.run(create)}
          >
            Use this zone
          </ActionButton>
        </Group>
      </PanelFooter>
    </MapDialog>
  );
}
