"use client";

import { Checkbox, Code, Group, NativeSelect, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { ReachField } from "@/components/catalog/reach-field";
import { useAccount } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { withFieldErrors } from "@/components/ui/field-errors";
import { SecretDialog } from "@/components/ui/secret-dialog";
import { SCOPE_NAMES, SCOPES } from "@/lib/access/permissions";
import { DAY } from "@/lib/clock";

const LIFETIMES = { 1: "1 day", 30: "30 days", 90: "90 days", 365: "1 year", 1095: "3 years" };

interface Props {
  /** Makes it that provider's, with only what a provider needs. */
  provider?: { id: string; name: string };
  onCreated: (token: string) => void;
  onClose: () => void;
}

/** The form for a token, and then the token itself. Keep it mounted, since the form closes before the token is shown. */
export function NewToken({ opened, onCreated, ...form }: Props & { opened: boolean }): ReactNode {
  const [secret, setSecret] = useState<string | null>(null);

  function created(token: string): void {
    setSecret(token);
    onCreated(token);
  }

  if (opened) return <TokenForm {...form} onCreated={created} />;
  return (
    secret && (
      <SecretDialog title="Copy the token now" label="token" secret={secret} onClose={() => setSecret(null)}>
        It is not stored, and cannot be shown again. It goes in the header{" "}
        <Code style={{ whiteSpace: "nowrap" }}>Authorization: Bearer &lt;token&gt;</Code>.
      </SecretDialog>
    )
  );
}

function TokenForm({ provider, onCreated, onClose }: Props): ReactNode {
  const providers = useAgency().providers.filter(({ hasEnded }) => !hasEnded);
  const { jurisdictions } = useAccount();
  const form = useForm({
    initialValues: {
      name: provider?.name ?? "",
      scopes: ["geographies:read:published"],
      providerId: provider?.id ?? "",
      jurisdictions,
      days: "365",
    },
  });

  async function create(): Promise<void> {
    const { days, providerId, ...fields } = form.values;
    const body = { ...fields, providerId: providerId || null, expiresAt: Date.now() + Number(days) * DAY };
    onCreated((await withFieldErrors(form, () => api<{ token: string }>("/api/tokens", { body }))).token);
  }

  return (
    <ConfirmDialog
      title={provider ? `Create a token for ${provider.name}` : "Create a token"}
      confirmLabel="Create the token"
      size={provider ? undefined : 680}
      onConfirm={create}
      onClose={onClose}
    >
      <Group align="flex-start" gap="sm">
        <TextInput
          label="Name"
          placeholder="Who or what it is for"
          flex="1 1 240px"
          data-autofocus
          {...form.getInputProps("name")}
        />
        <NativeSelect
          label="Expires after"
          w={150}
          data={Object.entries(LIFETIMES).map(([value, label]) => ({ value, label }))}
          {...form.getInputProps("days")}
        />
      </Group>
      {provider ? (
        <div>With it they read their private rules and notices, and you see what they have fetched.</div>
      ) : (
        <>
          <NativeSelect
            label="Provider"
            description={
              providers.length > 0
                ? "A provider's token also reads its private rules and notices, and shows you what it has fetched."
                : "Add a provider under Providers to give it a token of its own."
            }
            data={[
              { value: "", label: "None: for the agency's own systems" },
              ...providers.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            {...form.getInputProps("providerId")}
          />
          <ReachField {...form.getInputProps("jurisdictions")} />
          <Checkbox.Group label="It may" {...form.getInputProps("scopes")}>
            <SimpleGrid cols={{ base: 1, sm: 2 }} verticalSpacing="xs" mt={6}>
              {SCOPE_NAMES.map((scope) => (
                <Checkbox
                  key={scope}
                  value={scope}
                  label={SCOPES[scope]}
                  description={scope}
                  styles={{ description: { marginTop: 0 } }}
                />
              ))}
            </SimpleGrid>
          </Checkbox.Group>
        </>
      )}
    </ConfirmDialog>
  );
}
