"use client";

import { Alert, Code, Text } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { DownloadLink } from "@/components/ui/download-link";
import { Section } from "@/components/ui/page";

export function DataDownloads(): ReactNode {
  return (
    <>
      <Section
        title="Backup"
        description="Everything as it is now, in one file: zones, rules, drafts, people, settings and history."
        actions={<DownloadLink href="/api/backup">Download a backup</DownloadLink>}
      >
        <Alert color="gray" role="note" icon={<IconLock size={18} aria-hidden />}>
          Keep it private. It is not encrypted, and holds unpublished work, private rules and password hashes.
        </Alert>
        <Text size="sm" c="dimmed">
          Whoever runs the server can take one every night with <Code>zonebook backup</Code>, and bring one back with{" "}
          <Code>zonebook restore</Code>.
        </Text>
      </Section>
      <Section
        title="MDS flat files"
        description="The published zones, jurisdictions and public rules, for an open data portal or any web server."
        actions={
          <DownloadLink href="/api/export/flat-files" variant="default">
            Download flat files
          </DownloadLink>
        }
      >
        <Text size="sm" c="dimmed">
          A zip of <Code>geographies.json</Code>, <Code>jurisdictions.json</Code> and <Code>policies.json</Code>. It is
          safe to share, and cannot be restored as a backup.
        </Text>
      </Section>
    </>
  );
}
