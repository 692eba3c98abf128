import { GEOGRAPHY_FEEDS } from "./geographies";
import { MAP_ZONES_FEED } from "./map-zones";
import type { Feed } from "./types";

/** Every public response that is built once and cached. */
export const FEEDS: Feed[] = [...GEOGRAPHY_FEEDS, MAP_ZONES_FEED];
