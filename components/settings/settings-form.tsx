"use client";

import { Button, Group, Paper, Stack, Text } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { withFieldErrors } from "@/components/ui/field-errors";
import { useAction } from "@/components/ui/use-api";

interface SettingsFormProps<Values> {
  /** Its fields are named as the settings are. */
  form: UseFormReturnType<Values>;
  /** Loads the page again after saving, which a new content security policy needs. */
  reload?: boolean;
  children: ReactNode;
}

/** Saves only what was changed, so that two admins on one page do not undo each other. */
export function SettingsForm<Values extends object>({ form, reload, children }: SettingsFormProps<Values>): ReactNode {
  const action = useAction();
  const router = useRouter();
  const before = form.getInitialValues();
  const changed = Object.entries(form.values).filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(before[key as keyof Values]),
  );

  async function save(): Promise<void> {
    if (changed.length === 0) return;
    await withFieldErrors(form, () => api("/api/settings", { method: "PATCH", body: Object.fromEntries(changed) }));
    form.setInitialValues(form.values);
    if (reload) return window.location.reload();
    router.refresh();
  }

  return (
    <form onSubmit={form.onSubmit(() => action.run(save))} noValidate>
      <Stack gap="lg">
        {children}
        <Paper
          withBorder
          radius="lg"
          p="sm"
          pl="lg"
          shadow={changed.length > 0 ? "lg" : "xs"}
          pos={changed.length > 0 ? "sticky" : undefined}
          bottom={12}
          style={{ zIndex: 2 }}
        >
          <Stack gap="xs">
            <ErrorNote error={action.error} />
            <Group justify="space-between">
              <Text size="sm" c="dimmed" role="status">
                {changed.length > 0 ? "You have changes that are not saved." : "Everything is saved."}
              </Text>
              <Button type="submit" loading={action.busy} disabled={changed.length === 0}>
                Save changes
              </Button>
            </Group>
          </Stack>
        </Paper>
      </Stack>
    </form>
  );
}
