"use client";

import { Button, Checkbox, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Section } from "@/components/ui/page";
import { TODAY_PATH } from "@/components/ui/paths";
import type { Person } from "@/lib/access/people/person";

/** `limited` are the people who can work only in some of its jurisdictions. */
export function LeaveSample({ limited }: { limited: Person[] }): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  const [widen, setWiden] = useState(limited.map(({ id }) => id));
  if (!useAgency().isSample) return null;

  async function leave(): Promise<void> {
    await api("/api/sample", { method: "DELETE", body: { widen } });
    // A full load, because every list that this tab holds is now out of date.
    location.assign(TODAY_PATH);
  }

  return (
    <Section
      title="This is a sample"
      description="When you have tried things out, empty it and start your own record."
      actions={<Button onClick={() => setIsAsking(true)}>Leave the sample</Button>}
    >
      <Text size="sm" c="dimmed">
        People, tokens and settings stay. After that, nothing that you publish can ever be deleted.
      </Text>
      <ConfirmDialog
        opened={isAsking}
        onClose={() => setIsAsking(false)}
        title="Leave the sample"
        confirmLabel="Delete it all and start empty"
        danger
        onConfirm={leave}
      >
        <Text size="sm">
          Every zone, rule and jurisdiction is deleted, with its history. <b>That includes those you made yourself.</b>{" "}
          A token that is limited to a jurisdiction is revoked.
        </Text>
        {limited.length > 0 && (
          <Checkbox.Group
            label="Give these people the whole agency"
            description="They are limited to jurisdictions that will be gone. Anyone you untick is disabled, until you give them other access under People."
            value={widen}
            onChange={setWiden}
          >
            <Stack gap="xs" mt="xs">
              {limited.map(({ id, name, email, role }) => (
                <Checkbox key={id} value={id} label={`${name}, as ${role}`} description={email} />
              ))}
            </Stack>
          </Checkbox.Group>
        )}
        <Text size="sm">A backup is saved first in the server’s data folder. Activity gives its name.</Text>
      </ConfirmDialog>
    </Section>
  );
}
