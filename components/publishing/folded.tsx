import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { formatNumber } from "@/components/ui/formats";

const MOST_FOLDED = 200;

interface FoldedProps<Item> {
  items: Item[];
  /** How many are shown before the fold. */
  shown: number;
  summary: (count: number) => string;
  children: (item: Item, isFolded: boolean) => ReactNode;
}

/** The first few of a list, with the rest folded away. Thousands would be slow to draw, so the fold has a limit. */
export function Folded<Item>({ items, shown, summary, children: draw }: FoldedProps<Item>): ReactNode {
  const rest = items.slice(shown);
  return (
    <>
      {items.slice(0, shown).map((item) => draw(item, false))}
      {rest.length > 0 && (
        <Disclosure summary={summary(rest.length)}>
          {rest.slice(0, MOST_FOLDED).map((item) => draw(item, true))}
          {rest.length > MOST_FOLDED && (
            <Text size="sm" c="dimmed">
              And {formatNumber(rest.length - MOST_FOLDED)} more.
            </Text>
          )}
        </Disclosure>
      )}
    </>
  );
}
