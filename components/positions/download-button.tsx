"use client";

import { Button } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { type ReactNode, useEffect, useState } from "react";
import { packFiles, type Upload } from "@/components/import/send-files";
import { request } from "@/components/ui/api";
import { notifyFailed } from "@/components/ui/notify";
import { saveFile } from "@/components/ui/save-file";
import { BYTE_ORDER_MARK } from "@/lib/formats/spreadsheet-rows";
import { titleOf } from "@/lib/imports/group";
import type { CheckChoices } from "@/lib/positions/choices";

/** The server keeps nothing, so the file is sent again. */
export function DownloadButton({ files, choices }: { files: Upload[]; choices: CheckChoices }): ReactNode {
  const [running, setRunning] = useState<AbortController>();
  useEffect(() => () => running?.abort(), [running]);

  async function download(): Promise<void> {
    const controller = new AbortController();
    setRunning(controller);
    try {
      const { signal } = controller;
      const { text } = await request("/api/positions/export", { body: packFiles(files, choices), signal });
      // Reading an answer as text takes its mark off.
      saveFile(`${titleOf(files)}-checked.csv`, new Blob([BYTE_ORDER_MARK, text], { type: "text/csv" }));
    } catch (error) {
      if (!controller.signal.aborted) notifyFailed(error);
    }
    setRunning((latest) => (latest === controller ? undefined : latest));
  }

  return running ? (
    <Button flex={1} variant="light" onClick={() => setRunning(undefined)}>
      Writing the CSV… Cancel
    </Button>
  ) : (
    <Button flex={1} leftSection={<IconDownload size={16} />} onClick={download}>
      Download CSV
    </Button>
  );
}
