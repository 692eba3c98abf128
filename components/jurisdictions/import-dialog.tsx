"use client";

import { Badge, FileInput, Group, Text } from "@mantine/core";
import { IconFile } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { Confirmation } from "@/components/publishing/confirmation";
import { api } from "@/components/ui/api";
import { Aside } from "@/components/ui/aside";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { useAction } from "@/components/ui/use-api";
import type { ImportedJurisdiction } from "@/lib/adapters/import-jurisdictions";
import type { ChangeInput } from "@/lib/changes/change";
import { newId } from "@/lib/mds/new-id";
import { creating } from "./change-of";

const MOST_BYTES = 5 * 2 ** 20;

async function contentOf(file: File): Promise<unknown> {
  if (file.size > MOST_BYTES)
    throw new Error(`${file.name} is larger than the limit of 5 MB for a jurisdictions.json.`);
  try {
    return JSON.parse(await file.text());
  } catch (error) {
    throw new Error(`${file.name} is not valid JSON (${(error as Error).message}).`);
  }
}

export function ImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const reading = useAction();
  const [preview, setPreview] = useState<{ entries: ImportedJurisdiction[]; changes: ChangeInput[] }>();
  const changes = preview?.changes ?? [];

  async function read(file: File | null): Promise<void> {
    setPreview(undefined);
    if (!file) return;
    const body = { file: await contentOf(file), dryRun: true };
    const { entries } = await api<{ entries: ImportedJurisdiction[] }>("/api/jurisdictions/import", { body });
    setPreview({
      entries,
      changes: entries.flatMap(({ input }) => (input ? creating(input.jurisdiction_id ?? newId(), input) : [])),
    });
  }

  return (
    <Confirmation
      title="Import jurisdictions"
      confirmLabel={changes.length > 0 ? `Import and publish ${formatCount(changes.length, "jurisdiction")}` : "Import"}
      sketch={changes.length > 0 ? { changes } : undefined}
      lacking={preview ? "Nothing in this file can be added." : "Choose a file first."}
      onClose={onClose}
    >
      <FileInput
        label="An MDS jurisdictions.json"
        description="Of any version. To keep its boundaries, adopt the matching geographies.json on the Import page first."
        placeholder="Choose a file"
        accept=".json,application/json"
        leftSection={<IconFile size={16} />}
        disabled={reading.busy}
        onChange={(file) => reading.run(() => read(file))}
      />
      {!preview && (
        <Text size="sm" c="dimmed">
          Have a shapefile or GeoJSON of the boundaries? <TextLink href="/admin/import">Import them as zones</TextLink>,
          then add a jurisdiction for each.
        </Text>
      )}
      {reading.busy && <Loading>Reading the file…</Loading>}
      <ErrorNote error={reading.error} />
      {preview?.entries.map(({ name, input, notes }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a file's entries may be alike in every way, and never move
        <div key={index}>
          <Group justify="space-between" wrap="nowrap">
            <Text size="sm" fw={560}>
              {name}
            </Text>
            <Badge color={input ? "teal" : "gray"} flex="none">
              {input ? "New" : "Left out"}
            </Badge>
          </Group>
          {notes.map((note) => (
            <Aside key={note}>{note}</Aside>
          ))}
        </div>
      ))}
    </Confirmation>
  );
}
