"use client";

import { Alert, Button, type ButtonProps, Code, Text } from "@mantine/core";
import { IconDownload, IconLock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Section } from "@/components/ui/page";

/** A plain link, so that the browser streams a large file to disk and shows its progress. */
function DownloadLink(props: ButtonProps & { href: string }): ReactNode {
  return <Button component="a" download leftSection={<IconDownload size={16} aria-hidden />} {...props} />;
}

export function DataDownloads(): ReactNode {
  return (
    <>
      <Section
        title="Backup"
        description="Everything as it is now, in one file: zones, policies, drafts, people, settings and history."
        actions={<DownloadLink href="/api/backup">Download a backup</DownloadLink>}
      >
        <Alert color="gray" role="note" icon={<IconLock size={18} aria-hidden />}>
          Keep it private. It is not encrypted, and holds unpublished work, private policies and password hashes.
        </Alert>
        <Text size="sm" c="dimmed">
          Whoever runs the server can take one every night with <Code>zonebook backup</Code>, and bring one back with{" "}
          <Code>zonebook restore</Code>.
        </Text>
      </Section>
      <Section
        title="MDS flat files"
        description="The published zones, jurisdictions and public policies, for an open data portal or any web server."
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
