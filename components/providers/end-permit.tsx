"use client";

import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { reachWords } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAccount } from "@/components/ui/account";
import { type ApiOptions, api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DateField } from "@/components/ui/date-field";
import { withFieldErrors } from "@/components/ui/field-errors";
import { reaches } from "@/lib/access/actor";
import type { ProviderOverview } from "@/lib/providers/overview";

interface EndProps {
  provider: ProviderOverview;
  onEnded: () => Promise<unknown>;
  onClose: () => void;
}

export function EndPermitDialog({ provider, onEnded, onClose }: EndProps): ReactNode {
  const form = useForm<{ endsAt: number | null }>({ initialValues: { endsAt: null } });
  const { endsAt } = form.values;

  async function end(): Promise<void> {
    const request: ApiOptions = endsAt === null ? { method: "DELETE" } : { method: "PATCH", body: { endsAt } };
    await withFieldErrors(form, () => api(`/api/providers/${provider.id}`, request));
    await onEnded();
  }

  return (
    <ConfirmDialog
      title={`End the permit of ${provider.name}?`}
      confirmLabel={endsAt === null || endsAt <= Date.now() ? "End it now" : "End it on that date"}
      danger
      onConfirm={end}
      onClose={onClose}
    >
      <DateField
        label="Until"
        isEnd
        description="Empty means now."
        ifPassed="This date has passed, so the permit ends now, with this as its end date."
        {...form.getInputProps("endsAt")}
      />
      <div>
        Its tokens, webhooks, notices and checks then stop, and a later permit brings none of them back. Its name and
        receipts stay. If it has rules of its own, you are offered their end next.
      </div>
    </ConfirmDialog>
  );
}

/** For a city's admin, where the provider also serves elsewhere. */
export function WithdrawDialog({ provider, onEnded, onClose }: EndProps): ReactNode {
  const account = useAccount();
  const jurisdictions = useJurisdictions();
  const served = provider.jurisdictions ?? [];
  const own = served.filter((key) => reaches(account, key));
  const others = served.filter((key) => !reaches(account, key));

  async function withdraw(): Promise<void> {
    const body = { jurisdictions: others, seen: { jurisdictions: served } };
    await api(`/api/providers/${provider.id}`, { method: "PATCH", body });
    await onEnded();
  }

  return (
    <ConfirmDialog
      title={`End the permit of ${provider.name} in ${reachWords(jurisdictions, own)}?`}
      confirmLabel="End it here"
      danger
      onConfirm={withdraw}
      onClose={onClose}
    >
      It hears no more of your zones and rules, and its receipts stay. It goes on serving{" "}
      {reachWords(jurisdictions, others)}. Only an admin of the whole agency can undo this.
    </ConfirmDialog>
  );
}
