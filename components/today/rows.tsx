import { Box, Paper, Text, Title, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/links";
import classes from "./today.module.css";

/** A heading over a card of `Row`s. */
export function Rows({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section>
      <Title order={2} mb={8}>
        {title}
      </Title>
      <Paper withBorder radius="lg" shadow="xs">
        <ul aria-label={title}>{children}</ul>
      </Paper>
    </section>
  );
}

interface RowProps {
  /** Stands before the title. */
  mark?: ReactNode;
  /** Stands above the title, where it takes none of a phone's width. */
  badge?: ReactNode;
  title: string;
  detail: ReactNode;
  link?: { href: string; label: string };
}

export function Row({ mark, badge, title, detail, link }: RowProps): ReactNode {
  return (
    <li className={classes.row}>
      {mark}
      <Box flex={1} miw={0}>
        {badge}
        <Text size="sm" fw={560}>
          {title}
        </Text>
        <Text fz={13} c="dimmed" lineClamp={4}>
          {detail}
        </Text>
      </Box>
      {link && (
        <LinkButton href={link.href} variant="default" size="xs" flex="none">
          {link.label}
          <VisuallyHidden>: {title}</VisuallyHidden>
        </LinkButton>
      )}
    </li>
  );
}
