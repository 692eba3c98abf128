"use client";

import { Button } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { api } from "@/components/ui/api";
import { proposalPath } from "@/components/ui/paths";
import { DetailsDialog } from "./details-dialog";

export function NewProposalButton(): ReactNode {
  const router = useRouter();
  const { open } = useOpenProposal();
  const [isAsking, setAsking] = useState(false);

  async function create(body: object): Promise<void> {
    const { id } = await api<{ id: string }>("/api/proposals", { body });
    open(id);
    router.push(proposalPath(id));
  }

  return (
    <>
      <Button leftSection={<IconPlus size={16} />} onClick={() => setAsking(true)}>
        New proposal
      </Button>
      {isAsking && <DetailsDialog onSave={create} onClose={() => setAsking(false)} />}
    </>
  );
}
