"use client";

import { Checkbox } from "@mantine/core";
import type { ReactNode } from "react";
import { NO_EFFECT } from "@/components/catalog/effects";
import { useAgency } from "@/components/ui/agency";
import { formatCount } from "@/components/ui/formats";
import { setPath, zonePath } from "@/components/ui/paths";
import { VirtualList } from "@/components/ui/virtual-list";
import { type OutlinedZone, startOf } from "@/lib/geographies/zone";
import { type FoldedSet, isFoldedSet } from "../fold-sets";
import type { Hover } from "../use-hover";
import { SetRow, ZoneRow } from "../zone-row";
import { StandingBadge, ZoneStatus } from "../zone-status";
import { nextChangeOfZone, zoneSummary } from "../zone-words";
import { type Rulings, rulingOfSet, rulingWords, standingOf, startWords, styleOfZone } from "./ruled-zone";

interface ZoneRowsProps {
  rows: (OutlinedZone | FoldedSet<OutlinedZone>)[];
  rulings: Rulings;
  /** The list's filter, which a set's page opens with. */
  status: string;
  selection: ReadonlySet<string>;
  select: (ids: string[]) => void;
  toggle: (id: string) => void;
  hover: Hover;
  detailOf?: (zone: OutlinedZone) => string | undefined;
}

function countsOf(zones: OutlinedZone[]): string {
  const drafts = zones.filter(({ stage }) => stage !== "published").length;
  const counts = [
    drafts < zones.length && formatCount(zones.length - drafts, "zone"),
    drafts > 0 && formatCount(drafts, "draft"),
  ];
  return `Set · ${counts.filter(Boolean).join(" and ") || "No zones yet"}`;
}

/** A row for each zone or folded set, which says what its rules are. */
export function ZoneRows(props: ZoneRowsProps): ReactNode {
  const { rows, rulings, status, selection, select, toggle, hover, detailOf } = props;
  const { timeZone, units } = useAgency();

  function setRow({ id, name, members }: FoldedSet<OutlinedZone>): ReactNode {
    const ids = new Set(members.map((zone) => zone.id));
    const ticked = members.filter((zone) => selection.has(zone.id)).length;
    const isWhole = ticked > 0 && ticked === members.length;
    const ruling = rulingOfSet(members, rulings);
    const start = ruling?.startsAt ? `${startWords(ruling.startsAt, timeZone)} · ` : "";
    return (
      <SetRow
        name={name}
        detail={ruling?.words ?? countsOf(members)}
        note={ruling && start + countsOf(members)}
        color={ruling?.color}
        after={ruling && <StandingBadge standing={ruling.standing} />}
        href={setPath(id) + (status ? `?status=${encodeURIComponent(status)}` : "")}
        lit={ids.has(hover.id ?? "")}
        selected={isWhole}
        before={
          <Checkbox
            size="xs"
            aria-label={`Select the zones of ${name}`}
            checked={isWhole}
            indeterminate={ticked > 0 && !isWhole}
            onChange={() =>
              select(isWhole ? [...selection].filter((other) => !ids.has(other)) : [...new Set([...selection, ...ids])])
            }
          />
        }
      />
    );
  }

  /** A published zone's rules come first, and then what is about to happen. A draft has no rules yet. */
  function linesOf(zone: OutlinedZone): { detail?: string; note?: string } {
    if (zone.stage !== "published")
      return { detail: zone.reviewComment ? `Sent back: ${zone.reviewComment}` : detailOf?.(zone) };
    const ruling = rulings.get(zone.id);
    const detail = ruling ? rulingWords(ruling) : `${NO_EFFECT.label} · ${zoneSummary(zone, units)}`;
    const startsWithRule = zone.status === "scheduled" && ruling?.startsAt === startOf(zone);
    const notes = [
      !startsWithRule && ruling?.startsAt && startWords(ruling.startsAt, timeZone),
      nextChangeOfZone(zone, timeZone) ?? detailOf?.(zone),
    ];
    return { detail, note: notes.filter(Boolean).join(" · ") };
  }

  function zoneRow(zone: OutlinedZone): ReactNode {
    const selected = selection.has(zone.id);
    return (
      <ZoneRow
        zone={zone}
        href={zonePath(zone.id)}
        style={styleOfZone(zone, rulings)}
        {...linesOf(zone)}
        selected={selected}
        hover={hover}
        before={
          <Checkbox size="xs" aria-label={`Select ${zone.name}`} checked={selected} onChange={() => toggle(zone.id)} />
        }
        after={<ZoneStatus zone={zone} standing={standingOf(zone, rulings)} />}
      />
    );
  }

  return (
    <VirtualList label="Zones" items={rows} revealId={hover.revealId}>
      {(row) => (isFoldedSet(row) ? setRow(row) : zoneRow(row))}
    </VirtualList>
  );
}
