"use client";

import { ActionIcon, Button, Group, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconX } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { DocumentList } from "@/components/documents/document-list";
import { useAccount } from "@/components/ui/account";
import { api } from "@/components/ui/api";
import { Aside } from "@/components/ui/aside";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { ErrorNote } from "@/components/ui/error-note";
import { withFieldErrors } from "@/components/ui/field-errors";
import { FileButton } from "@/components/ui/file-button";
import { PanelSection } from "@/components/ui/map-page";
import { useAction } from "@/components/ui/use-api";
import { isViewer } from "@/lib/access/actor";
import { atStaffAddress, type CitedDocument } from "@/lib/documents/cited-document";
import { LIMITS } from "@/lib/limits";
import { isUnpublished, type ProposalDetails } from "@/lib/proposals/listed-proposal";

const MOST_MEGABYTES = LIMITS.documentBytes / 2 ** 20;

function LinkDialog({ onAdd, onClose }: { onAdd: (link: object) => Promise<void>; onClose: () => void }): ReactNode {
  const form = useForm({ initialValues: { title: "", url: "" } });
  return (
    <ConfirmDialog
      title="Add a link"
      confirmLabel="Add"
      onConfirm={() => withFieldErrors(form, () => onAdd(form.values))}
      onClose={onClose}
    >
      <TextInput label="Title" maxLength={255} data-autofocus {...form.getInputProps("title")} />
      <TextInput label="Address" placeholder="https://" inputMode="url" {...form.getInputProps("url")} />
    </ConfirmDialog>
  );
}

/** A proposal's links and PDFs, which can be added and removed until it is published. */
export function ProposalDocuments(props: { proposal: ProposalDetails; onChange?: () => void }): ReactNode {
  const { proposal, onChange } = props;
  const account = useAccount();
  const action = useAction();
  const [isAddingLink, setAddingLink] = useState(false);
  const canEdit = isUnpublished(proposal) && proposal.named && proposal.amendsId === null && !isViewer(account);
  if (!canEdit && proposal.documents.length === 0) return null;

  async function post(path: string, body: object): Promise<void> {
    await api(`/api/proposals/${proposal.id}/documents${path}`, { body });
    onChange?.();
  }

  async function addPdf(file: File): Promise<void> {
    if (file.size > LIMITS.documentBytes) {
      throw new Error(`“${file.name}” is larger than ${MOST_MEGABYTES} MB. Add a link to it instead.`);
    }
    await post(`/pdf?${new URLSearchParams({ title: file.name.replace(/(?<=.)\.pdf$/i, "") })}`, file);
  }

  const removeButton = ({ id, title }: CitedDocument): ReactNode => (
    <ActionIcon
      variant="subtle"
      color="gray"
      size="sm"
      aria-label={`Remove ${title}`}
      onClick={() => action.run(() => post("/remove", { id }))}
    >
      <IconX size={15} />
    </ActionIcon>
  );

  return (
    <PanelSection title="Documents">
      <DocumentList documents={proposal.documents.map(atStaffAddress)} action={canEdit ? removeButton : undefined} />
      {canEdit && (
        <>
          <Aside>
            Anyone can read these once it is shared or published, unless all its rules are private. After publication
            they cannot be changed.
          </Aside>
          <ErrorNote error={action.error} />
          <Group gap="xs">
            <FileButton
              accept="application/pdf"
              inputLabel="PDF to add"
              size="xs"
              loading={action.busy}
              onChoose={([file]) => action.run(() => addPdf(file))}
            >
              Add a PDF
            </FileButton>
            <Button variant="default" size="xs" onClick={() => setAddingLink(true)}>
              Add a link
            </Button>
          </Group>
        </>
      )}
      {isAddingLink && <LinkDialog onAdd={(link) => post("", link)} onClose={() => setAddingLink(false)} />}
    </PanelSection>
  );
}
