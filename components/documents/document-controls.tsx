"use client";

import { Alert, Button, Group, NativeSelect, Paper, Stack } from "@mantine/core";
import { IconPrinter } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { useVisit, useWords } from "@/components/ui/words";

interface DocumentControlsProps {
  /** The document's own path. */
  action: string;
  /** The name of the chosen basemap. */
  basemap?: string;
  /** Why there is no document. */
  problem?: string;
  /** Stands under the fields. */
  links?: ReactNode;
  children: ReactNode;
}

/** The choices above a document. They are a plain form, so the address holds them all. */
export function DocumentControls({ action, basemap, problem, links, children }: DocumentControlsProps): ReactNode {
  const { t } = useWords();
  const { linkLanguage } = useVisit();
  const { basemaps } = useAgency();
  return (
    <Paper component="form" action={action} withBorder radius="lg" p="md" data-screen-only>
      <Stack gap="sm">
        {/* A date says back what it read below its box, which must move nothing else. */}
        <Group align="flex-start" gap="sm">
          {children}
          <Group align="flex-end" gap="sm" flex="1 0 auto" maw="100%" mih={59}>
            {basemaps.length > 0 && (
              <NativeSelect
                name="basemap"
                label={t("map.basemap")}
                defaultValue={basemap}
                data={[{ value: "", label: t("map.noBasemap") }, ...basemaps.map(({ name }) => name)]}
              />
            )}
            {linkLanguage && <input type="hidden" name="lang" value={linkLanguage} />}
            <Button type="submit" variant="default">
              {t("documents.show")}
            </Button>
            {!problem && (
              <Button ml="auto" leftSection={<IconPrinter size={16} aria-hidden />} onClick={() => window.print()}>
                {t("map.print")}
              </Button>
            )}
          </Group>
        </Group>
        {links && (
          <Group gap="md" fz="sm" style={{ rowGap: 4 }}>
            {links}
          </Group>
        )}
        {problem && (
          <Alert color="red" style={{ overflowWrap: "anywhere" }}>
            {problem}
          </Alert>
        )}
      </Stack>
    </Paper>
  );
}
