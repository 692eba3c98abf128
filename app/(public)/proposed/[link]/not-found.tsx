"use client";

import type { ReactNode } from "react";
import { DeadEnd } from "@/components/shell/dead-end";
import { LinkButton } from "@/components/ui/links";
import { useWords } from "@/components/ui/words";

export default function LinkNotFound(): ReactNode {
  const { t } = useWords();
  return (
    <DeadEnd title={t("proposed.gone")} actions={<LinkButton href="/">{t("shell.goToMap")}</LinkButton>}>
      {t("proposed.goneWhy")}
    </DeadEnd>
  );
}
