import { Button, Checkbox, Group, Loader, Text } from "@mantine/core";
import { type FormEvent, type ReactNode, useEffect, useMemo } from "react";
import { useAgency } from "@/components/ui/agency";
import { DistanceField } from "@/components/ui/distance-field";
import { formatArea, formatCount, formatNumber, formatRefusal } from "@/components/ui/formats";
import { boundsOf } from "@/lib/geometry/measure";
import type { Bounds } from "@/lib/geometry/types";
import type { Stretch } from "@/lib/streets/stretch";
import classes from "./editor.module.css";
import { confirm } from "./model/commands";
import { OPERATION_NAMES } from "./model/operation-names";
import type { Operation } from "./model/operations";
import { applyOperation, backOut } from "./model/session";
import { StreetFields } from "./streets/street-fields";
import type { Drawing } from "./use-drawing";
import { useSession } from "./use-session";
import { type TaskState, useTask } from "./worker/use-task";

const lacksStreet = (operation: Operation): boolean => operation.kind === "street" && operation.stretch === null;
const lacksDistance = (operation: Operation): boolean => "metres" in operation && operation.metres === 0;

/** Widened eastward, where the card covers the map. */
const besideCard = ([west, south, east, north]: Bounds): Bounds => [
  west,
  south,
  Math.min(180, east + (east - west) / 2),
  north,
];

/** Works out the session's operation, paints the result and asks whether to keep it. Stays mounted, to keep its worker. */
export function OperationCard({ drawing }: { drawing: Drawing }): ReactNode {
  const { store, pieces } = drawing;
  const operation = useSession(store, (session) => session.operation);
  const input = useMemo(
    () => (operation && !lacksStreet(operation) && !lacksDistance(operation) ? { pieces, operation } : null),
    [pieces, operation],
  );
  const task = useTask("operate", input);
  const preview = task.value?.pieces ?? null;
  useEffect(() => store.update((session) => (session.operation ? { ...session, preview } : session)), [store, preview]);
  return operation && <Card key={operation.kind} drawing={drawing} operation={operation} task={task} />;
}

interface CardProps {
  drawing: Drawing;
  operation: Operation;
  task: TaskState<"operate">;
}

function Card({ drawing: { store, pieces, setFit }, operation, task: { value, error, busy } }: CardProps): ReactNode {
  const { units } = useAgency();
  const { name, distance, adds } = OPERATION_NAMES[operation.kind];
  const selected = useSession(store, (session) => session.selected);
  const parts = pieces.length;
  const change = (changes: { metres?: number; only?: number[]; stretch?: Stretch | null }): void =>
    store.update((session) =>
      session.operation?.kind === operation.kind
        ? { ...session, operation: { ...session.operation, ...changes } as Operation }
        : session,
    );
  function showStretch(stretch: Stretch | null): void {
    change({ stretch });
    const bounds = stretch && boundsOf(stretch.line);
    if (bounds) setFit(besideCard(bounds));
  }

  // Enter may come before the worker has answered for the distance just typed.
  const confirmed = useSession(store, (session) => session.confirmed);
  useEffect(() => {
    if (!confirmed || busy) return;
    store.update((session) =>
      value ? applyOperation(session, name, value.pieces) : { ...session, confirmed: false, next: null },
    );
  }, [confirmed, busy, value, name, store]);
  function submit(event: FormEvent): void {
    event.preventDefault();
    // React bubbles events out of a dialog, into any form that holds it.
    event.stopPropagation();
    store.update(confirm);
  }

  return (
    <form className={classes.card} aria-label={name} data-operation={operation.kind} data-escapes onSubmit={submit}>
      <Group justify="space-between">
        <Text fw={620} size="sm">
          {name}
        </Text>
        {busy && <Loader size="xs" role="img" aria-label="Working" />}
      </Group>
      {operation.kind === "street" && <StreetFields onChange={showStretch} />}
      {distance && "metres" in operation && !lacksStreet(operation) && (
        <DistanceField
          label={distance}
          size="xs"
          autoFocus={operation.kind !== "street"}
          defaultMetres={operation.metres}
          onChange={(metres) => change({ metres })}
        />
      )}
      {!adds && selected.length > 0 && selected.length < parts && (
        <Checkbox
          size="xs"
          label={`Only the ${selected.length === 1 ? "selected part" : formatCount(selected.length, "selected part")}`}
          checked={Boolean(operation.only)}
          onChange={(event) => change({ only: event.currentTarget.checked ? selected : undefined })}
        />
      )}
      <div role="status">
        {error && (
          <Text size="sm" c="red.7">
            {formatRefusal(error)}
          </Text>
        )}
        {!value && !error && !lacksStreet(operation) && (
          <Text size="sm" c="dimmed">
            {busy ? "Working it out…" : "Type a distance."}
          </Text>
        )}
        {value && (
          <dl className={classes.changes}>
            <Change label="Area" from={formatArea(value.before.area, units)} to={formatArea(value.after.area, units)} />
            <Change
              label="Vertices"
              from={formatNumber(value.before.vertices)}
              to={formatNumber(value.after.vertices)}
            />
            <Change label="Parts" from={String(parts)} to={String(value.pieces.length)} />
          </dl>
        )}
      </div>
      <Group justify="flex-end" gap="xs">
        <Button size="xs" variant="default" onClick={() => store.update(backOut)}>
          Cancel
        </Button>
        <Button
          size="xs"
          type="submit"
          autoFocus={!distance}
          data-disabled={(!busy && !value) || undefined}
          aria-disabled={!busy && !value}
        >
          Apply
        </Button>
      </Group>
    </form>
  );
}

function Change({ label, from, to }: { label: string; from: string; to: string }): ReactNode {
  return (
    <>
      <dt>{label}</dt>
      <dd>
        {from !== to && `${from} → `}
        <b>{to}</b>
      </dd>
    </>
  );
}
