"use client";

import { Button, Checkbox, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { DateField } from "@/components/ui/date-field";
import { ErrorNote } from "@/components/ui/error-note";
import { notifyDone } from "@/components/ui/notify";
import { saveRecord } from "@/components/ui/save-record";
import { useAction } from "@/components/ui/use-api";
import type { Sharing } from "@/lib/consultation/read-sharing";

/** When comments close, and whether the public map lists the proposal until then. */
export function ShareTerms(props: { sharing: Sharing; onSave: (body: object) => Promise<unknown> }): ReactNode {
  const form = useForm({ initialValues: { closes_at: props.sharing.closesAt, listed: props.sharing.isListed } });
  const action = useAction();

  async function save(terms: typeof form.values): Promise<void> {
    await saveRecord(form, (seen) => props.onSave({ ...terms, seen }));
    form.setInitialValues(terms);
    notifyDone(terms.listed ? "It is listed on the public map." : "Saved.");
  }

  return (
    <form onSubmit={form.onSubmit((terms) => action.run(() => save(terms)))} noValidate>
      <Stack gap="xs">
        <DateField
          label="Open for comment until"
          description="Empty means until it is published."
          isEnd
          value={form.values.closes_at}
          error={form.errors.closes_at}
          onChange={(date) => form.setFieldValue("closes_at", date)}
        />
        <Checkbox
          label="List it on the public map until then"
          {...form.getInputProps("listed", { type: "checkbox" })}
        />
        {!form.errors.closes_at && <ErrorNote error={action.error} />}
        <Button type="submit" variant="default" w="fit-content" loading={action.busy}>
          Save
        </Button>
      </Stack>
    </form>
  );
}
