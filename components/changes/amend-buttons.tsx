"use client";

import { Button, type ButtonProps } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Confirmation } from "@/components/publishing/confirmation";
import { useAgency } from "@/components/ui/agency";
import { DateField } from "@/components/ui/date-field";
import { refreshPage } from "@/components/ui/refresh";
import type { ListedProposal } from "@/lib/proposals/listed-proposal";
import { soonestStart } from "@/lib/timeline/soonest";
import { dateWords } from "./decision-words";

/** A move or a calling off is itself changed by amending the decision that it is about. */
export const isAmendable = ({ status, amendsId }: ListedProposal): boolean => status === "coming" && amendsId === null;

function MoveDialog({ proposal, onClose }: { proposal: ListedProposal; onClose: () => void }): ReactNode {
  const { timeZone } = useAgency();
  // A time such as 18:08 is only when its publication happened to allow, and must not be carried to another day.
  const wasSoonest = (proposal.date ?? 0) <= soonestStart(proposal.decidedAt ?? 0);
  const [date, setDate] = useState(wasSoonest ? null : proposal.date);
  const isMoved = date !== null && date !== proposal.date;
  return (
    <Confirmation
      title={`Change the date of “${proposal.title}”`}
      sketch={isMoved ? { amends: { id: proposal.id, effective_date: date } } : undefined}
      confirmLabel="Publish the new date"
      lacking="Choose another date first."
      alone
      onClose={onClose}
      onDone={refreshPage}
    >
      <DateField
        required
        label="Takes effect"
        description={`All of it moves together, from ${dateWords(proposal, timeZone)}.`}
        value={date}
        onChange={setDate}
      />
    </Confirmation>
  );
}

export function ChangeDateButton({
  proposal,
  size,
}: {
  proposal: ListedProposal;
  size?: ButtonProps["size"];
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button
        variant="default"
        size={size}
        aria-label={`Change the date: ${proposal.title}`}
        onClick={() => setOpen(true)}
      >
        Change the date
      </Button>
      {isOpen && <MoveDialog proposal={proposal} onClose={() => setOpen(false)} />}
    </>
  );
}

export function CallOffButton({ proposal }: { proposal: ListedProposal }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button variant="default" c="red.7" onClick={() => setOpen(true)}>
        Call off
      </Button>
      {isOpen && (
        <Confirmation
          title={`Call off “${proposal.title}”`}
          sketch={{ amends: { id: proposal.id, effective_date: null } }}
          confirmLabel="Call it off"
          dismissLabel="Keep it"
          danger
          alone
          onClose={() => setOpen(false)}
          onDone={refreshPage}
        />
      )}
    </>
  );
}
