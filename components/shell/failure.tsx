"use client";

import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { useWords } from "@/components/ui/words";
import { DeadEnd } from "./dead-end";

export function Failure({ error, retry }: { error: Error & { digest?: string }; retry: () => void }): ReactNode {
  const { t } = useWords();
  return (
    <DeadEnd title={t("shell.failed")} actions={<Button onClick={retry}>{t("common.tryAgain")}</Button>}>
      {error.digest ? t("shell.failedWithReference", { reference: error.digest }) : t("shell.failedWhy")}
    </DeadEnd>
  );
}
