/** The files under a proposal's link, by their paths there. The real ones have the same paths under the site's root. */
export const PREVIEW_FILES = ["/policies.json", "/geographies.json", "/gbfs/geofencing_zones.json"];
