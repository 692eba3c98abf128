import { Group, Paper, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { AgencyLogo } from "@/components/shell/agency-logo";
import { Logo } from "@/components/shell/logo";
import { SampleMark } from "@/components/shell/sample-mark";
import classes from "./entrance.module.css";

interface EntranceProps {
  title: string;
  description?: ReactNode;
  /** Stands under the card. */
  footer?: ReactNode;
  children: ReactNode;
}

/** One card in the middle of the window, for the pages before sign-in. */
export function Entrance({ title, description, footer, children }: EntranceProps): ReactNode {
  return (
    <main className={classes.ground}>
      <Paper radius="lg" shadow="md" p="xl" w="100%" maw={420}>
        <Stack gap="lg">
          <div>
            <Group justify="space-between">
              <AgencyLogo height={40}>
                <Logo size={40} />
              </AgencyLogo>
              <SampleMark />
            </Group>
            <Title order={1} mt="xs">
              {title}
            </Title>
            {description && (
              <Text c="dimmed" mt={4}>
                {description}
              </Text>
            )}
          </div>
          {children}
        </Stack>
      </Paper>
      {footer && <Text size="sm">{footer}</Text>}
    </main>
  );
}
