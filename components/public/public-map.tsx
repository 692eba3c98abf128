"use client";

import { Group, SegmentedControl, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { JurisdictionSelect } from "@/components/catalog/jurisdiction-filter";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { LoadingOrError } from "@/components/ui/loading";
import { MapPage, PanelHeader } from "@/components/ui/map-page";
import { usePrintTime } from "@/components/ui/use-print-time";
import { useWords } from "@/components/ui/words";
import { TypeFilter } from "@/components/zones/zone-filters";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { AsOf } from "./as-of";
import { KeepChosenDate, MistypedAddress } from "./chosen-date";
import { WhereIAm } from "./find-spot";
import { MapSearch, SearchResults } from "./map-search";
import { NothingPublished } from "./nothing-published";
import { OpenForComment } from "./open-for-comment";
import { RuleMap } from "./rule-map";
import { RuleOverview } from "./rule-overview";
import { SpotPanel } from "./spot-panel";
import { type PublicMapState, usePublicMap } from "./use-public-map";

function Filters({ state }: { state: PublicMapState }): ReactNode {
  const { type, jurisdiction, at, spot, listsZones, data, shown } = state;
  const { t } = useWords();
  const choices = useJurisdictions().map((each) => ({ key: each.agency_key, name: jurisdictionName(each) }));
  const asOf = <AsOf value={at.value} onChange={at.set} />;
  const typeFilter = <TypeFilter zones={shown.inForce} value={type.value} onChange={type.set} />;
  const hasRules = data?.hasPolicies !== false;
  return (
    <Stack gap={10} data-screen-only>
      {/* With a spot chosen the header is short, so that on a phone the answer is in view under the map. */}
      <Group grow gap="xs">
        <MapSearch state={state} isShort={Boolean(spot.value)} />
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
          <JurisdictionSelect
            choices={choices.length > 1 || jurisdiction.value ? choices : []}
            value={jurisdiction.value}
            onChange={jurisdiction.set}
          />
        </>
      )}
    </Stack>
  );
}

function Listing({ state }: { state: PublicMapState }): ReactNode {
  const { data, spot, listsZones, typed } = state;
  if (!data) return null;
  if (!data.hasZones) return <NothingPublished />;
  if (spot.value) return <SpotPanel place={spot.value} state={state} />;
  return typed.place || listsZones.value ? <SearchResults state={state} /> : <RuleOverview state={state} />;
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
    <KeepChosenDate>
      <MapPage map={<RuleMap state={state} />} headerFirst mapLast={Boolean(state.search.value)}>
        <PanelHeader
          title={words.t("home.title")}
          description={description}
          actions={!isBlank && <WhereIAm onFound={state.goTo} />}
        >
          {!isBlank && <Filters state={state} />}
          <MistypedAddress />
        </PanelHeader>
        {!spot.value && !state.search.value && <OpenForComment />}
        {(failure || !data) && <LoadingOrError error={failure} onRetry={state.retry} />}
        <Listing state={state} />
      </MapPage>
    </KeepChosenDate>
  );
}
