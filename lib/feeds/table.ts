import { CALENDAR_FEED } from "./calendar";
import { CHANGES_FEED } from "./changes";
import { GEOFENCING_FEED } from "./geofencing";
import { GEOGRAPHY_FEEDS } from "./geographies";
import { GIS_FILES_FEED } from "./gis-files";
import { HISTORY_ATOM_FEED } from "./history-atom";
import { JURISDICTION_FEEDS } from "./jurisdictions";
import { MAP_POLICIES_FEED } from "./map-policies";
import { MAP_RULES_FEED } from "./map-rules";
import { MAP_ZONES_FEED } from "./map-zones";
import { OGC_FEEDS } from "./ogc";
import { OPENAPI_FEED } from "./openapi";
import { POLICY_FEEDS } from "./policies";
import { PROPOSED_FEEDS } from "./proposed";
import type { Feed } from "./types";

/** What providers poll, and the rule map, which is made from the same cut as GBFS. The feed thread answers these. */
export const POLLED_FEEDS: Feed[] = [
  ...GEOGRAPHY_FEEDS,
  ...JURISDICTION_FEEDS,
  ...POLICY_FEEDS,
  GEOFENCING_FEED,
  CHANGES_FEED,
  MAP_RULES_FEED,
];

/** Every public response that is built once and cached. */
export const FEEDS: Feed[] = [
  ...POLLED_FEEDS,
  MAP_ZONES_FEED,
  MAP_POLICIES_FEED,
  HISTORY_ATOM_FEED,
  CALENDAR_FEED,
  OPENAPI_FEED,
  GIS_FILES_FEED,
  ...OGC_FEEDS,
  ...PROPOSED_FEEDS,
];
