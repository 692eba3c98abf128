"use client";

import { Anchor, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { ReachField } from "@/components/catalog/reach-field";
import { useAccount } from "@/components/ui/account";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DateField } from "@/components/ui/date-field";
import { Disclosure } from "@/components/ui/disclosure";
import { withFieldErrors } from "@/components/ui/field-errors";
import { saveRecord } from "@/components/ui/save-record";
import type { ProviderFields } from "@/lib/access/permits/store";
import type { ProviderOverview } from "@/lib/providers/overview";

const MDS_PROVIDERS = "https://github.com/openmobilityfoundation/mobility-data-specification/blob/main/providers.csv";

interface Values extends Pick<ProviderFields, "name" | "startsAt" | "endsAt" | "jurisdictions"> {
  mdsId: string;
  permitNumber: string;
  contacts: string;
}

interface ProviderDialogProps {
  /** Leave it out to add one. */
  provider?: ProviderOverview;
  /** It gives a provider whose permit has ended a new one. */
  renews?: boolean;
  /** It opens on the MDS id. */
  asksForId?: boolean;
  onSaved: (id: string) => unknown;
  onClose: () => void;
}

/** Takes a list as it is copied from a mail program too: `Operations <ops@example.com>; help@example.com`. */
function addressesIn(text: string): string[] {
  return text
    .replace(/(?:"[^"]*"|[^<>,;\n@])*<([^<>]*)>/g, " $1 ")
    .split(/[\s,;]+/)
    .filter(Boolean);
}

function valuesOf(fields: Partial<ProviderFields>): Values {
  return {
    name: fields.name ?? "",
    mdsId: fields.mdsId ?? "",
    permitNumber: fields.permitNumber ?? "",
    startsAt: fields.startsAt ?? null,
    endsAt: fields.endsAt ?? null,
    jurisdictions: fields.jurisdictions ?? null,
    contacts: fields.contacts?.join("\n") ?? "",
  };
}

function bodyOf({ contacts, ...values }: Values): object {
  return { ...values, contacts: addressesIn(contacts) };
}

export function ProviderDialog({ provider, renews, asksForId, onSaved, onClose }: ProviderDialogProps): ReactNode {
  const account = useAccount();
  const edited = renews ? undefined : provider;
  const fresh = { name: provider?.name, jurisdictions: account.jurisdictions ?? provider?.jurisdictions };
  const form = useForm({ initialValues: valuesOf(edited ?? fresh) });
  const typed = addressesIn(form.values.contacts);
  const faulty = typed.findIndex((_, index) => form.errors[`contacts.${index}`]);
  const isEnded = edited?.permit === "ended";

  async function save(): Promise<void> {
    const body = bodyOf(form.values);
    if (!edited) {
      const added = { ...body, id: provider?.id };
      await onSaved((await withFieldErrors(form, () => api<{ id: string }>("/api/providers", { body: added }))).id);
      return;
    }
    const send = (seen: Values): Promise<unknown> =>
      api(`/api/providers/${edited.id}`, { method: "PATCH", body: { ...body, seen: bodyOf(seen) } });
    await saveRecord(form, send, valuesOf);
    await onSaved(form.values.mdsId.trim().toLowerCase() || edited.id);
  }

  const permitFields = (
    <>
      <TextInput label="Permit number" autoComplete="off" {...form.getInputProps("permitNumber")} />
      {!isEnded && (
        <>
          <DateField
            label="From"
            description="Its token and notices work before this, so that it can get ready."
            {...form.getInputProps("startsAt")}
          />
          <DateField
            label="Until"
            isEnd
            description="Then its tokens, webhooks, notices and checks stop for good."
            ifPassed={edited && "This date has passed, so saving ends the permit now."}
            {...form.getInputProps("endsAt")}
          />
          <ReachField {...form.getInputProps("jurisdictions")} />
        </>
      )}
    </>
  );
  const [title, confirmLabel] = wordsFor(provider, renews);
  return (
    <ConfirmDialog title={title} confirmLabel={confirmLabel} size={520} onConfirm={save} onClose={onClose}>
      {renews && <div>Nothing of its last permit works again: it needs a new welcome, and new webhooks.</div>}
      <TextInput
        label="Name"
        description={!provider && "This is all that is needed. The rest can follow."}
        autoComplete="off"
        data-autofocus={!asksForId || undefined}
        {...form.getInputProps("name")}
      />
      {!isEnded && (
        <Textarea
          label="Contacts"
          description="The email addresses that get its notices, one on each line."
          autosize
          minRows={2}
          {...form.getInputProps("contacts")}
          error={faulty >= 0 ? `“${typed[faulty]}” is not an email address` : form.errors.contacts}
        />
      )}
      {!renews && (
        <TextInput
          label="MDS provider ID"
          description={
            <>
              Needed for rules that are only for this provider. It is the same in every city: ask the provider, or find
              it in{" "}
              <Anchor href={MDS_PROVIDERS} target="_blank" rel="noreferrer" inherit>
                the Open Mobility Foundation's providers.csv
              </Anchor>
              .
            </>
          }
          placeholder="A UUID"
          data-autofocus={asksForId || undefined}
          autoComplete="off"
          {...form.getInputProps("mdsId")}
        />
      )}
      {provider ? (
        permitFields
      ) : (
        <Disclosure summary="Permit number, dates and jurisdictions">{permitFields}</Disclosure>
      )}
    </ConfirmDialog>
  );
}

function wordsFor(provider: ProviderOverview | undefined, renews = false): [title: string, confirmLabel: string] {
  if (!provider) return ["Add a provider", "Add the provider"];
  return renews ? [`Renew the permit of ${provider.name}`, "Renew the permit"] : [`Edit ${provider.name}`, "Save"];
}
