"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Copyable } from "@/components/ui/copyable";
import { Disclosure } from "@/components/ui/disclosure";
import { PanelSection } from "@/components/ui/map-page";
import { useWords } from "@/components/ui/words";
import { PREVIEW_FILES } from "@/lib/proposals/preview-files";

export function PreviewFiles({ url }: { url: string }): ReactNode {
  const { t } = useWords();
  return (
    <PanelSection title={t("proposed.forProviders")}>
      <Disclosure summary={t("proposed.test")}>
        <Text size="sm">{t("proposed.testWhy")}</Text>
        {PREVIEW_FILES.map((path) => (
          <Copyable key={path} value={url + path} label={path.slice(1)} />
        ))}
      </Disclosure>
    </PanelSection>
  );
}
