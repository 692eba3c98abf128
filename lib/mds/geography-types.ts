/** The types that MDS recommends, with their labels. Any other text is allowed too. */
export const GEOGRAPHY_TYPES: Record<string, string> = {
  policy_zone: "Policy zone",
  municipal_boundary: "Municipal boundary",
  county_boundary: "County boundary",
  stop: "Stop",
  council_district: "Council district",
  political_district: "Political district",
  neighborhood: "Neighborhood",
  market_area: "Market area",
  opportunity_zone: "Opportunity zone",
  overlay_district: "Overlay district",
  post_code: "Postal code",
  traffic_zone: "Traffic zone",
  property_line: "Property line",
  right_of_way: "Right of way",
  census_block: "Census block",
  census_block_group: "Census block group",
  census_tract: "Census tract",
};

export function geographyTypeLabel(type: string): string {
  return Object.hasOwn(GEOGRAPHY_TYPES, type) ? (GEOGRAPHY_TYPES[type] ?? type) : type;
}
