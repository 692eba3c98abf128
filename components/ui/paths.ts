// The addresses of the pages that several screens link to.

export const zonePath = (id: string): string => `/admin/geographies/${id}`;
export const setPath = (id: string): string => `/admin/sets/${id}`;
export const publicZonePath = (id: string): string => `/zones/${id}`;

export const POLICIES_PATH = "/admin/policies";
export const BACK_TO_POLICIES = { href: POLICIES_PATH, label: "Policies" };
export const policyPath = (id: string): string => `${POLICIES_PATH}/${id}`;
export const duplicatePath = (id: string): string => `${POLICIES_PATH}/new?copy=${id}`;
export const publicPolicyPath = (id: string): string => `/rules/${id}`;

export const providerPath = (id: string): string => `/admin/providers/${id}`;
