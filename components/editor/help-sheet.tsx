import { Kbd, Modal, SimpleGrid, Table } from "@mantine/core";
import type { ReactNode } from "react";
import { ALL_TOOLS, TOOLS } from "./model/tools";

type Row = [does: string, keys: string];

const SHEETS: Record<string, Row[]> = {
  Tools: [
    ...ALL_TOOLS.map((tool): Row => [TOOLS[tool].label, TOOLS[tool].key]),
    ["Street by name", "T"],
    ["Paste a shape", "Ctrl V"],
    ["Snapping on or off", "S"],
    ["Follow borders on or off", "F"],
  ],
  Editing: [
    ["Finish or apply", "Enter"],
    ["Cancel", "Esc"],
    ["Delete point, vertex or part", "Delete"],
    ["Undo", "Ctrl Z"],
    ["Redo", "Ctrl Shift Z"],
    ["Hold to suspend snapping", "Alt"],
    ["Hold to select several", "Shift"],
    ["Select all parts", "Ctrl A"],
    ["Pan and zoom", "Arrows + −"],
    ["This sheet", "?"],
  ],
};

export function HelpSheet({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Modal opened onClose={onClose} title="Keyboard shortcuts" size={680}>
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="xl">
        {Object.entries(SHEETS).map(([title, rows]) => (
          <Table key={title} aria-label={title} horizontalSpacing={0} verticalSpacing={6}>
            <Table.Tbody>
              {rows.map(([does, keys]) => (
                <Table.Tr key={does}>
                  <Table.Th scope="row" fw={400}>
                    {does}
                  </Table.Th>
                  <Table.Td ta="right">
                    {keys.split(" ").map((key) => (
                      <Kbd key={key} ml={3} size="xs">
                        {key}
                      </Kbd>
                    ))}
                  </Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        ))}
      </SimpleGrid>
      <p>On a Mac, use ⌘ for Ctrl and Option for Alt. Letter keys work while the map has the focus.</p>
    </Modal>
  );
}
