import { Alert, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { ApiError } from "@/components/ui/api";
import { TextLink } from "@/components/ui/links";
import { MapPage, PanelBody, PanelFooter, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { POLICIES_PATH } from "@/components/ui/paths";
import { StatusBadge } from "@/components/ui/status";
import { checkDates } from "@/lib/geographies/check-dates";
import { boundsOf } from "@/lib/geometry/measure";
import type { Bounds } from "@/lib/geometry/types";
import { EditorMap } from "./map/editor-map";
import { MapTools } from "./map-tools";
import { geometryOfPieces, type Piece, piecesFromShape } from "./model/pieces";
import { addPieces, replacePiece, startSession } from "./model/session";
import { Store } from "./model/store";
import { CapacityField } from "./panel/capacity-field";
import { NameFields, PublishingFields } from "./panel/details-fields";
import { DraftActions } from "./panel/draft-actions";
import { FindingsList } from "./panel/findings-list";
import { LayersList } from "./panel/layers-list";
import { LiveTotals } from "./panel/live-totals";
import { PartsList } from "./panel/parts-list";
import { useReferences } from "./places/use-references";
import type { Autosave } from "./saving/autosave";
import { type Details, nameOf } from "./saving/draft";
import { SaveNotices, SaveStatus } from "./saving/save-status";
import { useAutosave } from "./saving/use-autosave";
import { TypedShapeDialog } from "./typed-shape-dialog";
import { useInspection } from "./use-inspection";
import { useSession } from "./use-session";

/** The editor, for a draft that has been loaded. */
export function Workbench({ autosave }: { autosave: Autosave }): ReactNode {
  const { units } = useAgency();
  const [store] = useState(() => new Store(startSession(piecesFromShape(autosave.state.get().draft.shape), units)));
  const pieces = useSession(store, ({ history }) => history.present);
  const saving = useAutosave(autosave, store);
  const { zone } = saving;
  const [startedBlank] = useState(zone === null);
  const isUnfinished = useSession(store, ({ legs, operation }) => legs.length > 0 || operation !== null);
  const details = { jurisdictionKey: zone?.jurisdictionKey, ...saving.draft.details };

  const [fit, setFit] = useState<Bounds | null>(() => boundsOf(geometryOfPieces(pieces)));
  const [view, setView] = useState<Bounds | null>(null);
  const references = useReferences(store, view);
  const inspection = useInspection(pieces, details, references);
  const [typing, setTyping] = useState<{ editing?: number; pasted?: string } | null>(null);

  useWindowEvent("paste", ({ target, clipboardData }) => {
    const pasted = clipboardData?.getData("text").trim();
    const isElsewhere = target instanceof Element && target.closest("input, textarea, [role=dialog]");
    if (pasted && !isElsewhere && !typing) setTyping({ pasted });
  });

  const [dateFault] = checkDates(details, Date.now());
  const fields = {
    details,
    errors: { retire_date: dateFault?.message, ...(saving.error instanceof ApiError && saving.error.fields) },
    onChange: (changes: Partial<Details>) =>
      autosave.change((draft) => ({ ...draft, details: { ...draft.details, ...changes } })),
  };

  function findObstacle(): string | null {
    if (pieces.length === 0) return "Draw the zone first.";
    if (isUnfinished) return "Finish or cancel what is under way on the map first.";
    if (!details.name.trim()) return "Give it a name first.";
    const fault = inspection.busy ? undefined : inspection.findings.find(({ severity }) => severity === "error");
    return (dateFault ?? fault)?.message ?? null;
  }

  function addTyped(typed: Piece[], name: string): void {
    const index = typing?.editing;
    store.update((session) =>
      index === undefined ? addPieces(session, name, typed) : replacePiece(session, name, index, typed),
    );
    setFit(boundsOf(geometryOfPieces(typed)));
  }

  const map = (
    <EditorMap
      store={store}
      viewInUrl
      fit={fit}
      references={references.drawn}
      boundary={inspection.backdrop}
      findings={inspection.findings}
      onView={setView}
    >
      {(canDraw) => (
        <MapTools
          store={store}
          canDraw={canDraw}
          references={references}
          boundary={inspection.boundary}
          onFit={setFit}
          onType={() => setTyping({})}
        />
      )}
    </EditorMap>
  );

  return (
    <MapPage map={map}>
      <PanelHeader
        back={{ href: "/admin", label: "Zones" }}
        title={details.prevIds.length > 0 ? "New version" : startedBlank ? "New zone" : "Edit draft"}
        actions={
          <>
            <SaveStatus state={saving} />
            <StatusBadge status={zone?.status ?? "draft"} />
          </>
        }
      >
        <LiveTotals store={store} exact={inspection.totals} />
        <SaveNotices state={saving} />
      </PanelHeader>
      <PanelBody flush>
        <PanelSection title="Details">
          {zone?.reviewComment && (
            <Alert color="yellow" title="Sent back">
              {zone.reviewComment}
            </Alert>
          )}
          <NameFields {...fields} />
        </PanelSection>
        <PanelSection title="Shape">
          <div aria-live="polite">
            {pieces.length === 0 ? (
              <Text size="sm" c="dimmed">
                Nothing here yet. Draw on the map, type or paste coordinates, or start from other zones under Modify.
              </Text>
            ) : (
              <FindingsList
                store={store}
                inspection={inspection}
                onShow={(place) => setFit(place ? [...place, ...place] : boundsOf(geometryOfPieces(pieces)))}
              />
            )}
          </div>
          {pieces.length > 0 && (
            <PartsList store={store} onFit={setFit} onEditCoordinates={(editing) => setTyping({ editing })} />
          )}
          <CapacityField store={store} />
        </PanelSection>
        <PanelSection title="When and where it applies">
          <PublishingFields {...fields} references={references} />
          {zone && details.prevIds.length === 0 && (
            <Text size="sm" c="dimmed">
              A zone is only a shape. To ban, slow or charge for something in it,{" "}
              <TextLink href={`${POLICIES_PATH}/new?zone=${zone.id}`} underline="always">
                add a policy
              </TextLink>
              . The two are then published together.
            </Text>
          )}
        </PanelSection>
        <PanelSection title="Other zones on the map">
          <LayersList references={references} />
        </PanelSection>
      </PanelBody>
      <PanelFooter>
        <DraftActions autosave={autosave} name={nameOf(details)} obstacle={findObstacle()} />
      </PanelFooter>
      {typing && (
        <TypedShapeDialog
          editing={pieces[typing.editing ?? -1]?.part}
          onClose={() => setTyping(null)}
          pasted={typing.pasted}
          onDone={addTyped}
        />
      )}
    </MapPage>
  );
}
