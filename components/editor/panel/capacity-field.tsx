import type { ReactNode } from "react";
import { NumberField } from "@/components/ui/number-field";
import { sumMeasures } from "../model/pieces";
import { commit } from "../model/session";
import { type SessionStore, useSession } from "../use-session";

/** Square metres. A larger zone is no bay, and is not asked about. */
const LARGEST_BAY = 1000;

/** How many vehicles a bay holds. It is a property of the bay's one feature, so undo takes it back too. */
export function CapacityField({ store }: { store: SessionStore }): ReactNode {
  const pieces = useSession(store, ({ history }) => history.present);
  const isBusy = useSession(store, ({ operation, legs }) => operation !== null || legs.length > 0);
  const owner = pieces[0]?.owner;
  if (!owner || pieces.some((piece) => piece.owner !== owner)) return null;
  const { capacity, ...others } = owner.properties ?? {};
  if (typeof capacity !== "number" && sumMeasures(pieces).area > LARGEST_BAY) return null;

  function change(value: number | undefined): void {
    const changed = { ...owner, properties: value === undefined ? others : { ...others, capacity: value } };
    store.update((session) =>
      commit(
        session,
        "Change the capacity",
        pieces.map(({ part }) => ({ part, owner: changed })),
      ),
    );
  }

  return (
    <NumberField
      label="Capacity"
      placeholder="Optional, in vehicles"
      max={100_000}
      decimals={0}
      unit="vehicles"
      disabled={isBusy}
      value={typeof capacity === "number" ? capacity : undefined}
      onChange={change}
    />
  );
}
