import { Alert, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { DraftProposal, useEmptyDateWords } from "@/components/publishing/proposal-notes";
import { useProposalOf } from "@/components/publishing/use-proposals-about";
import { ApiError } from "@/components/ui/api";
import { TextLink } from "@/components/ui/links";
import { MapPage, PanelBody, PanelFooter, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { BACK_TO_ZONES, POLICIES_PATH } from "@/components/ui/paths";
import { StatusBadge } from "@/components/ui/status";
import { checkDates } from "@/lib/geographies/check-dates";
import { DrawingMap } from "./drawing-map";
import { CapacityField } from "./panel/capacity-field";
import { NameFields, PublishingFields } from "./panel/details-fields";
import { DraftActions } from "./panel/draft-actions";
import { LayersList } from "./panel/layers-list";
import { LiveTotals } from "./panel/live-totals";
import { ShapeDetails } from "./panel/shape-details";
import type { Autosave } from "./saving/autosave";
import { type Details, nameOf } from "./saving/draft";
import { SaveNotices, SaveStatus } from "./saving/save-status";
import { useAutosave } from "./saving/use-autosave";
import { useDrawing, useNewSession, useSuggestedName } from "./use-drawing";

/** The editor, for a draft that has been loaded. */
export function Workbench({ autosave }: { autosave: Autosave }): ReactNode {
  const store = useNewSession(autosave.state.get().draft.shape);
  const saving = useAutosave(autosave, store);
  const { zone } = saving;
  const emptyDate = useEmptyDateWords(useProposalOf(zone?.id));
  const [startedBlank] = useState(zone === null);
  const details = { jurisdictionKey: zone?.jurisdictionKey, ...saving.draft.details };
  const drawing = useDrawing(store, details);

  const [dateFault] = checkDates(details, Date.now());
  const fields = {
    details,
    errors: { retire_date: dateFault?.message, ...(saving.error instanceof ApiError && saving.error.fields) },
    onChange: (changes: Partial<Details>) =>
      autosave.change((draft) => ({ ...draft, details: { ...draft.details, ...changes } })),
  };
  useSuggestedName(drawing, details.name, (name) => fields.onChange({ name }));

  function findObstacle(): string | null {
    if (!drawing.shape) return "Draw the zone first.";
    if (drawing.obstacle) return drawing.obstacle;
    return details.name.trim() ? (dateFault?.message ?? null) : "Give it a name first.";
  }

  return (
    <MapPage map={<DrawingMap drawing={drawing} viewInUrl />}>
      <PanelHeader
        back={BACK_TO_ZONES}
        title={details.prevIds.length > 0 ? "New version" : startedBlank ? "New zone" : "Edit draft"}
        actions={
          <>
            <SaveStatus state={saving} />
            <StatusBadge status={zone?.status ?? "draft"} />
          </>
        }
      >
        <LiveTotals store={store} exact={drawing.inspection.totals} />
        <SaveNotices state={saving} />
      </PanelHeader>
      <PanelBody flush>
        <PanelSection title="Details">
          {zone?.reviewComment && (
            <Alert color="yellow" title="Sent back">
              {zone.reviewComment}
            </Alert>
          )}
          {zone && <DraftProposal kind="geography" id={zone.id} />}
          <NameFields {...fields} />
        </PanelSection>
        <PanelSection title="Shape">
          <ShapeDetails drawing={drawing} />
          <CapacityField store={store} />
        </PanelSection>
        <PanelSection title="When and where it applies">
          <PublishingFields {...fields} emptyDate={emptyDate} references={drawing.references} />
          {zone && details.prevIds.length === 0 && (
            <Text size="sm" c="dimmed">
              A zone is only a shape. To ban, slow or charge for something in it,{" "}
              <TextLink href={`${POLICIES_PATH}/new?zone=${zone.id}`}>add a rule</TextLink>. The two are then published
              together.
            </Text>
          )}
        </PanelSection>
        <PanelSection title="Also on the map">
          <LayersList drawing={drawing} />
        </PanelSection>
      </PanelBody>
      <PanelFooter>
        <DraftActions autosave={autosave} name={nameOf(details)} obstacle={findObstacle()} />
      </PanelFooter>
    </MapPage>
  );
}
