"use client";

import { NativeSelect, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useSets } from "@/components/catalog/use-zones";
import { Confirmation } from "@/components/publishing/confirmation";
import type { ZoneDialogProps } from "@/components/publishing/dialog-props";
import { NameList } from "@/components/publishing/name-list";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { useAccount } from "@/components/ui/account";
import { DateField } from "@/components/ui/date-field";
import { nameOrCount } from "@/components/ui/formats";
import { setPath } from "@/components/ui/paths";
import { reaches } from "@/lib/access/actor";
import { idsOf } from "@/lib/group-by";
import type { ListedSet } from "@/lib/policies/read-sets";
import type { SetWish } from "@/lib/timeline/wishes";
import { NewSetDialog } from "./set-dialogs";

export type MemberDialogProps = ZoneDialogProps & { set: ListedSet };

interface MemberChangeProps extends MemberDialogProps {
  title: string;
  confirmLabel: string;
  /** Undefined while the fields lack something. */
  change: Omit<SetWish, "kind" | "action" | "id"> | undefined;
  lacking?: string;
  children?: ReactNode;
}

function MemberChange({ set, zones, change, children, ...dialog }: MemberChangeProps): ReactNode {
  return (
    <Confirmation
      sketch={change && { changes: [{ kind: "set", action: "change-members", id: set.id, ...change }] }}
      {...dialog}
    >
      {children}
      <NameList zones={zones} />
    </Confirmation>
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
  // A closure states both of its dates, so it cannot leave its start to a proposal.
  const [start, setStart] = useState(useOpenProposal().proposal?.date ?? null);
  const [end, setEnd] = useState<number | null>(null);
  const change = end === null ? undefined : { close: { zoneIds: idsOf(props.zones), start: start ?? opened, end } };
  return (
    <MemberChange
      {...props}
      title={`Close ${nameOrCount(props.zones, "zone")} for some dates`}
      confirmLabel="Close for these dates"
      change={change}
      lacking="Say until when."
    >
      <Text size="sm">
        While a zone is closed, it does not count as one of “{props.set.name}”. A bay gets a ban on parking.
      </Text>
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
