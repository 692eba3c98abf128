"use client";

import { IconMap2 } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import { LinkButton } from "@/components/ui/links";
import { useWords } from "@/components/ui/words";

export function NothingPublished(): ReactNode {
  const { t } = useWords();
  return (
    <EmptyState
      icon={<IconMap2 />}
      title={t("home.blank")}
      actions={<LinkButton href="/sign-in">{t("home.blankSignIn")}</LinkButton>}
    >
      {t("home.blankWhy")}
    </EmptyState>
  );
}
