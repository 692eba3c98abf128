"use client";

import { Button } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { PageLink } from "@/components/ui/links";
import { STATUSES } from "@/components/ui/status";
import type { LineStyle } from "@/components/ui/swatch";
import { useWords } from "@/components/ui/words";
import type { OutlinedZone, Zone } from "@/lib/geographies/zone";
import classes from "./zone-list.module.css";
import { ZoneThumbnail } from "./zone-thumbnail";
import { zoneSummary } from "./zone-words";

interface ZoneRowProps {
  zone: Zone & Partial<OutlinedZone>;
  href: string;
  /** Its status's, unless given. */
  style?: LineStyle;
  /** The second line: its type and area, unless given. */
  detail?: string;
  /** A third line. */
  note?: string;
  /** Such as a checkbox. */
  before?: ReactNode;
  /** Such as a badge. */
  after?: ReactNode;
  lit?: boolean;
  selected?: boolean;
  onHover?: (id: string | null) => void;
}

export function ZoneRow({
  zone,
  href,
  style,
  detail,
  note,
  before,
  after,
  lit,
  selected,
  onHover,
}: ZoneRowProps): ReactNode {
  const { units } = useAgency();
  const words = useWords();
  const enter = () => onHover?.(zone.id);
  const leave = () => onHover?.(null);
  return (
    <div
      className={classes.row}
      data-lit={lit || undefined}
      data-selected={selected || undefined}
      onPointerEnter={enter}
      onPointerLeave={leave}
    >
      {before}
      <PageLink href={href} prefetch={false} className={classes.link} onFocus={enter} onBlur={leave}>
        <ZoneThumbnail outline={zone.outline} bounds={zone.bounds} style={style ?? STATUSES[zone.status]} />
        <span className={classes.words}>
          <span className={classes.name} title={zone.name}>
            {zone.name}
          </span>
          <span className={classes.detail} title={detail}>
            {detail ?? zoneSummary(zone, units, words)}
          </span>
          {note && <span className={classes.detail}>{note}</span>}
        </span>
        {after}
      </PageLink>
    </div>
  );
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
