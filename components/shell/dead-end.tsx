import { Group, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { Logo } from "./logo";

/** A page that could not be shown: why, and the way on. */
export function DeadEnd(props: { title: string; children: ReactNode; actions: ReactNode }): ReactNode {
  return (
    <Stack align="center" ta="center" gap="xs" px="md" pt="18vh" pb="xl">
      <Logo size={44} />
      <Title order={1} mt="sm">
        {props.title}
      </Title>
      <Text c="dimmed" maw={440}>
        {props.children}
      </Text>
      <Group gap="xs" mt="md">
        {props.actions}
      </Group>
    </Stack>
  );
}
