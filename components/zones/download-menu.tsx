"use client";

import { Button, type ButtonProps, Menu, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { parse as parseDisposition } from "content-disposition-current";
import { type MouseEvent, type ReactNode, useState } from "react";
import { refusalOf } from "@/components/ui/api";
import { notifyFailed } from "@/components/ui/notify";
import { saveFile } from "@/components/ui/save-file";
import { useAction } from "@/components/ui/use-api";
import { useWords } from "@/components/ui/words";
import { EXPORT_FORMAT_NAMES, EXPORT_FORMATS, type ExportFormat } from "@/lib/formats/export-formats";

/** Mantine shows nothing beside an item that is not ticked. */
const BOX = { width: 16, height: 16, border: "1px solid var(--mantine-color-dimmed)", borderRadius: 4 };

interface DownloadMenuProps extends Pick<ButtonProps, "size" | "variant"> {
  ids: readonly string[];
}

const MOST_IN_ADDRESS = 100;

async function save(format: ExportFormat, ids: DownloadMenuProps["ids"], rules: boolean): Promise<void> {
  const response = await fetch("/api/exports", { method: "POST", body: JSON.stringify({ format, ids, rules }) });
  if (!response.ok) throw refusalOf(response.status, await response.text());
  const { parameters } = parseDisposition(response.headers.get("content-disposition") ?? "");
  saveFile(parameters.filename ?? "", await response.blob());
}

/** Downloads geographies in any export format. Each item is also a link, to copy or to open in a GIS. */
export function DownloadMenu({ ids, size = "compact-xs", variant = "subtle" }: DownloadMenuProps): ReactNode {
  const { t } = useWords();
  const { busy, run } = useAction();
  const [rules, setRules] = useState(false);
  const addressOf = (format: ExportFormat): string =>
    ids.length > MOST_IN_ADDRESS
      ? "#"
      : `/api/exports?format=${format}&ids=${ids.join(",")}${rules ? "&rules=true" : ""}`;

  function start(event: MouseEvent, format: ExportFormat): void {
    event.preventDefault();
    run(() => save(format, ids, rules).catch(notifyFailed));
  }

  if (ids.length === 0) return null;
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          flex="none"
          variant={variant}
          size={size}
          loading={busy}
          leftSection={<IconDownload size={14} aria-hidden />}
        >
          {t("data.download")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {ids.length > 1 && <Menu.Label>{t("data.inOneFile", { count: ids.length })}</Menu.Label>}
        {EXPORT_FORMAT_NAMES.map((format) => (
          <Menu.Item
            key={format}
            component="a"
            rel="nofollow"
            href={addressOf(format)}
            onClick={(event) => start(event, format)}
          >
            {EXPORT_FORMATS[format].label}
            <Text size="xs" c="dimmed">
              {t(`formats.${format}`)}
            </Text>
          </Menu.Item>
        ))}
        <Menu.Divider />
        <Menu.CheckboxItem checked={rules} onChange={setRules} styles={{ itemIndicator: BOX }}>
          {t("data.withRules")}
        </Menu.CheckboxItem>
      </Menu.Dropdown>
    </Menu>
  );
}
