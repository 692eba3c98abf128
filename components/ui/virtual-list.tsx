"use client";

import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import classes from "./virtual-list.module.css";

interface VirtualListProps<Item> {
  label: string;
  items: Item[];
  /** The item to bring into view. */
  revealId?: string | null;
  /** Something else stands for it on paper, where it would show only the rows in view. */
  isScreenOnly?: boolean;
  children: (item: Item) => ReactNode;
}

const ROW_HEIGHT = 56;

/** Renders only the rows in view. The rows beyond them are there too, so Tab walks the whole list. */
export function VirtualList<Item extends { id: string }>({
  label,
  items,
  revealId,
  isScreenOnly,
  children,
}: VirtualListProps<Item>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    useFlushSync: false,
  });
  const reveal = useEffectEvent((id: string) => {
    const index = items.findIndex((item) => item.id === id);
    if (index >= 0) rows.scrollToIndex(index);
  });
  useEffect(() => {
    if (revealId) reveal(revealId);
  }, [revealId]);

  return (
    <div ref={scroller} className={classes.scroller} data-screen-only={isScreenOnly}>
      <ul aria-label={label} className={classes.list} style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const item = items[index] as Item;
          return (
            <li
              key={item.id}
              aria-setsize={items.length}
              aria-posinset={index + 1}
              style={{ top: start, height: ROW_HEIGHT }}
            >
              {children(item)}
            </li>
          );
        })}
      </ul>
    </div>
  );
}
