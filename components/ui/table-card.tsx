import { Paper, Table, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import classes from "./table-card.module.css";

interface TableCardProps {
  label: string;
  /** A column that is false is left out. */
  columns: (string | false)[];
  /** Adds a last column, with no visible heading, for each row's buttons. */
  withActions?: boolean;
  /** `Table.Tr`s. */
  children: ReactNode;
}

/** A table on a `Page`. On a phone its rows are stacked, so it may have up to six headings. */
export function TableCard({ label, columns, withActions, children }: TableCardProps): ReactNode {
  const headings = columns.filter((column) => column !== false);
  return (
    <Paper
      component="section"
      aria-label={label}
      tabIndex={0}
      withBorder
      radius="lg"
      shadow="xs"
      className={classes.card}
      style={Object.fromEntries(headings.map((text, index) => [`--heading-${index + 1}`, JSON.stringify(text)]))}
    >
      <Table verticalSpacing={10} horizontalSpacing="md" borderColor="gray.2">
        <Table.Thead bg="gray.0">
          <Table.Tr>
            {headings.map((text) => (
              <Table.Th key={text} fz={13} fw={540} c="dimmed">
                {text}
              </Table.Th>
            ))}
            {withActions && (
              <Table.Th w={1}>
                <VisuallyHidden>Actions</VisuallyHidden>
              </Table.Th>
            )}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>{children}</Table.Tbody>
      </Table>
    </Paper>
  );
}
