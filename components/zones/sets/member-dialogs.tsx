"use client";

import { NativeSelect, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useSets } from "@/components/catalog/use-zones";
import { idsOf, type ZoneDialogProps } from "@/components/publishing/dialog-props";
import { NameList } from "@/components/publishing/name-list";
import { ChangeDialog } from "@/components/timeline/change-dialog";
import { useAccount } from "@/components/ui/account";
import { DateField } from "@/components/ui/date-field";
import { setPath } from "@/components/ui/paths";
import { reaches } from "@/lib/access/actor";
import type { ListedSet } from "@/lib/policies/read-sets";
import type { SetWish } from "@/lib/timeline/wishes";
import { nameOrCount } from "@/lib/words/units";
import { NewSetDialog } from "./set-dialogs";

export type MemberDialogProps = ZoneDialogProps & { set: ListedSet };

interface MemberChangeProps extends MemberDialogProps {
  title: string;
  confirmLabel: string;
  /** Or else what the fields still lack. */
  change: Omit<SetWish, "kind" | "action" | "id"> | string;
  children?: ReactNode;
}

function MemberChange({ set, zones, change, onDone, children, ...dialog }: MemberChangeProps): ReactNode {
  return (
    <ChangeDialog
      kind="set"
      wish={typeof change === "string" ? change : { kind: "set", action: "change-members", id: set.id, ...change }}
      onChanged={onDone}
      {...dialog}
    >
      {children}
      <NameList zones={zones} />
    </ChangeDialog>
  );
}

/** Puts zones in a set that exists, or in a new one. */
export function JoinDialog({ zones, onClose, onDone }: ZoneDialogProps): ReactNode {
  const router = useRouter();
  const account = useAccount();
  const sets = (useSets().data?.sets ?? []).filter(({ jurisdictionKey }) => reaches(account, jurisdictionKey));
  const [chosenId, choose] = useState(sets.length === 1 ? sets[0]?.id : "");
  const set = sets.find(({ id }) => id === chosenId);
  const choice = sets.length > 0 && (
    <NativeSelect
      label="Set"
      data={[...sets.map(({ id, name }) => ({ value: id, label: name })), { value: "", label: "A new set…" }]}
      value={chosenId}
      onChange={(event) => choose(event.currentTarget.value)}
    />
  );
  if (!set) {
    return (
      <NewSetDialog zoneIds={idsOf(zones)} onClose={onClose} onDone={(id) => router.push(setPath(id))}>
        {choice}
      </NewSetDialog>
    );
  }
  return (
    <MemberChange
      {...{ set, zones, onClose, onDone }}
      title={`Add ${nameOrCount(zones, "zone")} to a set`}
      confirmLabel="Add"
      change={{ add: idsOf(zones) }}
    >
      {choice}
    </MemberChange>
  );
}

export function LeaveDialog(props: MemberDialogProps): ReactNode {
  const { zones, set } = props;
  return (
    <MemberChange
      {...props}
      title={`Take ${nameOrCount(zones, "zone")} out of “${set.name}”?`}
      confirmLabel="Take out"
      change={{ remove: idsOf(zones) }}
    >
      A zone that leaves the set stays on the map. To take it off the map too, retire it instead.
    </MemberChange>
  );
}

export function CloseDialog(props: MemberDialogProps): ReactNode {
  const [opened] = useState(Date.now);
  const [start, setStart] = useState<number | null>(null);
  const [end, setEnd] = useState<number | null>(null);
  const change =
    end === null ? "Say until when." : { close: { zoneIds: idsOf(props.zones), start: start ?? opened, end } };
  return (
    <MemberChange
      {...props}
      title={`Close ${nameOrCount(props.zones, "zone")} for some dates`}
      confirmLabel="Close for these dates"
      change={change}
    >
      <Text size="sm">While a zone is closed, the policies that name “{props.set.name}” leave it out.</Text>
      <DateField label="From" description="Empty means as soon as possible." value={start} onChange={setStart} />
      <DateField label="Until" isEnd required value={end} onChange={setEnd} />
    </MemberChange>
  );
}

export function ReopenDialog(props: MemberDialogProps): ReactNode {
  const { zones } = props;
  return (
    <MemberChange
      {...props}
      title={`Open ${nameOrCount(zones, "zone")} again?`}
      confirmLabel="Open again"
      change={{ reopen: idsOf(zones) }}
    >
      A closure that has begun ends, and those still to come are called off.
    </MemberChange>
  );
}
