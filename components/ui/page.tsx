import { Box, Group, Paper, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { BackLink } from "./links";

interface PageProps {
  title: ReactNode;
  description?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
  /** The column's width in pixels. */
  width?: number;
  children: ReactNode;
}

/** A page with no map: one centred column, usually of `Section`s. */
export function Page({ title, description, back, actions, width = 960, children }: PageProps): ReactNode {
  return (
    <Stack maw={width} mx="auto" px="md" pt="xl" pb={64} gap="lg">
      <Stack gap={6}>
        {back && <BackLink href={back.href}>{back.label}</BackLink>}
        <Group justify="space-between" align="flex-start">
          <Box flex="1 1 280px" miw={0}>
            <Title order={1}>{title}</Title>
            {description && (
              <Text c="dimmed" mt={4} maw={680} component="div">
                {description}
              </Text>
            )}
          </Box>
          {actions && <Group gap="xs">{actions}</Group>}
        </Group>
      </Stack>
      {children}
    </Stack>
  );
}

interface SectionProps {
  title?: string;
  description?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** A white card on a `Page`. */
export function Section({ title, description, actions, children }: SectionProps): ReactNode {
  return (
    <Paper component="section" withBorder radius="lg" p="lg" shadow="xs">
      <Stack gap="md">
        {title && (
          <Group justify="space-between" align="flex-start">
            <Box flex="1 1 240px" miw={0}>
              <Title order={2}>{title}</Title>
              {description && (
                <Text size="sm" c="dimmed" mt={2} component="div">
                  {description}
                </Text>
              )}
            </Box>
            {actions && <Group gap="xs">{actions}</Group>}
          </Group>
        )}
        {children}
      </Stack>
    </Paper>
  );
}
