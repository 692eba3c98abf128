// The addresses of the pages that several screens link to.

export const TODAY_PATH = "/admin/today";

export const ZONES_PATH = "/admin/zones";
export const BACK_TO_ZONES = { href: ZONES_PATH, label: "Zones" };
export const zonePath = (id: string): string => `/admin/geographies/${id}`;
export const setPath = (id: string): string => `/admin/sets/${id}`;
export const IMPORT_PATH = "/admin/import";
export const STREETS_PATH = "/admin/streets";
export const publicZonePath = (id: string): string => `/zones/${id}`;

export const POLICIES_PATH = "/admin/policies";
export const BACK_TO_POLICIES = { href: POLICIES_PATH, label: "Rules" };
export const policyPath = (id: string): string => `${POLICIES_PATH}/${id}`;
export const duplicatePath = (id: string): string => `${POLICIES_PATH}/new?copy=${id}`;
export const DATES_PATH = `${POLICIES_PATH}/dates`;
export const datesPath = (id: string): string => `${DATES_PATH}/${id}`;
export const publicPolicyPath = (id: string): string => `/rules/${id}`;

export const providerPath = (id: string): string => `/admin/providers/${id}`;

export const VEHICLES_PATH = "/admin/vehicles";
export const CHECK_PATH = `${VEHICLES_PATH}/check`;

export const CHANGES_PATH = "/admin/changes";
export const proposalPath = (id: string): string => `${CHANGES_PATH}/${id}`;

/** The page of each kind of record that a decision can change. */
export const RECORD_PATHS = {
  geography: zonePath,
  policy: policyPath,
  set: setPath,
  dates: datesPath,
  jurisdiction: (id: string): string => `/admin/jurisdictions?id=${id}`,
};
