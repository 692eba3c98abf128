"use client";

import { Box } from "@mantine/core";
import { IconExternalLink } from "@tabler/icons-react";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { SampleMark } from "@/components/shell/sample-mark";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { useWords } from "@/components/ui/words";
import { AsOf } from "./as-of";
import { KeepChosenDate, MistypedAddress } from "./chosen-date";
import classes from "./embed.module.css";
import { MapSearch, SearchResults } from "./map-search";
import { RuleMap } from "./rule-map";
import { SpotPanel } from "./spot-panel";
import { usePublicMap } from "./use-public-map";

/** The map with a search and a date, for a frame in another site. What is found opens beside it. */
export function EmbeddedMap(): ReactNode {
  const { agencyName, timeZone } = useAgency();
  const words = useWords();
  const state = usePublicMap();
  const query = useSearchParams();
  const { at, spot, failure } = state;
  const isSearched = state.data !== undefined && Boolean(state.typed.place ?? state.typed.words);
  return (
    <main className={classes.embed}>
      <div className={classes.bar}>
        <h1>{agencyName}</h1>
        <SampleMark />
        {at.value !== null && <span>{words.t("sheet.asOf", { date: formatDateTime(at.value, timeZone, words) })}</span>}
        <TextLink href={`/?${query}`} className={classes.full} underline="hover">
          {words.t("home.openFull")}
          <IconExternalLink size={14} aria-hidden />
        </TextLink>
        {state.data?.hasZones !== false && (
          <div className={classes.tools}>
            <MapSearch state={state} isShort />
            <AsOf value={at.value} onChange={at.set} />
          </div>
        )}
      </div>
      <MistypedAddress />
      {failure && (
        <Box p="xs">
          <ErrorNote error={failure} onRetry={state.retry} />
        </Box>
      )}
      <div className={classes.body}>
        <Box flex={1} miw={0} mih={0}>
          <RuleMap state={state} />
        </Box>
        {(spot.value || isSearched) && (
          <div className={classes.answer}>
            <KeepChosenDate>
              {spot.value ? <SpotPanel place={spot.value} state={state} /> : <SearchResults state={state} />}
            </KeepChosenDate>
          </div>
        )}
      </div>
    </main>
  );
}
