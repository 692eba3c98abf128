"use client";

import { ActionIcon, Button, Group, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconPlus, IconScooter, IconTrash } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { EmptyState } from "@/components/ui/empty-state";
import { Section } from "@/components/ui/page";
import { SettingsForm } from "./settings-form";

export function ProviderSettings(): ReactNode {
  const form = useForm({ initialValues: { providers: useAgency().providers } });
  const add = (): void => form.insertListItem("providers", { name: "", id: "" });
  return (
    <SettingsForm form={form}>
      <Section
        title="Operating here"
        description="Each has one MDS provider ID, the same in every city. Ask the provider for it."
        actions={
          <Button variant="default" leftSection={<IconPlus size={16} />} onClick={add}>
            Add a provider
          </Button>
        }
      >
        {form.values.providers.length === 0 && (
          <EmptyState icon={<IconScooter />} title="No providers yet">
            Add one to give it a policy or a token of its own. Policies for everyone need none.
          </EmptyState>
        )}
        {form.values.providers.map(({ name }, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: the fields are controlled, and the id is being typed
          <Group key={index} role="group" aria-label={name || `Provider ${index + 1}`} align="flex-start" gap="sm">
            <TextInput label="Name" flex="1 1 160px" {...form.getInputProps(`providers.${index}.name`)} />
            <TextInput
              label="Provider ID"
              flex="2 1 240px"
              placeholder="A UUID"
              {...form.getInputProps(`providers.${index}.id`)}
            />
            <ActionIcon
              variant="subtle"
              color="gray"
              mt={29}
              aria-label={`Remove ${name || "this provider"}`}
              onClick={() => form.removeListItem("providers", index)}
            >
              <IconTrash size={17} />
            </ActionIcon>
          </Group>
        ))}
      </Section>
    </SettingsForm>
  );
}
