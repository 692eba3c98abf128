"use client";

import { Badge } from "@mantine/core";
import Link from "next/link";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { useWords } from "@/components/ui/words";

const LOOK = { color: "yellow.3", c: "dark.8", variant: "filled", flex: "none" } as const;

/** Says on every page that this is the sample city. With `href`, it leads to where the sample is removed. */
export function SampleMark({ href }: { href?: string }): ReactNode {
  const { t } = useWords();
  if (!useAgency().isSample) return null;
  if (!href) return <Badge {...LOOK}>{t("shell.sample")}</Badge>;
  return (
    <Badge
      {...LOOK}
      component={Link}
      href={href}
      prefetch={false}
      title="Leave the sample"
      style={{ cursor: "pointer" }}
    >
      {t("shell.sample")}
    </Badge>
  );
}
