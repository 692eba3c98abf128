"use client";

import { Button } from "@mantine/core";
import { IconChevronRight, IconStack2, IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { PageLink } from "@/components/ui/links";
import { STATUSES } from "@/components/ui/status";
import type { LineStyle } from "@/components/ui/swatch";
import { useWords } from "@/components/ui/words";
import type { OutlinedZone, Zone } from "@/lib/geographies/zone";
import type { Hover } from "./use-hover";
import classes from "./zone-list.module.css";
import { ZoneThumbnail } from "./zone-thumbnail";
import { zoneSummary } from "./zone-words";

interface RowProps {
  href: string;
  name: string;
  /** The second line. */
  detail: string;
  /** A third line. */
  note?: string;
  picture: ReactNode;
  /** Such as a checkbox. */
  before?: ReactNode;
  /** Such as a badge. */
  after?: ReactNode;
  lit?: boolean;
  selected?: boolean;
  onEnter?: () => void;
  onLeave?: () => void;
  /** For what opens within the page. The link still opens in a new tab. */
  onOpen?: () => void;
}

function Row(props: RowProps): ReactNode {
  const { href, name, detail, note, picture, before, after, lit, selected, onEnter, onLeave, onOpen } = props;
  function open(event: { preventDefault: () => void }): void {
    event.preventDefault();
    onOpen?.();
  }
  return (
    <div
      className={classes.row}
      data-lit={lit || undefined}
      data-selected={selected || undefined}
      onPointerEnter={onEnter}
      onPointerLeave={onLeave}
    >
      {before}
      <PageLink
        href={href}
        prefetch={false}
        className={classes.link}
        onFocus={onEnter}
        onBlur={onLeave}
        onNavigate={onOpen && open}
      >
        {picture}
        <span className={classes.words}>
          <span className={classes.name} title={name}>
            {name}
          </span>
          <span className={classes.detail} title={detail}>
            {detail}
          </span>
          {note && <span className={classes.detail}>{note}</span>}
        </span>
        {after}
      </PageLink>
    </div>
  );
}

interface ZoneRowProps extends Pick<RowProps, "href" | "note" | "before" | "after" | "selected"> {
  zone: Zone & Partial<OutlinedZone>;
  /** Its status's, unless given. */
  style?: LineStyle;
  /** Its type and area, unless given. */
  detail?: string;
  hover: Hover;
}

export function ZoneRow({ zone, style = STATUSES[zone.status], detail, hover, ...row }: ZoneRowProps): ReactNode {
  const { units } = useAgency();
  const words = useWords();
  return (
    <Row
      {...row}
      name={zone.name}
      detail={detail ?? zoneSummary(zone, units, words)}
      picture={<ZoneThumbnail outline={zone.outline} bounds={zone.bounds} style={style} />}
      lit={zone.id === hover.id}
      onEnter={() => hover.fromList(zone.id)}
      onLeave={() => hover.fromList(null)}
    />
  );
}

/** One row for all the zones of a set. It ends in an arrow, unless it is given something else. */
export function SetRow({ color, after, ...row }: Omit<RowProps, "picture"> & { color?: string }): ReactNode {
  const icon = (
    <span className={`${classes.thumbnail} ${classes.setIcon}`} style={{ color }}>
      <IconStack2 size={22} stroke={1.5} aria-hidden />
    </span>
  );
  const arrow = <IconChevronRight size={16} color="var(--mantine-color-dimmed)" aria-hidden />;
  return <Row {...row} picture={icon} after={after ?? arrow} />;
}

/** The strip above a list, which says what the list holds. */
export function ListBar({ children }: { children: ReactNode }): ReactNode {
  return <div className={classes.bar}>{children}</div>;
}

/** In the `ListBar` of a list that is narrowed to a spot or a set. */
export function ShowAllButton({ onClick }: { onClick: () => void }): ReactNode {
  const { t } = useWords();
  return (
    <Button size="compact-xs" variant="subtle" flex="none" leftSection={<IconX size={13} />} onClick={onClick}>
      {t("common.showAll")}
    </Button>
  );
}
