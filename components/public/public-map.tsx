"use client";

import { Box, Button, Group, SegmentedControl, Stack } from "@mantine/core";
import { IconMapPin } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { JurisdictionFilter } from "@/components/catalog/jurisdiction-filter";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDateTime } from "@/components/ui/formats";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelHeader } from "@/components/ui/map-page";
import { usePrintTime } from "@/components/ui/use-print-time";
import { useWords } from "@/components/ui/words";
import { SearchBox, TypeFilter } from "@/components/zones/zone-filters";
import { formatPlace } from "@/lib/words/units";
import { AsOf } from "./as-of";
import { WhereIAm } from "./find-spot";
import { NothingPublished } from "./nothing-published";
import { ChosenSpot, RuleMap } from "./rule-map";
import { RuleOverview } from "./rule-overview";
import { type PublicMapState, usePublicMap } from "./use-public-map";
import { ZonesInForce } from "./zones-in-force";

function Filters({ state }: { state: PublicMapState }): ReactNode {
  const { search, type, jurisdiction, at, spot, listsZones, data, shown, goToTyped } = state;
  const { geocoderUrl } = useAgency();
  const { t } = useWords();
  const asOf = <AsOf value={at.value} onChange={at.set} />;
  const hint = geocoderUrl ? "search.byAddress" : "search.byName";
  const typeFilter = <TypeFilter zones={shown.inForce} value={type.value} onChange={type.set} />;
  const hasRules = data?.hasPolicies !== false;
  return (
    <Stack gap={10} data-screen-only>
      {/* With a spot chosen the header is short, so that on a phone the answer is in view under the map. */}
      <Group grow gap="xs">
        <SearchBox
          value={search.value}
          onChange={search.set}
          onEnter={goToTyped}
          placeholder={t(spot.value ? "search.short" : hint)}
        />
        {spot.value && asOf}
      </Group>
      {!spot.value && (
        <>
          <Group grow gap="xs">
            {asOf}
            {hasRules ? (
              <SegmentedControl
                aria-label={t("home.view")}
                data={[
                  { value: "rules", label: t("home.rules") },
                  { value: "zones", label: t("home.zones") },
                ]}
                value={listsZones.value ? "zones" : "rules"}
                onChange={(value) => listsZones.set(value === "zones")}
              />
            ) : (
              typeFilter
            )}
          </Group>
          {hasRules && listsZones.value && typeFilter}
          <JurisdictionFilter value={jurisdiction.value} onChange={jurisdiction.set} />
        </>
      )}
    </Stack>
  );
}

function Listing({ state }: { state: PublicMapState }): ReactNode {
  const { data, failure, spot, at, listsZones, shown, hover, goTo, openSet } = state;
  const { place, words } = state.typed;
  const { t } = useWords();
  if (!data) return !failure && <Loading />;
  if (!data.hasZones) return <NothingPublished />;
  if (spot.value) return <ChosenSpot state={state} />;
  if (place) {
    return (
      <Button variant="light" m="md" flex="none" leftSection={<IconMapPin size={16} />} onClick={() => goTo(place)}>
        {t("search.place", { place: formatPlace(place) })}
      </Button>
    );
  }
  if (!listsZones.value) return <RuleOverview state={state} />;
  return <ZonesInForce shown={shown} at={at.value} words={words} hover={hover} onFound={goTo} onOpenSet={openSet} />;
}

/** The rule map of any date, beside what is closed, what is coming and the other rules; or beside the zones. */
export function PublicMap(): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const state = usePublicMap();
  const printTime = usePrintTime();
  const { data, failure, spot, at } = state;
  const isBlank = data?.hasZones === false;
  const description =
    printTime === null
      ? !isBlank && !spot.value && words.t("home.hint")
      : words.t("sheet.asOf", { date: formatDateTime(at.value ?? printTime, timeZone, words) });
  return (
    <MapPage map={<RuleMap state={state} />}>
      <PanelHeader
        title={words.t("home.title")}
        description={description}
        actions={!isBlank && <WhereIAm onFound={state.goTo} />}
      >
        {!isBlank && <Filters state={state} />}
      </PanelHeader>
      {failure && (
        <Box p="md">
          <ErrorNote error={failure} onRetry={state.retry} />
        </Box>
      )}
      <Listing state={state} />
    </MapPage>
  );
}
