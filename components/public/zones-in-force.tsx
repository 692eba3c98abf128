"use client";

import { Text } from "@mantine/core";
import { IconCalendarOff, IconSearch } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { EmptyState } from "@/components/ui/empty-state";
import { formatDateTime } from "@/components/ui/formats";
import { publicZonePath } from "@/components/ui/paths";
import { usePrintTime } from "@/components/ui/use-print-time";
import { VirtualList } from "@/components/ui/virtual-list";
import { useWords } from "@/components/ui/words";
import { DownloadMenu } from "@/components/zones/download-menu";
import { isFoldedSet } from "@/components/zones/fold-sets";
import { ListBar, SetRow, ShowAllButton, ZoneRow } from "@/components/zones/zone-row";
import { idsOf } from "@/lib/group-by";
import { AddressLookup } from "./find-spot";
import type { PublicMapState } from "./use-public-map";

const MOST_PRINTED = 300;

/** The list that says the same as the public map. */
export function ZonesInForce({ state }: { state: PublicMapState }): ReactNode {
  const { timeZone } = useAgency();
  const reader = useWords();
  const { t } = reader;
  const isPrinting = usePrintTime() !== null;
  const { hover } = state;
  const { inForce, matching, rows, openSet, rowOf, setRowOf } = state.shown;
  const { words } = state.typed;
  const at = state.at.value;
  if (inForce.length === 0 && !words) {
    return (
      <EmptyState icon={<IconCalendarOff />} title={t(at === null ? "list.noneNow" : "list.noneThen")}>
        {t("list.noneWhy")}
      </EmptyState>
    );
  }
  const setBar = openSet && (
    <ListBar>
      <Text span inherit fw={600} c="var(--mantine-color-text)" truncate>
        {openSet.name}
      </Text>
      <ShowAllButton onClick={() => state.openSet(null)} />
    </ListBar>
  );
  // What was searched for may be an address, even where a zone matches.
  const lookup = <AddressLookup text={words} onFound={state.goTo} />;
  if (matching.length === 0) {
    return (
      <>
        {setBar}
        {lookup}
        <EmptyState icon={<IconSearch />} title={t("list.noMatch")}>
          {t("list.noMatchWhy")}
        </EmptyState>
      </>
    );
  }
  return (
    <>
      {setBar}
      {lookup}
      <ListBar>
        <span role="status">
          {at === null
            ? t("list.countNow", { count: matching.length })
            : t("list.countThen", { count: matching.length, date: formatDateTime(at, timeZone, reader) })}
        </span>
        <DownloadMenu ids={idsOf(matching)} />
      </ListBar>
      {isPrinting && (
        <Text size="sm" mt="xs" data-print-only>
          {rows
            .slice(0, MOST_PRINTED)
            .map(({ name }) => name)
            .join(" · ")}
          {rows.length > MOST_PRINTED && ` ${t("policy.moreZones", { count: rows.length - MOST_PRINTED })}`}
        </Text>
      )}
      <VirtualList label={t("home.zonesTitle")} items={rows} revealId={hover.revealId} isScreenOnly>
        {(zone) =>
          isFoldedSet(zone) ? (
            <SetRow
              name={zone.name}
              {...setRowOf(zone.members)}
              href={`/?set=${zone.id}`}
              onOpen={() => state.openSet(zone.id)}
              lit={zone.members.some(({ id }) => id === hover.id)}
            />
          ) : (
            <ZoneRow zone={zone} href={publicZonePath(zone.id)} {...rowOf(zone)} hover={hover} />
          )
        }
      </VirtualList>
    </>
  );
}
