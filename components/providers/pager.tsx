import { Button, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";

export interface Paging {
  /** From 1, which holds the newest. */
  page: number;
  pages: number;
  onChange: (page: number) => void;
}

export function Pager({ page, pages, onChange }: Paging): ReactNode {
  if (pages <= 1 && page === 1) return null;
  return (
    <Group justify="flex-end" gap="xs">
      <Text size="sm" c="dimmed">
        Page {page} of {Math.max(page, pages)}
      </Text>
      <Button variant="default" size="xs" disabled={page === 1} onClick={() => onChange(page - 1)}>
        Newer
      </Button>
      <Button variant="default" size="xs" disabled={page >= pages} onClick={() => onChange(page + 1)}>
        Older
      </Button>
    </Group>
  );
}
