"use client";

import { IconChevronRight, IconStack2 } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { PageLink } from "@/components/ui/links";
import classes from "./zone-list.module.css";

interface SetRowProps {
  name: string;
  detail: string;
  /** A third line. */
  note?: string;
  href: string;
  /** For a set that opens within the page. The link still opens in a new tab. */
  onOpen?: () => void;
  color?: string;
  /** Such as a checkbox. */
  before?: ReactNode;
  /** Such as a badge, in place of the arrow. */
  after?: ReactNode;
  lit?: boolean;
  selected?: boolean;
}

/** One row for all the zones of a set. */
export function SetRow({
  name,
  detail,
  note,
  href,
  onOpen,
  color,
  before,
  after,
  lit,
  selected,
}: SetRowProps): ReactNode {
  function open(event: { preventDefault: () => void }): void {
    event.preventDefault();
    onOpen?.();
  }
  return (
    <div className={classes.row} data-lit={lit || undefined} data-selected={selected || undefined}>
      {before}
      <PageLink href={href} prefetch={false} className={classes.link} onNavigate={onOpen && open}>
        <span className={`${classes.thumbnail} ${classes.setIcon}`} style={{ color }}>
          <IconStack2 size={22} stroke={1.5} aria-hidden />
        </span>
        <span className={classes.words}>
          <span className={classes.name} title={name}>
            {name}
          </span>
          <span className={classes.detail} title={detail}>
            {detail}
          </span>
          {note && <span className={classes.detail}>{note}</span>}
        </span>
        {after ?? <IconChevronRight size={16} color="var(--mantine-color-dimmed)" aria-hidden />}
      </PageLink>
    </div>
  );
}
