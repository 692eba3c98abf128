"use client";

import { Button, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Section } from "@/components/ui/page";

export function LeaveSample(): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  if (!useAgency().isSample) return null;

  async function leave(): Promise<void> {
    await api("/api/sample", { method: "DELETE" });
    // A full load, because every list that this tab holds is now out of date.
    location.assign("/admin");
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
          Every zone, policy and jurisdiction is deleted, with its history.{" "}
          <b>That includes those you made yourself.</b>
        </Text>
        <Text size="sm">A backup is saved first in the server’s data folder. Activity gives its name.</Text>
      </ConfirmDialog>
    </Section>
  );
}
