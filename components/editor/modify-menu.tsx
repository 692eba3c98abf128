import { Button, Menu } from "@mantine/core";
import { IconChevronDown, IconWand } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { boundsOf } from "@/lib/geometry/measure";
import { collect, geometriesOf } from "@/lib/geometry/parts";
import { OPERATION_NAMES, usualMetres } from "./model/operation-names";
import type { Operation } from "./model/operations";
import { beginOperation } from "./model/session";
import { ZoneSelect } from "./places/zone-select";
import type { Drawing } from "./use-drawing";

const WITH_ZONES = {
  copy: "Their shapes are copied into this draft.",
  add: "This draft grows to cover them too.",
  subtract: "The ground they cover is cut out of this draft.",
  intersect: "Only the ground that this draft shares with them is kept.",
};
type WithZones = keyof typeof WITH_ZONES;

export function ModifyMenu({ drawing }: { drawing: Drawing }): ReactNode {
  const { store, pieces, references, inspection, setFit } = drawing;
  const { boundary } = inspection;
  const [asking, setAsking] = useState<WithZones | null>(null);
  const [ids, setIds] = useState<string[]>([]);
  const { units } = store.get();
  const begin = (operation: Operation): void => store.update((session) => beginOperation(session, operation));
  const nothingDrawn = pieces.length === 0 && "Nothing drawn yet";

  function item(kind: Operation["kind"], onClick: () => void, reason: string | false): ReactNode {
    const note = reason && <span style={{ fontSize: 12 }}>{reason}</span>;
    return (
      <Menu.Item key={kind} disabled={Boolean(reason)} rightSection={note} onClick={onClick}>
        {OPERATION_NAMES[kind].name}
      </Menu.Item>
    );
  }
  const offer = (operation: Operation, reason: string | false = false): ReactNode =>
    item(operation.kind, () => begin(operation), nothingDrawn || reason);

  async function beginWithZones(kind: WithZones): Promise<void> {
    const others = (await references.loadShapes(ids)).flatMap(geometriesOf);
    begin({ kind, others });
    const mine = store.get().history.present.map(({ part }) => part);
    if (kind === "copy" || kind === "add") setFit(boundsOf(collect([...mine, ...others])));
  }

  return (
    <>
      {/* The focus goes to the preview's card, not back to this button. */}
      <Menu position="bottom-start" returnFocus={false}>
        <Menu.Target>
          <Button
            variant="subtle"
            color="gray"
            size="compact-sm"
            h={32}
            leftSection={<IconWand size={16} />}
            rightSection={<IconChevronDown size={14} />}
          >
            Modify
          </Button>
        </Menu.Target>
        <Menu.Dropdown miw={230}>
          {offer({ kind: "grow", metres: usualMetres("buffer", units) })}
          {offer({ kind: "shrink", metres: usualMetres("buffer", units) })}
          {offer({ kind: "simplify", metres: usualMetres("simplify", units) })}
          {offer({ kind: "merge" }, pieces.length < 2 && "Only one part")}
          {offer(
            { kind: "clip", others: boundary ? geometriesOf(boundary) : [] },
            !boundary && "No boundary published",
          )}
          <Menu.Divider />
          {(Object.keys(WITH_ZONES) as WithZones[]).map((kind) =>
            item(
              kind,
              () => setAsking(kind),
              references.zones.length === 0 ? "None published" : kind !== "copy" && nothingDrawn,
            ),
          )}
        </Menu.Dropdown>
      </Menu>
      {asking && (
        <ConfirmDialog
          title={OPERATION_NAMES[asking].name}
          confirmLabel="Preview"
          disabledReason={ids.length === 0 ? "Choose a zone." : null}
          onConfirm={() => beginWithZones(asking)}
          onClose={() => {
            setAsking(null);
            setIds([]);
          }}
        >
          <ZoneSelect
            label="Zones"
            description={WITH_ZONES[asking]}
            placeholder="Search by name"
            data-autofocus
            comboboxProps={{ position: "top" }}
            zones={references.zones}
            value={ids}
            onChange={setIds}
          />
        </ConfirmDialog>
      )}
    </>
  );
}
