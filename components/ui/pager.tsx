import { Button, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatNumber } from "./formats";

export interface Paging {
  /** From 1. */
  page: number;
  pages: number;
  onChange: (page: number) => void;
}

export function Pager({
  page,
  pages,
  onChange,
  back = "Newer",
  on = "Older",
}: Paging & { back?: string; on?: string }): ReactNode {
  if (pages <= 1 && page === 1) return null;
  return (
    <Group justify="flex-end" gap="xs">
      <Text size="sm" c="dimmed">
        Page {formatNumber(page)} of {formatNumber(Math.max(page, pages))}
      </Text>
      <Button variant="default" size="xs" disabled={page === 1} onClick={() => onChange(page - 1)}>
        {back}
      </Button>
      <Button variant="default" size="xs" disabled={page >= pages} onClick={() => onChange(page + 1)}>
        {on}
      </Button>
    </Group>
  );
}
