import { Paper, Table, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";

interface TableCardProps {
  label: string;
  /** A falsy column is left out. */
  columns: (string | false)[];
  /** Adds a last column, with no visible heading, for each row's buttons. */
  withActions?: boolean;
  /** `Table.Tr`s. */
  children: ReactNode;
}

/** A table on a `Page`. It scrolls sideways where the window is too narrow for it. */
export function TableCard({ label, columns, withActions, children }: TableCardProps): ReactNode {
  return (
    <Paper
      component="section"
      aria-label={label}
      tabIndex={0}
      withBorder
      radius="lg"
      shadow="xs"
      pos="relative"
      style={{ overflowX: "auto" }}
    >
      <Table verticalSpacing={10} horizontalSpacing="md" miw={620} borderColor="gray.2">
        <Table.Thead bg="gray.0">
          <Table.Tr>
            {columns.map(
              (column) =>
                column && (
                  <Table.Th key={column} fz={13} fw={540} c="dimmed">
                    {column}
                  </Table.Th>
                ),
            )}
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
