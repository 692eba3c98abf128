"use client";

import { Button, Group, Paper, Stack, Text } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { type ReactNode, type RefObject, useEffect, useRef, useState } from "react";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { refreshPage } from "@/components/ui/refresh";
import { saveRecord, takeIn } from "@/components/ui/save-record";
import { UNREAD } from "@/components/ui/understood";
import { useAction } from "@/components/ui/use-api";
import { leaveWithoutAsking, useLeaveGuard } from "@/components/ui/use-leave-guard";

interface SettingsFormProps<Values> {
  /** Its fields are named as the settings are. */
  form: UseFormReturnType<Values>;
  /** Loads the page again after saving, which a new content security policy needs. */
  reload?: boolean;
  children: ReactNode;
}

/** Text that a field has not understood never reaches the form's values, so only the page shows it. */
function useHasUnread(ref: RefObject<HTMLFormElement | null>): boolean {
  const [hasUnread, setHasUnread] = useState(false);
  useEffect(() => {
    const element = ref.current;
    if (!element) return;
    const observer = new MutationObserver(() => setHasUnread(element.querySelector(UNREAD) !== null));
    observer.observe(element, { subtree: true, childList: true, attributeFilter: ["data-unread"] });
    return () => observer.disconnect();
  }, [ref]);
  return hasUnread;
}

/** Saves only what was changed, and is refused if another admin has changed the same setting since. */
export function SettingsForm<Values extends object>({ form, reload, children }: SettingsFormProps<Values>): ReactNode {
  const action = useAction();
  const before = form.getInitialValues();
  const changed = Object.entries(form.values).filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(before[key as keyof Values]),
  );
  const ref = useRef<HTMLFormElement>(null);
  const isUnsaved = useHasUnread(ref) || changed.length > 0;
  useLeaveGuard(changed.length > 0);

  async function save(): Promise<void> {
    if (changed.length === 0) return;
    const sent = form.values;
    const saved = await saveRecord(form, (opened) => {
      const seen = Object.fromEntries(changed.map(([key]) => [key, opened[key as keyof Values]]));
      return api<Partial<Values>>("/api/settings", { method: "PATCH", body: { ...Object.fromEntries(changed), seen } });
    });
    // The server tidies some values, and the next save must have seen those.
    form.setInitialValues(sent);
    takeIn(form, saved);
    if (!reload) return refreshPage();
    leaveWithoutAsking();
    window.location.reload();
  }

  return (
    <form ref={ref} onSubmit={form.onSubmit(() => action.run(save))} noValidate>
      <Stack gap="lg">
        {children}
        <Paper
          withBorder
          radius="lg"
          p="sm"
          pl="lg"
          shadow={isUnsaved ? "lg" : "xs"}
          pos={isUnsaved ? "sticky" : undefined}
          bottom={12}
          style={{ zIndex: 2 }}
        >
          <Stack gap="xs">
            <ErrorNote error={action.error} />
            <Group justify="space-between">
              <Text size="sm" c="dimmed" role="status">
                {isUnsaved ? "You have changes that are not saved." : "Everything is saved."}
              </Text>
              <Button type="submit" loading={action.busy} disabled={!isUnsaved}>
                Save changes
              </Button>
            </Group>
          </Stack>
        </Paper>
      </Stack>
    </form>
  );
}
