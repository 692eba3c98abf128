"use client";

import { Button, Group, Popover, Stack } from "@mantine/core";
import { IconCalendar, IconChevronDown } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { DateField } from "@/components/ui/date-field";
import { formatDate } from "@/components/ui/formats";
import { useWords } from "@/components/ui/words";

/** The date that the map shows. Null is now. */
export function AsOf({
  value,
  onChange,
}: {
  value: number | null;
  onChange: (value: number | null) => void;
}): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  const [opened, setOpened] = useState(false);

  function backToNow(): void {
    onChange(null);
    setOpened(false);
  }

  return (
    <Popover opened={opened} onChange={setOpened} position="bottom-start" width={350} trapFocus returnFocus>
      <Popover.Target>
        <Button
          variant={value === null ? "default" : "light"}
          px="sm"
          fw={value === null ? 400 : undefined}
          justify="space-between"
          rightSection={<IconChevronDown size={14} />}
          onClick={() => setOpened(!opened)}
        >
          <Group gap={7} wrap="nowrap" component="span">
            <IconCalendar size={16} aria-hidden />
            {value === null ? t("home.asOfNow") : formatDate(value, timeZone, words)}
          </Group>
        </Button>
      </Popover.Target>
      <Popover.Dropdown maw="calc(100vw - 16px)">
        <Stack gap="sm">
          <DateField label={t("home.asOf")} description={t("home.anyDate")} value={value} onChange={onChange} />
          <Group justify="flex-end" gap="xs">
            <Button size="xs" variant="default" onClick={backToNow}>
              {t("home.backToNow")}
            </Button>
            <Button size="xs" onClick={() => setOpened(false)}>
              {t("home.done")}
            </Button>
          </Group>
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
