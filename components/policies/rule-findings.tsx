"use client";

import { Button, Stack } from "@mantine/core";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useAllZones } from "@/components/catalog/use-all-zones";
import { FindingList } from "@/components/publishing/finding-list";
import { ErrorNote } from "@/components/ui/error-note";
import { zonePath } from "@/components/ui/paths";
import { useAction } from "@/components/ui/use-api";
import { useStartVersion } from "@/components/zones/use-start-version";
import type { RuleFinding } from "@/lib/policies/check-rules";

/** Opens the zone, or a new version of a published one, in the editor, whose own check offers the buffer. */
function BufferButton({ id, name }: { id: string; name: string }): ReactNode {
  const router = useRouter();
  const startVersion = useStartVersion();
  const action = useAction();
  const { zones, loaded } = useAllZones();

  async function open(): Promise<void> {
    const draft = zones.find((zone) => zone.stage !== "published" && (zone.id === id || zone.prevIds.includes(id)));
    const path = draft ? zonePath(draft.id) : await startVersion([{ id }]);
    // A new tab keeps the form or the file that is open in this one.
    if (!window.open(path)) router.push(path);
  }

  return (
    <>
      <Button size="xs" variant="default" disabled={!loaded} loading={action.busy} onClick={() => action.run(open)}>
        Buffer “{name}” in the editor
      </Button>
      <ErrorNote error={action.error} />
    </>
  );
}

/** The warnings about a policy's rules, with the offer to buffer a zone that has no area. */
export function RuleFindings({ findings }: { findings: RuleFinding[] }): ReactNode {
  if (findings.length === 0) return null;
  const toBuffer = new Map(findings.flatMap(({ zone }) => (zone ? [[zone.id, zone.name]] : [])));
  return (
    <Stack gap={6}>
      <FindingList findings={findings} />
      {[...toBuffer].map(([id, name]) => (
        <BufferButton key={id} id={id} name={name} />
      ))}
    </Stack>
  );
}
