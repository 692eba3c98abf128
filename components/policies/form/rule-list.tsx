"use client";

import { ActionIcon, Button, Group, Paper, Stack, Text, UnstyledButton } from "@mantine/core";
import {
  IconArrowDown,
  IconArrowUp,
  IconChevronDown,
  IconChevronRight,
  IconPlus,
  IconTrash,
} from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { AllZones } from "@/components/catalog/use-all-zones";
import { allUnderstood } from "@/components/ui/understood";
import { emptyForm, rulesOf } from "@/lib/mds/policy/preset-form";
import type { Rule } from "@/lib/mds/policy/schema";
import { RuleFields } from "./rule-fields";

interface RuleListProps {
  rules: Rule[];
  onChange: (rules: Rule[]) => void;
  /** The rule that is open, and that clicks on the map fill. */
  open: number;
  onOpen: (index: number) => void;
  all: AllZones;
  currency: string;
  /** By path, such as `rules.0.maximum`. */
  problems: Record<string, string>;
}

/** The advanced view: any number of rules, in the order that decides which one wins. */
export function RuleList({ rules, onChange, open, onOpen, all, currency, problems }: RuleListProps): ReactNode {
  function move(from: number, to: number): void {
    onChange(rules.toSpliced(from, 1).toSpliced(to, 0, rules[from] as Rule));
    if (open === from || open === to) onOpen(open === from ? to : from);
  }

  function add(): void {
    if (!allUnderstood()) return;
    onChange([
      ...rules,
      ...rulesOf(emptyForm("no-riding")).map((rule) => ({ ...rule, name: `Clause ${rules.length + 1}` })),
    ]);
    onOpen(rules.length);
  }

  function remove(index: number): void {
    onChange(rules.toSpliced(index, 1));
    if (index <= open) onOpen(index === open ? -1 : open - 1);
  }

  return (
    <Stack gap="xs">
      <Text size="sm" c="dimmed">
        For each vehicle, the first clause that matches wins. Put exceptions first.
      </Text>
      {rules.map((rule, index) => {
        const prefix = `rules.${index}.`;
        const own = Object.entries(problems).flatMap(([path, problem]) =>
          path.startsWith(prefix) ? [[path.slice(prefix.length), problem]] : [],
        );
        const Chevron = index === open ? IconChevronDown : IconChevronRight;
        const buttons = [
          {
            label: `Move clause ${index + 1} up`,
            Picture: IconArrowUp,
            disabled: index === 0,
            act: () => move(index, index - 1),
          },
          {
            label: `Move clause ${index + 1} down`,
            Picture: IconArrowDown,
            disabled: index === rules.length - 1,
            act: () => move(index, index + 1),
          },
          {
            label: `Remove clause ${index + 1}`,
            Picture: IconTrash,
            disabled: rules.length === 1,
            act: () => remove(index),
          },
        ];
        return (
          <Paper key={rule.rule_id} withBorder p="xs">
            <Group gap={2} wrap="nowrap">
              <UnstyledButton
                flex={1}
                miw={0}
                aria-expanded={index === open}
                // Closing a rule would drop what is half typed in it.
                onClick={() => allUnderstood() && onOpen(index === open ? -1 : index)}
              >
                <Group component="span" gap={6} wrap="nowrap">
                  <Chevron size={16} aria-hidden />
                  <Text component="span" size="sm" fw={600} truncate c={own.length ? "red.7" : undefined}>
                    {index + 1}. {rule.name}
                  </Text>
                </Group>
              </UnstyledButton>
              {buttons.map(({ label, Picture, disabled, act }) => (
                <ActionIcon
                  key={Picture.displayName}
                  variant="subtle"
                  color="gray"
                  bg="none"
                  aria-label={label}
                  disabled={disabled}
                  onClick={act}
                >
                  <Picture size={16} />
                </ActionIcon>
              ))}
            </Group>
            {index === open && (
              <Stack p={4} mt={4}>
                <RuleFields
                  rule={rule}
                  all={all}
                  currency={currency}
                  problems={Object.fromEntries(own)}
                  onChange={(changed) => onChange(rules.with(index, changed))}
                />
              </Stack>
            )}
          </Paper>
        );
      })}
      <Button variant="default" leftSection={<IconPlus size={16} />} onClick={add}>
        Add a clause
      </Button>
    </Stack>
  );
}
